/** Euclidean distance matrices, and the points behind them. */
@NullMarked
package dev.lacuna.families.distance;

import org.jspecify.annotations.NullMarked;
