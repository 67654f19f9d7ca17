package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;
import java.util.Arrays;

/**
 * The known pairs as a graph on the points. Lengths are plain distances, in a unit that makes them about 1. Nobody
 * writes to the arrays, so threads may share a network.
 */
final class Network {

    /** What is asked of the lengths beside their bounds. */
    enum Fit {
        /** Nothing. */
        NONE,
        /** The least weighted sum of squared errors. */
        LENGTHS,
        /** The same, of errors in the squares. */
        SQUARES
    }

    final int size;
    final Pairs pairs;
    final Fit fit;

    /** The points that may not move. */
    final boolean[] pinned;

    /** Point p's neighbours, and its pairs with them, fill the slots from {@code first[p]} up to {@code first[p + 1]}. */
    final int[] first;

    final int[] neighbour;
    final int[] pair;

    Network(Pairs pairs, Fit fit, boolean[] pinned) {
        this.pairs = pairs;
        this.fit = fit;
        this.pinned = pinned;
        size = pinned.length;
        first = new int[size + 1];
        neighbour = new int[2 * pairs.count];
        pair = new int[2 * pairs.count];

        for (int k = 0; k < pairs.count; k++) {
            first[pairs.from[k] + 1]++;
            first[pairs.to[k] + 1]++;
        }
        for (int point = 0; point < size; point++) {
            first[point + 1] += first[point];
        }
        int[] next = Arrays.copyOf(first, size);
        for (int k = 0; k < pairs.count; k++) {
            link(next[pairs.from[k]]++, pairs.to[k], k);
            link(next[pairs.to[k]]++, pairs.from[k], k);
        }
    }

    private void link(int slot, int other, int k) {
        neighbour[slot] = other;
        pair[slot] = k;
    }

    int degree(int point) {
        return first[point + 1] - first[point];
    }

    /** Whether the pair in this slot holds its points together, and does not merely keep them apart. */
    boolean ties(int slot) {
        return pairs.estimate[pair[slot]] < Double.POSITIVE_INFINITY;
    }

    boolean fitted() {
        return fit != Fit.NONE;
    }

    /** How far pair k's length lies outside its bounds. */
    double violation(Matrix points, int k) {
        double length = Points.distance(points, pairs.from[k], pairs.to[k]);
        return Math.max(0, Math.max(pairs.lower[k] - length, length - pairs.upper[k]));
    }

    double maxViolation(Matrix points) {
        double worst = 0;
        for (int k = 0; k < pairs.count; k++) {
            worst = Math.max(worst, violation(points, k));
        }
        return worst;
    }
}
