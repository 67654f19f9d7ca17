/** Tables whose cells are set apart by tags, brackets or bars: HTML, LaTeX, JSON, source code and drawn rules. */
@NullMarked
package dev.lacuna.formats.printout.markup;

import org.jspecify.annotations.NullMarked;
