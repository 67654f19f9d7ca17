package dev.lacuna.families.distance.search.engine;

import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.families.distance.model.network.RangeLoss;
import dev.lacuna.sets.Box;
import dev.lacuna.sets.NearestInBox;
import dev.lacuna.sets.NearestRootsInBox;
import dev.lacuna.sets.Projection;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The first set, on the known pairs alone: one squared length for each pair of a network. It is the projection on the
 * bounds, or, where lengths are fitted, the proximal map of their loss. A robust or logarithmic loss is majorised by
 * the plain springs that pull as it does at the latest lengths, so a fixed point is stationary for the loss itself.
 */
final class KnownSquares implements Projection {

    /** The weights move a shrinking share of the way at each step. At full speed they would swing with the iterate. */
    private static final double HASTE_KEPT = 0.97;

    private static final double LEAST_HASTE = 0.01;

    private final Network network;
    private final double step;
    private final Projection map;
    private final double[] weight;
    private final @Nullable RangeErrors errors;
    private double haste = 1;

    KnownSquares(Network network, int dimension, double step) {
        this.network = network;
        this.step = step;
        KnownPairs pairs = network.pairs;
        boolean reweighs = network.robust() || network.fit == Network.Fit.LOGARITHMS;
        errors = reweighs ? new RangeErrors(network, dimension) : null;
        weight = reweighs ? pairs.weight.clone() : pairs.weight;
        Box box = new Box(new double[pairs.count], new double[pairs.count]);
        double[] target = new double[network.fitted() ? pairs.count : 0];
        for (int k = 0; k < pairs.count; k++) {
            box.lower()[k] = pairs.lower[k] * pairs.lower[k];
            box.upper()[k] = pairs.upper[k] * pairs.upper[k];
            if (pairs.weight[k] > 0) {
                target[k] = network.fit == Network.Fit.SQUARES ? pairs.target[k] * pairs.target[k] : pairs.target[k];
            }
        }
        map = switch (network.fit) {
            case NONE -> box;
            case SQUARES -> new NearestInBox(box, target, weight, step);
            case LENGTHS, LOGARITHMS, ROBUST -> new NearestRootsInBox(box, target, weight, 2 * step);
        };
    }

    /** Takes the weights, and a robust loss's scale, from each pair's latest squared length. */
    void reweigh(IntToDoubleFunction squares) {
        if (errors == null) {
            return;
        }
        RangeLoss loss =
                network.robust() ? new RangeLoss.Cauchy(errors.medianNoise(errors.weighted(squares))) : network.loss();
        KnownPairs pairs = network.pairs;
        for (int k = 0; k < pairs.count; k++) {
            if (pairs.weight[k] > 0) {
                double wanted = loss.stiffness(pairs.target[k], Math.sqrt(squares.applyAsDouble(k)), pairs.weight[k]);
                weight[k] += haste * (wanted - weight[k]);
            }
        }
        haste = Math.max(LEAST_HASTE, haste * HASTE_KEPT);
    }

    @Override
    public void project(double[] x, double[] out) {
        map.project(x, out);
    }

    /** The slope of the cost at a square that this map has lowered by so much. */
    double tension(double lowered) {
        return network.fit == Network.Fit.SQUARES ? 2 * lowered / step : lowered / (2 * step);
    }
}
