package dev.lacuna.families.distance.model.network;

import java.util.Arrays;

/**
 * Narrows wide intervals along chains of other distances, by |a − b| ≤ c ≤ a + b in every triangle of known pairs. The
 * middle of what is left is a better guess at a length, for the starts, than the middle of what was given. An upper bound
 * alone is its own guess, since any shorter one would start the points in a heap. The bounds
 * themselves stay, since the narrower ones follow from them.
 */
public final class BoundSmoothing {

    /** Each pass carries a bound at least one step further along a chain. */
    private static final int PASSES = 3;

    /** It stops after looking at this many triangles' worth of pairs, which only a dense network reaches. */
    private static final long EFFORT = 50_000_000;

    /** An interval narrower than this, in the solver's unit, is left alone. */
    private static final double NARROW = 0.05;

    private final Network network;
    private final double[] lower;
    private final double[] upper;
    private final int[] pairWith;
    private long work;

    private BoundSmoothing(Network network) {
        this.network = network;
        lower = network.pairs.lower.clone();
        upper = network.pairs.upper.clone();
        pairWith = new int[network.size];
        Arrays.fill(pairWith, -1);
    }

    /** Rewrites the estimates of the pairs that have wide bounds and no value. */
    public static void refineEstimates(Network network) {
        KnownPairs pairs = network.pairs;
        boolean any = false;
        for (int k = 0; k < pairs.count && !any; k++) {
            any = isWide(pairs, k);
        }
        if (any) {
            new BoundSmoothing(network).smooth();
        }
    }

    private static boolean isWide(KnownPairs pairs, int k) {
        return Double.isNaN(pairs.target[k])
                && pairs.estimate[k] < Double.POSITIVE_INFINITY
                && pairs.upper[k] - pairs.lower[k] > NARROW;
    }

    private void smooth() {
        for (int pass = 0; pass < PASSES; pass++) {
            for (int point = 0; point < network.size && work < EFFORT; point++) {
                narrowAround(point);
            }
        }
    }

    private void narrowAround(int point) {
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            pairWith[network.neighbour[slot]] = network.pair[slot];
        }
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            if (network.neighbour[slot] > point && isWide(network.pairs, network.pair[slot])) {
                narrow(network.pair[slot], network.neighbour[slot]);
            }
        }
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            pairWith[network.neighbour[slot]] = -1;
        }
    }

    private void narrow(int k, int end) {
        for (int slot = network.first[end]; slot < network.first[end + 1]; slot++) {
            int one = pairWith[network.neighbour[slot]];
            int other = network.pair[slot];
            if (one >= 0) {
                upper[k] = Math.max(lower[k], Math.min(upper[k], upper[one] + upper[other]));
                double gap = Math.max(lower[one] - upper[other], lower[other] - upper[one]);
                lower[k] = Math.min(upper[k], Math.max(lower[k], gap));
            }
        }
        work += network.degree(end);
        network.pairs.estimate[k] =
                network.pairs.lower[k] > 0 || lower[k] > upper[k] / 4 ? (lower[k] + upper[k]) / 2 : upper[k];
    }
}
