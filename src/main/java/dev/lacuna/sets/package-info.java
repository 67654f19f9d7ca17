/** Projections and proximal maps, one a file. */
@NullMarked
package dev.lacuna.sets;

import org.jspecify.annotations.NullMarked;
