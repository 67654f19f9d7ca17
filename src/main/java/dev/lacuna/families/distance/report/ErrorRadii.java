package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.FittedRanges;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.families.distance.polish.Resampling;
import dev.lacuna.families.distance.polish.RivalPlaces;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;

/** For each point, a distance from the returned position within which the truth lies as often as was asked. */
final class ErrorRadii {

    /** Quantiles are computed for shapes in steps of one over this. */
    private static final int SHAPES_PER_AXIS = 8;

    private ErrorRadii() {}

    /**
     * The radii in the solver's unit and order, with NaN where the data set no limit. A squared error is taken as a
     * multiple of χ² with the mean and variance of {@link Resampling}, and so, with its noise estimated, as one of F.
     */
    static double[] of(FittedRanges fit, Matrix points, Ambiguity ambiguity, double level, DistanceContext scope) {
        Network network = fit.weighted();
        double[] radii = new double[network.size];
        Arrays.setAll(radii, point -> network.pinned[point] ? 0 : Double.NaN);
        if (!fit.showsNoise()) {
            return radii;
        }
        Resampling.Moments moments = Resampling.of(network, points, Math.max(fit.noise(), scope.acceptable()), scope);
        Map<Long, Double> quantiles = new HashMap<>();
        for (int point = 0; point < network.size && moments.samples() > 0; point++) {
            double mean = moments.second()[point];
            double variance = Math.max(Double.MIN_NORMAL, moments.fourth()[point] - mean * mean);
            double shape = Math.min(points.columns(), Math.max(1, 2 * mean * mean / variance));
            double quantile = quantiles.computeIfAbsent(Math.round(SHAPES_PER_AXIS * shape), steps -> {
                double axes = (double) steps / SHAPES_PER_AXIS;
                double evidence = 1 / (1 / fit.spare() + 1 / (axes * moments.samples()));
                return new FDistribution(axes, evidence).inverseCumulativeProbability(level);
            });
            radii[point] = Math.sqrt(mean * quantile);
        }
        double[] reach = reach(fit, points, ambiguity, level);
        Arrays.setAll(radii, point -> network.pinned[point] ? 0 : radii[point] + reach[point]);
        return radii;
    }

    /**
     * How far each point's other places are, if they are too likely to leave out. A loose point that has none of its
     * own has no limit.
     */
    private static double[] reach(FittedRanges fit, Matrix points, Ambiguity ambiguity, double level) {
        double[] reach = new double[points.rows()];
        ambiguity.loose().forEach(point -> reach[point] = Double.NaN);
        for (RivalPlaces.Rival rival : ambiguity.rivals()) {
            double odds = Math.exp(
                    -rival.extraCost() / (2 * Math.pow(Math.max(fit.deviation(), RangeErrors.LEAST_NOISE), 2)));
            for (int i = 0; i < rival.points().length && odds * level > 1 - level; i++) {
                int point = rival.points()[i];
                double distance = Vectors.distance(rival.positions().row(i), points.row(point));
                boolean onlyFlips = rival.points().length == 1
                        && heldByFixedPoints(fit.weighted(), point, points.columns(), ambiguity);
                reach[point] = Double.isNaN(reach[point]) && onlyFlips ? distance : Math.max(reach[point], distance);
            }
        }
        ambiguity.adrift().forEach(point -> reach[point] = Double.NaN);
        return reach;
    }

    private static boolean heldByFixedPoints(Network network, int point, int dimension, Ambiguity ambiguity) {
        long known = IntStream.range(0, dimension)
                .filter(axis -> network.limits.knows(point, axis))
                .count();
        return known
                        + IntStream.range(network.first[point], network.first[point + 1])
                                .filter(slot -> network.ties(slot)
                                        && Collections.binarySearch(ambiguity.loose(), network.neighbour[slot]) < 0)
                                .count()
                >= dimension;
    }
}
