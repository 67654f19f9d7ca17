package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.network.CoordinateLimits;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The bars that rigidity is judged on, and their joints. A known coordinate is a bar to a pinned joint far along its
 * axis, and those joints come after the points.
 */
record BarFramework(Network network, Matrix joints) {

    /** The far joints lie this many times the points' extent away. */
    private static final double FAR = 20;

    /** Of those pairs of a network that tie their points and are wanted. */
    static BarFramework of(Network network, Matrix points, IntPredicate wanted) {
        KnownPairs given = network.pairs;
        int[] kept = IntStream.range(0, given.count)
                .filter(k -> given.estimate[k] < Double.POSITIVE_INFINITY && wanted.test(k))
                .toArray();
        int dimension = points.columns();
        int[] known = IntStream.range(0, network.limits.isEmpty() ? 0 : network.size * dimension)
                .filter(i -> !network.pinned[i / dimension] && network.limits.knows(i / dimension, i % dimension))
                .toArray();
        if (kept.length == given.count && known.length == 0) {
            return new BarFramework(network, points);
        }
        int[] axes =
                Arrays.stream(known).map(i -> i % dimension).distinct().sorted().toArray();
        int size = network.size + axes.length;
        Matrix joints = new Matrix(size, dimension, Arrays.copyOf(points.data(), size * dimension));
        boolean[] pinned = Arrays.copyOf(network.pinned, size);
        for (int a = 0; a < axes.length; a++) {
            joints.set(network.size + a, axes[a], FAR * (1 + Vectors.maxAbs(points.data())));
            pinned[network.size + a] = true;
        }
        KnownPairs bars = new KnownPairs(kept.length + known.length);
        for (int k : kept) {
            bars.copy(given, k, given.from[k], given.to[k]);
        }
        for (int i : known) {
            int joint = network.size + Arrays.binarySearch(axes, i % dimension);
            double length = Points.distance(joints, i / dimension, joint);
            bars.add(i / dimension, joint, length, length, length, 0);
        }
        return new BarFramework(new Network(bars, Network.Fit.NONE, pinned, CoordinateLimits.NONE, 1), joints);
    }

    /** A part with the far joints that it is tied to. */
    int[] withJoints(int[] part, int points) {
        IntStream far = Arrays.stream(part)
                .flatMap(point -> Arrays.stream(network.neighbour, network.first[point], network.first[point + 1]))
                .filter(other -> other >= points)
                .distinct();
        return network.size == points
                ? part
                : IntStream.concat(Arrays.stream(part), far).toArray();
    }
}
