/** Finds the header, the label columns, and the lines and columns that hold the values of a table. */
@NullMarked
package dev.lacuna.formats.table.finding;

import org.jspecify.annotations.NullMarked;
