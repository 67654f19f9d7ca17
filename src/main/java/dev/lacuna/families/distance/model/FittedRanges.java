package dev.lacuna.families.distance.model;

import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.families.distance.model.network.RangeLoss;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;

/**
 * What the measurements say of themselves once points are fitted to them: the noise, and under the robust loss which
 * of them to believe. It depends on the points alone, and not on the search that found them.
 *
 * @param pooled the network, with each repeated pair at the mean of its believable readings
 * @param loss what the errors of {@code pooled} cost
 * @param weighted the network of plain springs that these points should be at rest in. An outlier ties nothing in it
 * @param noise the deviation of a measurement of weight 1, in the network's gauge
 * @param spare how many more measurements there are than the points could fit whatever they were
 */
public record FittedRanges(Network pooled, RangeLoss loss, Network weighted, double noise, double spare) {

    /** A reading further than this many deviations from the fitted length is left out of its pair's mean. */
    private static final double GATE = 4;

    /** The noise and the pooling depend on each other, and settle in this many turns. */
    private static final int POOLINGS = 3;

    /** The measurements that an estimate of the noise from repeats alone counts as. */
    private static final double SPARE_OF_REPEATS = 4;

    public static FittedRanges at(DistanceModel model, Matrix points) {
        Network network = model.network;
        RangeErrors errors = new RangeErrors(network, points.columns());
        double scatter = model.repeats.scatter(network.fit.gauge);
        if (!network.robust()) {
            double spare = errors.count - errors.freedom;
            double noise = spare > 0 ? Vectors.norm(errors.weighted(points)) / Math.sqrt(spare) : 0;
            spare = scatter > noise ? Math.max(spare, SPARE_OF_REPEATS) : spare;
            return new FittedRanges(network, network.loss(), network, Math.max(noise, scatter), spare);
        }
        ErrorMixture mixture = ErrorMixture.of(errors, errors.weighted(points), scatter);
        Network pooled = network;
        for (int turn = 0; turn < POOLINGS && !model.repeats.isEmpty(); turn++) {
            double share = Math.pow(scatter / mixture.noise(), 2);
            pooled = network.with(
                    model.repeats.pool(network.pairs, points, GATE * mixture.deviation(), share), network.fit);
            errors = new RangeErrors(pooled, points.columns());
            mixture = ErrorMixture.of(errors, errors.weighted(points), scatter);
        }
        return new FittedRanges(pooled, mixture, reweigh(pooled, mixture, points), mixture.noise(), mixture.spare());
    }

    private static Network reweigh(Network network, ErrorMixture loss, Matrix points) {
        KnownPairs pairs = network.pairs.withOwnValues();
        for (int k = 0; k < pairs.count; k++) {
            if (pairs.weight[k] > 0) {
                double length = Points.distance(points, pairs.from[k], pairs.to[k]);
                if (loss.discounts(pairs.target[k], length, pairs.weight[k])) {
                    pairs.estimate[k] = Double.POSITIVE_INFINITY;
                }
                pairs.weight[k] = loss.trust(pairs.target[k], length, pairs.weight[k]);
            }
        }
        return network.with(pairs, Network.Fit.LENGTHS);
    }

    /** The noise, widened for the doubt in its estimate. */
    public double deviation() {
        return loss instanceof ErrorMixture mixture ? mixture.deviation() : noise * RangeErrors.doubt(spare);
    }

    /** The deviation of one reading of weight 1. In least squares {@code noise} is more, where repeats share a bias. */
    public double readingNoise(DistanceModel model) {
        return pooled.robust() || model.repeats.isEmpty()
                ? noise
                : model.repeats.deviation(pooled.pairs, pooled.fit.gauge, noise * noise * spare, spare);
    }

    /** Whether there is a measurement to spare, without which the noise is unknown. */
    public boolean showsNoise() {
        return Math.round(spare) >= 1;
    }
}
