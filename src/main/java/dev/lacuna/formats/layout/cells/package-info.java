/** What is printed in a cell with its number or in its place: stars, units, flags, limits and crosses. */
@NullMarked
package dev.lacuna.formats.layout.cells;

import org.jspecify.annotations.NullMarked;
