package dev.lacuna.families.distance;

import java.util.Arrays;

/** Orders indices by a score. */
final class Ranking {

    private Ranking() {}

    /** The first index of the largest score. */
    static int largest(double[] scores) {
        int best = 0;
        for (int i = 1; i < scores.length; i++) {
            if (scores[i] > scores[best]) {
                best = i;
            }
        }
        return best;
    }

    /** All indices, from the largest score down. Scores may not be negative, and are compared in single precision. */
    static int[] descending(double[] scores) {
        long[] keys = new long[scores.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = ((long) -Float.floatToIntBits((float) scores[i]) << Integer.SIZE) | i;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, i -> (int) keys[i]);
        return order;
    }

    /** All points, from the best connected down. */
    static int[] byDegree(Network network) {
        double[] degrees = new double[network.size];
        Arrays.setAll(degrees, network::degree);
        return descending(degrees);
    }
}
