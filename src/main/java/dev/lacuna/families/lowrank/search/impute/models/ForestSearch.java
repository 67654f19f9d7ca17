package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.families.Context;
import dev.lacuna.families.lowrank.search.impute.folds.RowFolds;
import dev.lacuna.families.lowrank.search.impute.folds.Stacking;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.lowrank.fit.Forest;
import dev.lacuna.problem.lowrank.fit.KnownRow;
import dev.lacuna.problem.lowrank.fit.Mixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Grows two forests for each variable on the held-out rows: one on what the blend misses, and one on the value itself,
 * which serves columns of a few distinct values. A variable whose first trees gain nothing gets no more.
 */
public final class ForestSearch {

    private static final String STAGE = "forests";

    private static final int LEAST_EXAMPLES = 24;

    /** All forests together have about this many nodes at most, which bounds both the time and the stored fit. */
    private static final double MOST_NODES = 1e6;

    private static final int MOST_ROUNDS = 12;
    private static final int LEAST_ROUNDS = 4;
    private static final int TRIAL_ROUNDS = 2;
    private static final int MOST_TRIES = 12;
    private static final int RESIDUAL_SPLIT = 5;
    private static final int VALUE_SPLIT = 5;

    /** The trial's corrections must be this many standard errors from having nothing to do with the misses. */
    private static final double PROMISING = 2;

    /** A forest with less weight than this is dropped. */
    private static final double LEAST_WEIGHT = 0.02;

    private final RowFolds folds;
    private final List<Mixture> gaussians;
    private final double[] blend;
    private final double[] shown;
    private final double[] byResidual;
    private final double[] byValue;
    private final int rounds;
    private final int coarseness;

    /** {@code gaussians} has one for each fold, {@code blend} a guess for each held-out cell, and {@code shown} that guess as the trees may read it. */
    public ForestSearch(RowFolds folds, List<Mixture> gaussians, double[] blend, double[] shown) {
        this.folds = folds;
        this.gaussians = gaussians;
        this.blend = blend;
        this.shown = shown;
        byResidual = blend.clone();
        byValue = blend.clone();
        double affordable = MOST_NODES / ((double) ForestGrowth.ROUND * blend.length);
        rounds = (int) Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, affordable));
        coarseness = (int) Math.max(1, Math.round(rounds / affordable));
    }

    /** Grows the forests, and corrects the blend by their guesses for examples that they have not seen. */
    public List<Forest> grow(Context context) {
        Driver driver = context.driver();
        driver.begin(STAGE);
        Driver clock = driver.child(0);
        Forest[][] grown = new Forest[folds.width][0];
        Parallel.forEach(folds.width, j -> {
            if (!clock.interrupted()) {
                grown[j] = grow(j, context.random(1000 + j));
            }
        });
        driver.step(Double.NaN);
        List<double[]> guesses = List.of(byResidual, byValue, blend);
        Matrix weights = Stacking.weights(folds, guesses);
        List<Forest> kept = new ArrayList<>();
        for (int j = 0; j < folds.width; j++) {
            for (int kind = 0; kind < 2; kind++) {
                if (grown[j].length > 0 && weights.get(kind, j) >= LEAST_WEIGHT) {
                    kept.add(grown[j][kind].withWeight(weights.get(kind, j)));
                } else {
                    weights.set(2, j, weights.get(2, j) + weights.get(kind, j));
                    weights.set(kind, j, 0);
                }
            }
        }
        System.arraycopy(Stacking.blend(folds, guesses, weights), 0, blend, 0, blend.length);
        return kept;
    }

    private Forest[] grow(int variable, SplittableRandom random) {
        int[] rows = IntStream.range(0, folds.heldRows())
                .filter(i -> position(i, variable) >= 0)
                .toArray();
        if (rows.length < LEAST_EXAMPLES) {
            return new Forest[0];
        }
        int[] cells = Arrays.stream(rows)
                .map(i -> folds.firstCell(i) + position(i, variable))
                .toArray();
        double[][] features = features(variable, rows, cells);
        double[] values =
                Arrays.stream(cells).mapToDouble(cell -> folds.truth[cell]).toArray();
        double[] misses = Arrays.stream(cells)
                .mapToDouble(cell -> folds.truth[cell] - blend[cell])
                .toArray();
        int tries = Math.min(MOST_TRIES, folds.width);
        ForestGrowth residual = new ForestGrowth(features, misses, tries, RESIDUAL_SPLIT * coarseness, random);
        ForestGrowth value = new ForestGrowth(features, values, tries, VALUE_SPLIT * coarseness, random);
        for (int round = 0; round < rounds; round++) {
            if (round == TRIAL_ROUNDS
                    && rounds < MOST_ROUNDS
                    && !promises(misses, residual::heldOut)
                    && !promises(misses, k -> value.heldOut(k) - blend[cells[k]])) {
                return new Forest[0];
            }
            residual.growRound();
            value.growRound();
        }
        for (int k = 0; k < cells.length; k++) {
            byResidual[cells[k]] += residual.heldOut(k);
            byValue[cells[k]] = value.heldOut(k);
        }
        return new Forest[] {residual.forest(variable, true), value.forest(variable, false)};
    }

    private int position(int row, int variable) {
        return Arrays.binarySearch(folds.rows.get(row).columns(), variable);
    }

    /** Each row's other gaps are filled without the cell that is to be guessed, or they would give it away. */
    private double[][] features(int variable, int[] rows, int[] cells) {
        double[][] features = new double[folds.width][rows.length];
        for (int from = 0, to = 0; from < rows.length; from = to) {
            int fold = folds.foldOf(rows[from]);
            List<KnownRow> rests = new ArrayList<>();
            for (; to < rows.length && folds.foldOf(rows[to]) == fold; to++) {
                rests.add(folds.rows.get(rows[to]).without(position(rows[to], variable)));
            }
            double[][] completed = gaussians.get(fold).predictor().complete(rests, folds.width);
            for (int k = from; k < to; k++) {
                for (int j = 0; j < folds.width; j++) {
                    features[j][k] = completed[k - from][j];
                }
            }
        }
        Arrays.setAll(features[variable], k -> shown[cells[k]]);
        return features;
    }

    private static boolean promises(double[] misses, IntToDoubleFunction correction) {
        double[] products = new double[misses.length];
        Arrays.setAll(products, k -> misses[k] * correction.applyAsDouble(k));
        return Arrays.stream(products).sum() > PROMISING * Vectors.norm(products);
    }
}
