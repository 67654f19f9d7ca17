/** Where the values go in the matrix: columns matched to rows by their labels, and triangles without a diagonal. */
@NullMarked
package dev.lacuna.formats.table.placement;

import org.jspecify.annotations.NullMarked;
