package dev.lacuna.families.distance;

/** A list of pairs of points and what is known of their lengths, filled once and then only read. */
final class Pairs {

    final int[] from;
    final int[] to;
    final double[] lower;
    final double[] upper;

    /** The given value, or NaN. */
    final double[] target;

    /** What the squared error from the target counts for: 0 unless the objective is {@code nearest}. */
    final double[] weight;

    int count;

    Pairs(int capacity) {
        from = new int[capacity];
        to = new int[capacity];
        lower = new double[capacity];
        upper = new double[capacity];
        target = new double[capacity];
        weight = new double[capacity];
    }

    void add(int one, int other, double least, double most, double value, double importance) {
        from[count] = one;
        to[count] = other;
        lower[count] = least;
        upper[count] = most;
        target[count] = value;
        weight[count++] = importance;
    }

    /** Adds pair k of another list, between points that are numbered anew. */
    void copy(Pairs source, int k, int one, int other) {
        add(one, other, source.lower[k], source.upper[k], source.target[k], source.weight[k]);
    }

    boolean bounded(int k) {
        return lower[k] > 0 || upper[k] < Double.POSITIVE_INFINITY;
    }
}
