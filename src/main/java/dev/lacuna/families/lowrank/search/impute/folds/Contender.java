package dev.lacuna.families.lowrank.search.impute.folds;

import dev.lacuna.problem.lowrank.fit.RowModel;
import java.util.List;

/**
 * One way to fill the gaps: the mean of some models, and how it guessed the held-out cells.
 *
 * @param models those to store, which have seen the held-out rows too
 */
public record Contender(List<? extends RowModel> models, RowModel.Guesses heldOut) {}
