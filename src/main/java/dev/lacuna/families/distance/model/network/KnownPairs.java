package dev.lacuna.families.distance.model.network;

/** A list of pairs of points and what is known of their lengths, filled once and then only read. */
public final class KnownPairs {

    /** An interval wider than this many units says nothing of where a point is. */
    private static final double WIDEST_TELLING = 100;

    /** An interval is wide if it begins below this share of its end. */
    private static final double NARROWEST_WIDE = 0.8;

    public final int[] from;
    public final int[] to;
    public final double[] lower;
    public final double[] upper;

    /** The given value, or NaN. */
    public final double[] target;

    /** What the squared error from the target counts for: 0 unless the objective is {@code nearest}. */
    public final double[] weight;

    /** The best guess at the length, or infinity where the points are only kept apart. */
    public final double[] estimate;

    public int count;

    public KnownPairs(int capacity) {
        from = new int[capacity];
        to = new int[capacity];
        lower = new double[capacity];
        upper = new double[capacity];
        target = new double[capacity];
        weight = new double[capacity];
        estimate = new double[capacity];
    }

    private KnownPairs(KnownPairs other) {
        from = other.from;
        to = other.to;
        lower = other.lower;
        upper = other.upper;
        target = other.target.clone();
        weight = other.weight.clone();
        estimate = other.estimate.clone();
        count = other.count;
    }

    /** The same pairs and bounds, with targets, weights and estimates that may be changed. */
    public KnownPairs withOwnValues() {
        return new KnownPairs(this);
    }

    public void add(int one, int other, double least, double most, double value, double importance) {
        from[count] = one;
        to[count] = other;
        lower[count] = least;
        upper[count] = most;
        target[count] = value;
        weight[count] = importance;
        estimate[count++] = guess(value, least, most);
    }

    private static double guess(double value, double least, double most) {
        if (!Double.isNaN(value)) {
            return Math.min(Math.max(value, least), most);
        }
        return most - least < WIDEST_TELLING ? (least + most) / 2 : Double.POSITIVE_INFINITY;
    }

    /** Adds pair k of another list, between points that are numbered anew. */
    public void copy(KnownPairs source, int k, int one, int other) {
        add(one, other, source.lower[k], source.upper[k], source.target[k], source.weight[k]);
        estimate[count - 1] = source.estimate[k];
    }

    /** Whether pair k has no value, and an upper bound that leaves its length well open. */
    public boolean wide(int k) {
        return Double.isNaN(target[k])
                && estimate[k] < Double.POSITIVE_INFINITY
                && lower[k] < NARROWEST_WIDE * upper[k];
    }

    public boolean bounded(int k) {
        return lower[k] > 0 || upper[k] < Double.POSITIVE_INFINITY;
    }
}
