package dev.lacuna.families.distance.model.network;

import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.order.Ranking;
import java.util.function.IntToDoubleFunction;

/** The errors of the measured lengths of one network, and what they say of the noise. It serves one thread. */
public final class RangeErrors {

    /** Noise is taken to be at least this, in the solver's unit, so that exact data has no outliers. */
    public static final double LEAST_NOISE = 1e-4;

    /** The median of |z| for a standard normal z. */
    public static final double MEDIAN_DEVIATE = 0.6745;

    /** The median of a sample of so many errors is within 2 % of that of all. */
    private static final int ENOUGH_FOR_A_MEDIAN = 4_000;

    /** 2³² over the golden ratio, whose multiples spread evenly. */
    private static final int GOLDEN = 0x9E3779B9;

    /** The number of pairs that have an error. */
    public final int count;

    /** How many of those errors the points could take away whatever they were. */
    public final int freedom;

    private final Network network;
    private final KnownPairs pairs;
    private final Gauge gauge;

    public RangeErrors(Network network, int dimension) {
        this.network = network;
        pairs = network.pairs;
        gauge = network.fit.gauge;
        int measured = 0;
        long free = 0;
        for (int k = 0; k < pairs.count; k++) {
            measured += counts(network, k) ? 1 : 0;
            free -= pairs.lower[k] == pairs.upper[k] && !network.pinsBoth(k) ? 1 : 0;
        }
        boolean framed = false;
        for (int point = 0; point < network.size; point++) {
            int unknown = network.pinned[point] ? 0 : dimension;
            for (int axis = 0; unknown > 0 && axis < dimension; axis++) {
                unknown -= network.limits.knows(point, axis) ? 1 : 0;
            }
            framed |= unknown < dimension;
            free += Math.min(unknown, network.degree(point));
        }
        count = measured;
        freedom = (int) Math.max(0, Math.min(measured, framed ? free : free - dimension * (dimension + 1L) / 2));
    }

    private static boolean counts(Network network, int k) {
        return network.pairs.weight[k] > 0 && !network.pinsBoth(k);
    }

    /** Each measured length less the fitted one, in the gauge, times the root of its weight. */
    public double[] weighted(Matrix points) {
        return weighted(k -> Points.squaredDistance(points, pairs.from[k], pairs.to[k]));
    }

    /** The same, from each pair's squared length. */
    public double[] weighted(IntToDoubleFunction squares) {
        double[] errors = new double[count];
        for (int k = 0, at = 0; k < pairs.count; k++) {
            if (counts(network, k)) {
                double error = gauge.of(pairs.target[k]) - gauge.ofSquare(squares.applyAsDouble(k));
                errors[at++] = error * Math.sqrt(pairs.weight[k]);
            }
        }
        return errors;
    }

    /** The deviation of the noise, from the median of the errors that a fit could not have taken away. */
    public double medianNoise(double[] errors) {
        if (count == 0) {
            return LEAST_NOISE;
        }
        int stride = Math.max(1, count / ENOUGH_FOR_A_MEDIAN);
        double[] sizes = new double[count / stride];
        for (int i = 0; i < sizes.length; i++) {
            // An even stride could fall on the same anchor of every tag.
            sizes[i] = Math.abs(
                    errors[i * stride + (int) ((Integer.toUnsignedLong(i * GOLDEN) * stride) >>> Integer.SIZE)]);
        }
        int rank = (count + freedom + 1) / 2;
        double share = (rank - 0.5) / count;
        return Math.max(LEAST_NOISE, Ranking.quantile(sizes, sizes.length, share) / MEDIAN_DEVIATE);
    }

    /**
     * By how much three deviations must be widened where the deviation rests on so few spare measurements. It follows
     * Student's t down to two, and stays below it at one, where the t would excuse any error.
     */
    public static double doubt(double spare) {
        double enough = Math.max(1, spare);
        return 1 + 2.5 / enough + 12 / (enough * enough);
    }
}
