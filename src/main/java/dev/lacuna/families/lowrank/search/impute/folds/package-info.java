/** The rows that are held out in turn, and the weighing of guesses by how they miss those rows. */
@NullMarked
package dev.lacuna.families.lowrank.search.impute.folds;

import org.jspecify.annotations.NullMarked;
