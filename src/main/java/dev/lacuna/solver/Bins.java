package dev.lacuna.solver;

import dev.lacuna.problem.Histogram;
import java.util.Arrays;

/**
 * A histogram made in one pass. Where the range is not known, bins are multiples of a power of two, and pairs merge
 * whenever the values span too many, so the outcome does not depend on their order.
 */
final class Bins {

    private static final int MOST = 40;

    /** Keeps a bin's number exact in a double, and so its edges apart. */
    private static final double LARGEST_NUMBER = 0x1p40;

    private final double origin;
    private final boolean bounded;
    private double width;

    /** A ring: bin b is counted at b modulo its length. */
    private long[] counts = new long[MOST];

    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    private Bins(double origin, double width, boolean bounded) {
        this.origin = origin;
        this.width = width;
        this.bounded = bounded;
    }

    static Bins between(double least, double most) {
        return new Bins(least, (most - least) / MOST, true);
    }

    static Bins ofCounts() {
        return new Bins(0, 1, false);
    }

    static Bins ofAnyRange() {
        return new Bins(0, Double.MIN_NORMAL, false);
    }

    void add(double value) {
        while (!bounded && (Math.abs(value) / width > LARGEST_NUMBER || !fits(bin(value)))) {
            widen();
        }
        long bin = bounded ? Math.max(0, Math.min(MOST - 1, bin(value))) : bin(value);
        counts[Math.floorMod(bin, MOST)]++;
        first = Math.min(first, bin);
        last = Math.max(last, bin);
    }

    private long bin(double value) {
        return (long) Math.floor((value - origin) / width);
    }

    private boolean fits(long bin) {
        return Math.max(last, bin) - Math.min(first, bin) < MOST;
    }

    private void widen() {
        width *= 2;
        if (first <= last) {
            long[] merged = new long[MOST];
            for (long bin = first; bin <= last; bin++) {
                merged[Math.floorMod(bin >> 1, MOST)] += counts[Math.floorMod(bin, MOST)];
            }
            counts = merged;
            first >>= 1;
            last >>= 1;
        }
    }

    Histogram histogram() {
        if (first > last) {
            return new Histogram(new double[0], new long[0]);
        }
        long from = bounded ? 0 : first;
        int size = bounded ? MOST : (int) (last - first + 1);
        Histogram histogram = new Histogram(new double[size + 1], new long[size]);
        Arrays.setAll(
                histogram.edges(), k -> bounded ? (origin * MOST + k * (width * MOST)) / MOST : (from + k) * width);
        Arrays.setAll(histogram.counts(), k -> counts[Math.floorMod(from + k, MOST)]);
        return histogram;
    }
}
