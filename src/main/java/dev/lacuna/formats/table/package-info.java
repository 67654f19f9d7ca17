/** Makes a matrix of the table in a grid: its values, its totals, its bounds, and the doubts about them. */
@NullMarked
package dev.lacuna.formats.table;

import org.jspecify.annotations.NullMarked;
