package dev.lacuna.solver;

import dev.lacuna.problem.Histogram;
import java.util.Map;
import java.util.TreeMap;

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
    private TreeMap<Long, Long> counts = new TreeMap<>();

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
        while (!bounded && Math.abs(value) / width > LARGEST_NUMBER) {
            widen();
        }
        long bin = (long) Math.floor((value - origin) / width);
        counts.merge(bounded ? Math.max(0, Math.min(MOST - 1, bin)) : bin, 1L, Long::sum);
        while (counts.lastKey() - counts.firstKey() >= MOST) {
            widen();
        }
    }

    private void widen() {
        TreeMap<Long, Long> merged = new TreeMap<>();
        for (Map.Entry<Long, Long> bin : counts.entrySet()) {
            merged.merge(bin.getKey() >> 1, bin.getValue(), Long::sum);
        }
        counts = merged;
        width *= 2;
    }

    Histogram histogram() {
        if (counts.isEmpty()) {
            return new Histogram(new double[0], new long[0]);
        }
        long first = bounded ? 0 : counts.firstKey();
        int size = bounded ? MOST : (int) (counts.lastKey() - first + 1);
        Histogram histogram = new Histogram(new double[size + 1], new long[size]);
        for (int k = 0; k <= size; k++) {
            histogram.edges()[k] = bounded ? (origin * MOST + k * (width * MOST)) / MOST : (first + k) * width;
        }
        counts.forEach((bin, count) -> histogram.counts()[(int) (bin - first)] = count);
        return histogram;
    }
}
