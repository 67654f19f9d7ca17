/** Tables whose cells show only in where the spaces are. */
@NullMarked
package dev.lacuna.formats.printout.spaced;

import org.jspecify.annotations.NullMarked;
