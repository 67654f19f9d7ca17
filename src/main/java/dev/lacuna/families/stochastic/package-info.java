/** Matrices with given row or column sums and no negative entry. */
@NullMarked
package dev.lacuna.families.stochastic;

import org.jspecify.annotations.NullMarked;
