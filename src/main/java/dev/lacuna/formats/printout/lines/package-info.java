/** What the recognisers of printed text share: its lines without prompts, and the cells found in them. */
@NullMarked
package dev.lacuna.formats.printout.lines;

import org.jspecify.annotations.NullMarked;
