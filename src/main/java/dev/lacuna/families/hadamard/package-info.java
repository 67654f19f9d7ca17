/** Hadamard matrices: plain, skew, circulant and complex. */
@NullMarked
package dev.lacuna.families.hadamard;

import org.jspecify.annotations.NullMarked;
