/** What a problem says of a table with totals: its sides, its bands of rows, its decimals and its own fields. */
@NullMarked
package dev.lacuna.problem.stochastic;

import org.jspecify.annotations.NullMarked;
