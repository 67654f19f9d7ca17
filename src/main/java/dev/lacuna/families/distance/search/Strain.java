package dev.lacuna.families.distance.search;

import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeLoss;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.order.Ranking;
import java.util.Arrays;

/**
 * Where points are strained. Noise strains all points much alike, where a fold strains a few of them hard.
 *
 * @param values one for each point
 * @param glance the value above which a point is worth a cheap repair
 * @param suspect the value above which it is worth a dear one
 * @param noiseLike whether noise alone would explain the errors
 */
record Strain(double[] values, double glance, double suspect, boolean noiseLike) {

    /** With noisy data, the two thresholds are these multiples of the median. */
    private static final double GLANCE = 1.8;

    private static final double SUSPECT = 4;

    /** With exact data both are this share of the worst. */
    private static final double NOTABLE = 0.01;

    /** Errors look like noise if they are below this on average, in the solver's unit... */
    private static final double LOUDEST_NOISE = 0.12;

    /** ...and if the suspect points bear less than this share of them. */
    private static final double SUSPECT_SHARE = 0.01;

    /** Under the robust loss, the log-odds against a point's number of outliers that earn it either repair. */
    private static final double SURPRISING = 2.5;

    private static final double WORTH_A_PATCH = 4;

    /**
     * In a large network chance gives many points a surprising number of outliers. One whose place more ranges than
     * this for each axis agree on, and whose outliers are less than this share, earns a patch only if it is suspect.
     */
    private static final int FIRMLY_HELD = 4;

    private static final double MINORITY = 0.42;

    /** In a large network, one point in this many may be suspect for faults of its own. */
    private static final int POINTS_PER_FAULT = 5_000;

    /** Among more outliers than this a fold can hide, so a second start must agree, unless that costs too much. */
    private static final double FEW_OUTLIERS = 0.03;

    private static final int MANY_PAIRS = 15_000;

    static Strain of(Network network, Springs goal, Matrix points) {
        if (network.robust()) {
            return ofOutliers(network, points);
        }
        double[] values = goal.strain(points);
        double median = Ranking.quantile(values.clone(), values.length, 0.5);
        double total = Arrays.stream(values).sum();
        double suspect =
                Arrays.stream(values).filter(value -> value > SUSPECT * median).sum();
        boolean noiseLike = total <= LOUDEST_NOISE * LOUDEST_NOISE * values.length && suspect <= SUSPECT_SHARE * total;
        double notable = NOTABLE * Vectors.maxAbs(values);
        return network.fitted()
                ? new Strain(values, GLANCE * median, SUSPECT * median, noiseLike)
                : new Strain(values, notable, notable, noiseLike);
    }

    /** Chernoff's bound on the log-odds against each point having so many outliers, if they fall at random. */
    private static Strain ofOutliers(Network network, Matrix points) {
        KnownPairs pairs = network.pairs;
        RangeLoss loss = network.loss();
        int[] outliers = new int[network.size];
        int[] ranges = new int[network.size];
        for (int k = 0; k < pairs.count; k++) {
            if (pairs.weight[k] > 0) {
                double length = Points.distance(points, pairs.from[k], pairs.to[k]);
                int out = loss.discounts(pairs.target[k], length, pairs.weight[k]) ? 1 : 0;
                outliers[pairs.from[k]] += out;
                outliers[pairs.to[k]] += out;
                ranges[pairs.from[k]]++;
                ranges[pairs.to[k]]++;
            }
        }
        double usual =
                (Arrays.stream(outliers).sum() + 1.0) / (Arrays.stream(ranges).sum() + 2);
        double suspect = SURPRISING + Math.log(network.size);
        double[] values = new double[network.size];
        for (int point = 0; point < values.length; point++) {
            double share = outliers[point] / (ranges[point] + 1e-9);
            if (share > usual) {
                values[point] = outliers[point] * Math.log(share / usual)
                        + (ranges[point] - outliers[point]) * Math.log((1 - share) / (1 - usual));
            }
            boolean firm = share < MINORITY && ranges[point] - outliers[point] > FIRMLY_HELD * points.columns();
            if (firm && values[point] <= suspect && pairs.count > MANY_PAIRS) {
                values[point] = Math.min(values[point], WORTH_A_PATCH);
            }
        }
        long suspects = Arrays.stream(values).filter(value -> value > suspect).count();
        return new Strain(
                values,
                SURPRISING,
                WORTH_A_PATCH,
                network.noise <= LOUDEST_NOISE
                        && (usual < FEW_OUTLIERS || pairs.count > MANY_PAIRS)
                        && suspects <= network.size / POINTS_PER_FAULT);
    }
}
