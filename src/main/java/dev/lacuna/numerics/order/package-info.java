/** Ranking, grouping and queueing numbers, and their order statistics. */
@NullMarked
package dev.lacuna.numerics.order;

import org.jspecify.annotations.NullMarked;
