package dev.lacuna.families.distance.model.network;

import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.graphs.Components;
import dev.lacuna.numerics.order.Ranking;
import dev.lacuna.numerics.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The known pairs as a graph on the points. Lengths are plain distances, in a unit that makes them about 1. Nobody
 * writes to the arrays, so threads may share a network.
 */
public final class Network extends SymmetricPattern {

    /** What is asked of the lengths beside their bounds. */
    public enum Fit {
        /** Nothing. */
        NONE(Gauge.LENGTH),
        /** The least weighted sum of squared errors. */
        LENGTHS(Gauge.LENGTH),
        /** The same, of errors in the squares. */
        SQUARES(Gauge.SQUARE),
        /** The same, of errors in the logarithms. */
        LOGARITHMS(Gauge.LOGARITHM),
        /** The least sum of a loss that discounts large errors. */
        ROBUST(Gauge.LENGTH);

        public final Gauge gauge;

        Fit(Gauge gauge) {
            this.gauge = gauge;
        }
    }

    public final KnownPairs pairs;
    public final Fit fit;

    /** The points that may not move. */
    public final boolean[] pinned;

    public final CoordinateLimits limits;

    /** The deviation of the noise that a robust fit's search takes its scale from. It is 1 until that has found it. */
    public final double noise;

    public Network(KnownPairs pairs, Fit fit, boolean[] pinned, CoordinateLimits limits, double noise) {
        super(pinned.length, pairs.from, pairs.to, pairs.count);
        this.pairs = pairs;
        this.fit = fit;
        this.pinned = pinned;
        this.limits = limits;
        this.noise = noise;
    }

    private Network(Network other, KnownPairs pairs, Fit fit, CoordinateLimits limits, double noise) {
        super(other);
        this.pairs = pairs;
        this.fit = fit;
        this.noise = noise;
        pinned = other.pinned;
        this.limits = limits;
    }

    /** This network with other values for the same pairs. */
    public Network with(KnownPairs values, Fit otherFit) {
        return new Network(this, values, otherFit, limits, noise);
    }

    public Network withNoise(double deviation) {
        return new Network(this, pairs, fit, limits, deviation);
    }

    /** For points that are not yet in the anchors' frame. */
    public Network withoutLimits() {
        return new Network(this, pairs, fit, CoordinateLimits.NONE, noise);
    }

    public boolean robust() {
        return fit == Fit.ROBUST;
    }

    /** What a search takes the errors to cost. */
    public RangeLoss loss() {
        return robust() ? new RangeLoss.Cauchy(noise) : fit.gauge;
    }

    /** Whether so many pairs have little more than an upper bound that the points could collapse. */
    public boolean heldByUpperBounds() {
        return IntStream.range(0, pairs.count)
                        .filter(k -> pairs.wide(k) && pairs.lower[k] == 0)
                        .count()
                > size / 20.0;
    }

    /** Whether neither end of pair k can move. */
    public boolean pinsBoth(int k) {
        return pinned[pairs.from[k]] && pinned[pairs.to[k]];
    }

    /** The parts that nothing holds together, largest first. */
    public List<int[]> tiedParts() {
        return Components.of(this, point -> true, this::ties);
    }

    /** All points, from the best connected down. */
    public int[] byDegree() {
        double[] degrees = new double[size];
        Arrays.setAll(degrees, this::degree);
        return Ranking.descending(degrees);
    }

    /** Whether the pair in this slot holds its points together, and does not merely keep them apart. */
    public boolean ties(int slot) {
        return pairs.estimate[pair[slot]] < Double.POSITIVE_INFINITY;
    }

    public boolean fitted() {
        return fit != Fit.NONE;
    }

    /** How far pair k's length lies outside its bounds. */
    public double violation(Matrix points, int k) {
        double length = Points.distance(points, pairs.from[k], pairs.to[k]);
        return Math.max(0, Math.max(pairs.lower[k] - length, length - pairs.upper[k]));
    }

    /** What iterates are ranked by: the worst violation, and with it the usual size of the errors to be fitted. */
    public double misfit(Matrix points) {
        double usual = 0;
        if (fitted()) {
            RangeErrors model = new RangeErrors(this, points.columns());
            double[] errors = model.weighted(points);
            usual = robust() ? model.medianNoise(errors) : Vectors.norm(errors) / Math.sqrt(Math.max(1, model.count));
        }
        return maxViolation(points) + usual;
    }

    /** The most that a length could lie outside its bounds, once the points are moved within their limits. */
    public double maxViolation(Matrix points) {
        double worst = 0;
        for (int k = 0; k < pairs.count; k++) {
            worst = Math.max(worst, violation(points, k));
        }
        return worst + 2 * limits.violation(points);
    }
}
