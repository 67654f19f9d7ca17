/** Matrices on flat arrays, and their decompositions on OpenBLAS or Hipparchus. */
@NullMarked
package dev.lacuna.linalg;

import org.jspecify.annotations.NullMarked;
