package dev.lacuna.families.lowrank.search.impute;

import dev.lacuna.families.Context;
import dev.lacuna.families.lowrank.model.ColumnStatistics;
import dev.lacuna.families.lowrank.model.ImputationPlan;
import dev.lacuna.families.lowrank.search.impute.folds.RowFolds;
import dev.lacuna.families.lowrank.search.impute.models.FactorSearch;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.lowrank.ProblemRows;
import dev.lacuna.problem.lowrank.fit.ColumnScales;
import dev.lacuna.problem.lowrank.fit.KnownRow;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws the rows that the models learn from, and chooses the scale that they work on. */
final class RowSample {

    /** Rows are added to the sample while they hold a column that has fewer values in it than this. */
    private static final int RARE = 1000;

    /** One scale must beat the other by this share of the squared error to take the place of the one expected. */
    private static final double CLEAR_GAIN = 0.02;

    private final ImputationPlan plan;
    private final ProblemRows given;
    private final int[] rows;

    RowSample(Problem problem, ImputationPlan plan, SplittableRandom random) {
        this.plan = plan;
        given = new ProblemRows(problem.cells());
        int[] counts = new int[problem.columns()];
        int[] order = RowFolds.shuffled(IntStream.range(0, problem.rows()).toArray(), random);
        int wanted = plan.sampleRows();
        int taken = 0;
        for (int k = 0; k < order.length; k++) {
            int[] columns = given.row(order[k]).columns();
            boolean needed = columns.length > 0 && taken < wanted;
            for (int column : columns) {
                needed |= counts[column] < RARE;
            }
            if (needed) {
                order[taken++] = order[k];
                Arrays.stream(columns).forEach(column -> counts[column]++);
            }
        }
        rows = RowFolds.shuffled(Arrays.copyOf(order, taken), random);
    }

    /** The sample on these scales, less the rows that then hold nothing. Null if too few are left to hold any out. */
    @Nullable
    RowFolds folds(ColumnScales scales) {
        List<KnownRow> kept = standardised(scales).filter(row -> row.size() > 0).toList();
        int parts = Math.min(ImputationPlan.PARTS, kept.size());
        return parts < 2 ? null : new RowFolds(kept, scales.variableCount(), parts, Math.min(parts, plan.folds()));
    }

    private Stream<KnownRow> standardised(ColumnScales scales) {
        return Arrays.stream(rows).mapToObj(row -> scales.standardise(given.row(row)));
    }

    /**
     * Each column's own scale; or for a sparse table, one for all if that predicts better. A column of a few ratings
     * cannot tell its own mean and spread, and one of prices must not be given those of ages.
     */
    ColumnScales scales(ColumnStatistics statistics, Context context) {
        ColumnScales shared = statistics.sharedScales();
        int parts = Math.min(rows.length, ImputationPlan.PARTS / 2);
        if (!plan.isSparse() || shared == null || parts < 2) {
            return statistics.ownScales();
        }
        int held = rows.length / parts;
        ColumnScales own =
                new ColumnStatistics(rows.length - held, plan.width(), k -> given.row(rows[held + k])).ownScales();
        double[] ownSquares = squaredErrors(own, parts, shared.spreads()[0], context);
        double[] sharedSquares = squaredErrors(shared, parts, shared.spreads()[0], context);
        double gain = 0;
        for (int k = 0; k < held; k++) {
            KnownRow row = given.row(rows[k]);
            for (int j : row.columns()) {
                double both = ownSquares[j] + sharedSquares[j];
                gain += own.isEmpty(j) || both == 0 ? 0 : 2 * (ownSquares[j] - sharedSquares[j]) / both;
                gain += plan.isSpelledOut() ? -CLEAR_GAIN : CLEAR_GAIN;
            }
        }
        return gain > 0 ? shared : statistics.ownScales();
    }

    /** Each column's sum of squared errors in the first part of the rows, in this unit, under a small factor model. */
    private double[] squaredErrors(ColumnScales scales, int parts, double unit, Context context) {
        RowFolds folds = new RowFolds(standardised(scales).toList(), scales.variableCount(), parts, 1);
        double[] guesses = folds.truth.length == 0
                ? new double[0]
                : new FactorSearch(folds, scales.shared(), context).roughGuesses();
        double[] squares = new double[plan.width()];
        for (int k = 0, cell = 0; k < folds.heldRows(); k++) {
            KnownRow row = given.row(rows[k]);
            for (int at = 0; at < row.size(); at++) {
                int j = row.columns()[at];
                double guess = scales.restore(j, scales.variables()[j] < 0 ? 0 : guesses[cell++]);
                squares[j] += Math.pow((guess - row.values()[at]) / unit, 2);
            }
        }
        return squares;
    }
}
