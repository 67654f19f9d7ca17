package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PackedCholesky;
import dev.lacuna.problem.lowrank.fit.FactorModel;
import java.util.Arrays;

/** Learns a {@link FactorModel.Prior} from the posterior moments of many rows' factors, or of many columns' loadings. */
final class PriorSums {

    /** Keeps the covariance invertible where a factor has died. */
    private static final double LEAST_VARIANCE = 1e-10;

    /** Draws the slope towards 0, as if by this many lines. */
    private static final double SLOPE_RIDGE = 10;

    private final int order;
    private final double[] means;
    private final double[] meansBySize;
    private final double[] moments;
    private int fewest = Integer.MAX_VALUE;
    private double lines;
    private double sizes;
    private double squaredSizes;

    PriorSums(int order) {
        this.order = order;
        means = new double[order];
        meansBySize = new double[order];
        moments = new double[PackedCholesky.length(order)];
    }

    /** Adds a line with so many known cells. It reads only the first {@code order} coordinates. */
    void add(double[] mean, double[] moment, int cells) {
        double size = Math.log1p(cells);
        lines++;
        fewest = Math.min(fewest, cells);
        sizes += size;
        squaredSizes += size * size;
        for (int a = 0; a < order; a++) {
            means[a] += mean[a];
            meansBySize[a] += size * mean[a];
        }
        for (int k = 0; k < moments.length; k++) {
            moments[k] += moment[k];
        }
    }

    void absorb(PriorSums other) {
        lines += other.lines;
        fewest = Math.min(fewest, other.fewest);
        sizes += other.sizes;
        squaredSizes += other.squaredSizes;
        Vectors.addScaled(1, other.means, means);
        Vectors.addScaled(1, other.meansBySize, meansBySize);
        Vectors.addScaled(1, other.moments, moments);
    }

    /** The likeliest prior, whose mean moves with a line's size only if {@code sloped}. */
    FactorModel.Prior prior(boolean sloped) {
        double[] intercept = means.clone();
        Vectors.scale(1 / lines, intercept);
        double[] covariance = moments.clone();
        PackedCholesky.addOuter(-lines, intercept, order, covariance);
        double[] slope = new double[order];
        if (sloped) {
            double spread = squaredSizes - sizes * sizes / lines + SLOPE_RIDGE;
            Arrays.setAll(slope, a -> (meansBySize[a] - sizes * intercept[a]) / spread);
            PackedCholesky.addOuter(-spread, slope, order, covariance);
            Vectors.addScaled(-sizes / lines, slope, intercept);
        }
        Vectors.scale(1 / lines, covariance);
        for (int a = 0; a < order; a++) {
            covariance[PackedCholesky.length(a) + a] += LEAST_VARIANCE;
        }
        PackedCholesky.factor(covariance, 0, order);
        PackedCholesky.invert(covariance, order, new double[order]);
        return new FactorModel.Prior(intercept, slope, covariance, fewest);
    }
}
