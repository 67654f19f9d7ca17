package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.lowrank.fit.Gaussian;
import dev.lacuna.problem.lowrank.fit.GaussianConditional;
import java.util.stream.IntStream;

/** The sums that one step of expectation–maximisation gathers for one Gaussian, about that Gaussian's mean. */
final class GaussianMoments {

    /** Added to each variance, so that columns which are exact sums of others leave the covariance invertible. */
    private static final double LEAST_VARIANCE = 1e-9;

    private final LinearAlgebra algebra;
    private final double[] origin;
    private final double[] sums;
    private final Matrix squares;
    private double count;

    GaussianMoments(double[] origin, LinearAlgebra algebra) {
        this.algebra = algebra;
        this.origin = origin;
        sums = new double[origin.length];
        squares = Matrix.zeros(origin.length, origin.length);
    }

    /**
     * Adds the rows that the conditional holds, with the uncertainty of their gaps, which keeps the covariance unbiased.
     *
     * @param weights one for each lane
     * @param work room for all of those rows
     */
    void add(double[] weights, GaussianConditional conditional, double[] work) {
        for (int lane = 0; lane < weights.length; lane++) {
            double root = Math.sqrt(weights[lane]);
            count += weights[lane];
            conditional.writeDeviations(lane, root, work, lane * sums.length);
            addToSums(root, work, lane * sums.length);
        }
        conditional.invert();
        for (int a = 0; a < conditional.mostGaps(); a++) {
            for (int b = 0; b <= a; b++) {
                addToSquares(
                        conditional.gap(b),
                        conditional.gap(a),
                        weights,
                        conditional.gapCovariance(a, b),
                        conditional.having(a));
            }
        }
        algebra.addOuterProducts(1, work, weights.length, 1, squares);
    }

    private void addToSums(double multiple, double[] rows, int at) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += multiple * rows[at + j];
        }
    }

    private void addToSquares(int[] rows, int[] columns, double[] weights, double[] covariances, int lanes) {
        double[] data = squares.data();
        for (int lane = 0; lane < lanes; lane++) {
            data[rows[lane] * sums.length + columns[lane]] += weights[lane] * covariances[lane];
        }
    }

    /** Takes in the sums of other rows. */
    void absorb(GaussianMoments other) {
        count += other.count;
        Vectors.addScaled(1, other.sums, sums);
        Vectors.addScaled(1, other.squares.data(), squares.data());
    }

    double count() {
        return count;
    }

    /** The rows' covariance, with so many made-up rows that have the covariance {@code prior}. */
    Matrix covariance(Matrix prior, double priorRows) {
        Matrix covariance = squares.copy();
        algebra.addOuterProducts(-1 / count, sums, 1, 1, covariance);
        Vectors.addScaled(priorRows, prior.data(), covariance.data());
        Vectors.scale(1 / (count + priorRows), covariance.data());
        return covariance;
    }

    /** The Gaussian with the rows' mean and this covariance, and their share of {@code total} rows. */
    Gaussian gaussian(Matrix covariance, double total) {
        double[] mean = origin.clone();
        Vectors.addScaled(1 / count, sums, mean);
        Matrix lower = null;
        Matrix lifted = covariance.copy();
        for (double lift = LEAST_VARIANCE; lower == null; lift *= 100) {
            lifted.addToDiagonal(lift);
            lower = algebra.cholesky(lifted);
        }
        double logWeight = Math.log(count / total);
        for (int j = 0; j < mean.length; j++) {
            logWeight -= Math.log(lower.get(j, j));
        }
        return new Gaussian(
                mean,
                IntStream.range(0, mean.length)
                        .mapToObj(algebra.inverseFromCholesky(lower)::row)
                        .toList(),
                logWeight);
    }
}
