package dev.lacuna.families.distance.polish.springs;

import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeLoss;

/** The sets of springs that a network's points are drawn by. */
public final class NetworkSprings {

    /** How much stiffer a bound is than the usual value, while the search still compares arrangements. */
    public static final double WALL_STIFFNESS = 10;

    private NetworkSprings() {}

    /** What arrangements are compared by: the errors that are to be least, if any, and the violations of the bounds. */
    public static Springs goal(Network network) {
        if (!network.fitted()) {
            return bounds(network, 0);
        }
        Springs springs = errors(network);
        addWalls(network, springs, WALL_STIFFNESS);
        return springs;
    }

    /** The objective of {@code nearest}, with room left for {@link #addWalls}. */
    public static Springs errors(Network network) {
        KnownPairs pairs = network.pairs;
        int capacity = 0;
        for (int k = 0; k < pairs.count; k++) {
            capacity += (pairs.weight[k] > 0 ? 1 : 0) + (pairs.bounded(k) ? 1 : 0);
        }
        Springs springs = among(network, capacity, network.fit.gauge, WALL_STIFFNESS);
        for (int k = 0; k < pairs.count; k++) {
            if (pairs.weight[k] > 0) {
                springs.add(pairs.from[k], pairs.to[k], pairs.target[k], pairs.target[k], pairs.weight[k]);
            }
        }
        if (network.robust()) {
            springs.yielding = springs.count;
            springs.sharpness = new RangeLoss.Cauchy(network.noise).sharpness();
        }
        return springs;
    }

    /** Room for springs, within the network's limits. */
    private static Springs among(Network network, int capacity, Gauge gauge, double wallStiffness) {
        Springs springs = new Springs(capacity, gauge, network.pinned);
        springs.walls = new CoordinateWalls(network.limits, wallStiffness);
        return springs;
    }

    /** Adds a spring for each pair that has a bound. */
    public static void addWalls(Network network, Springs springs, double stiffness) {
        KnownPairs pairs = network.pairs;
        for (int k = 0; k < pairs.count; k++) {
            if (pairs.bounded(k)) {
                springs.add(pairs.from[k], pairs.to[k], pairs.lower[k], pairs.upper[k], stiffness);
            }
        }
    }

    /** The bounds, each drawn in by this share of its interval, so that a descent ends strictly inside them. */
    public static Springs bounds(Network network, double margin) {
        KnownPairs pairs = network.pairs;
        Springs springs = among(network, pairs.count, Gauge.LENGTH, 1);
        for (int k = 0; k < pairs.count; k++) {
            double inset = margin * Math.min(1, pairs.upper[k] - pairs.lower[k]);
            double least = pairs.lower[k] > 0 ? pairs.lower[k] + inset : 0;
            springs.add(pairs.from[k], pairs.to[k], least, pairs.upper[k] - inset, 1);
        }
        return springs;
    }

    /** The given values, all alike, and the bounds where there is no value. */
    public static Springs values(Network network) {
        KnownPairs pairs = network.pairs;
        Springs springs = among(network, pairs.count, Gauge.LENGTH, 1);
        for (int k = 0; k < pairs.count; k++) {
            boolean valued = !Double.isNaN(pairs.target[k]);
            double least = valued ? network.pairs.estimate[k] : pairs.lower[k];
            springs.add(pairs.from[k], pairs.to[k], least, valued ? least : pairs.upper[k], 1);
        }
        return springs;
    }
}
