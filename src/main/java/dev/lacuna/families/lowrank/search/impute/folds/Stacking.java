package dev.lacuna.families.lowrank.search.impute.folds;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.order.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighs several guesses for each variable, with weights that are not negative and add to 1, so as to miss the held-out
 * cells least. A variable with few cells borrows from the errors of all.
 */
public final class Stacking {

    /** The errors of all variables count as this many cells of each. */
    private static final double BORROWED_CELLS = 30;

    /** Favours even weights, by as much as this many cells could tell. */
    private static final double EVENNESS = 1;

    private static final int SWEEPS = 40;

    private Stacking() {}

    /** A row of weights for each of the guesses, and a column for each variable. */
    public static Matrix weights(RowFolds folds, List<double[]> guesses) {
        int count = guesses.size();
        double[][] products = new double[folds.width][count * count];
        int[] cells = new int[folds.width];
        addProducts(folds, guesses.toArray(double[][]::new), products, cells);
        double[] pooled = new double[count * count];
        Arrays.stream(products).forEach(sums -> Vectors.addScaled(1, sums, pooled));
        normalise(pooled, count, BORROWED_CELLS);
        Matrix weights = Matrix.zeros(count, folds.width);
        for (int j = 0; j < folds.width; j++) {
            normalise(products[j], count, cells[j]);
            Vectors.addScaled(1, pooled, products[j]);
            double[] best = leastOnSimplex(new Matrix(count, count, products[j]));
            for (int a = 0; a < count; a++) {
                weights.set(a, j, best[a]);
            }
        }
        return weights;
    }

    /** For each variable, adds up the products of every two guesses' errors, and counts its cells. */
    private static void addProducts(RowFolds folds, double[][] guesses, double[][] products, int[] cells) {
        for (int cell = 0; cell < folds.truth.length; cell++) {
            double[] sums = products[folds.variables[cell]];
            double truth = folds.truth[cell];
            cells[folds.variables[cell]]++;
            int at = 0;
            for (double[] one : guesses) {
                for (double[] other : guesses) {
                    sums[at++] += (one[cell] - truth) * (other[cell] - truth);
                }
            }
        }
    }

    /** The weighted sum of the guesses in each held-out cell. */
    public static double[] blend(RowFolds folds, List<double[]> guesses, Matrix weights) {
        double[] blend = new double[folds.truth.length];
        for (int a = 0; a < guesses.size(); a++) {
            double[] guess = guesses.get(a);
            for (int cell = 0; cell < blend.length; cell++) {
                blend[cell] += weights.get(a, folds.variables[cell]) * guess[cell];
            }
        }
        return blend;
    }

    /** Scales sums of products of errors so that the best guess has this sum of squares. */
    private static void normalise(double[] products, int count, double cells) {
        double least = IntStream.range(0, count)
                .mapToDouble(a -> products[a * count + a])
                .min()
                .orElseThrow();
        Vectors.scale(cells / (least + 1e-12 * Vectors.maxAbs(products) + 1e-30), products);
    }

    /** The least wᵀEw, by moving weight between two guesses at a time. */
    private static double[] leastOnSimplex(Matrix products) {
        int count = products.rows();
        products.addToDiagonal(EVENNESS);
        double[] weights = new double[count];
        weights[
                Ranking.largest(IntStream.range(0, count)
                        .mapToDouble(a -> -products.get(a, a))
                        .toArray())] = 1;
        for (int sweep = 0; sweep < (count > 2 ? SWEEPS : 1); sweep++) {
            for (int a = 0; a < count; a++) {
                for (int b = 0; b < a; b++) {
                    double slope = Vectors.dot(products.data(), a * count, weights, 0, count)
                            - Vectors.dot(products.data(), b * count, weights, 0, count);
                    double curvature = products.get(a, a) + products.get(b, b) - 2 * products.get(a, b);
                    double moved = Math.max(-weights[b], Math.min(weights[a], slope / Math.max(EVENNESS, curvature)));
                    weights[a] -= moved;
                    weights[b] += moved;
                }
            }
        }
        return weights;
    }
}
