package dev.lacuna.sets;

import dev.lacuna.linalg.Parallel;

/**
 * Each line lies on its own simplex, cut down by a box: Σ cᵢyᵢ = target and lowerᵢ ≤ yᵢ ≤ upperᵢ, with every cᵢ above
 * 0. The nearest point is P(x)ᵢ = clip(xᵢ + t·cᵢ), where the line's multiplier t makes its sum right.
 *
 * <p>The sum is piecewise linear in t, so Newton's method within a bracket finds t exactly. It starts from the last
 * call's t, and so seldom needs more than two passes and never sorts. A line that cannot reach its target ends at the
 * nearer corner of its box, and one whose target is NaN is only clipped. While a line's box clips nothing, its t is that
 * of the plane, and needs no search.
 */
public final class Simplices implements Projection {

    private static final int MOST_PASSES = 200;
    private static final double ROUNDING = 1e-15;

    /** With more coordinates than this, the lines are shared among the idle cores. */
    private static final int WORTH_SHARING = 200_000;

    private static final int SHARES = 8;

    private final Lines lines;
    private final double[] targets;
    private final double[] goal;
    private final double[] pull;
    private final double[] multipliers;

    /** The lines whose plane has left the box once, and is not tried again. */
    private final boolean[] clipped;

    /** These are in the order of the lines, so that a pass reads memory in order: yₖ = clip(originₖ + t · slopeₖ). */
    private final double[] slope;

    private final double[] coefficient;
    private final double[] lower;
    private final double[] upper;

    public Simplices(Lines lines, double[] targets, double[] coefficients, Box box) {
        this(lines, targets, coefficients, box, new double[0], new double[0]);
    }

    /**
     * The proximal map of ½ Σ pullᵢ(yᵢ − goalᵢ)² on the simplices: P(x)ᵢ = clip((xᵢ + pullᵢ·goalᵢ + t·cᵢ) / (1 + pullᵢ)).
     */
    public Simplices(Lines lines, double[] targets, double[] coefficients, Box box, double[] goal, double[] pull) {
        this.lines = lines;
        this.targets = targets;
        this.goal = goal;
        this.pull = pull;
        multipliers = new double[lines.count()];
        clipped = new boolean[lines.count()];
        coefficient = inOrder(coefficients);
        lower = inOrder(box.lower());
        upper = inOrder(box.upper());
        slope = pull.length == 0 ? coefficient : new double[coefficient.length];
        for (int k = 0; k < pull.length; k++) {
            slope[k] = coefficient[k] / (1 + pull[lines.members()[k]]);
        }
    }

    private Simplices(Simplices same) {
        lines = same.lines;
        targets = same.targets;
        goal = same.goal;
        pull = same.pull;
        slope = same.slope;
        coefficient = same.coefficient;
        lower = same.lower;
        upper = same.upper;
        multipliers = new double[lines.count()];
        clipped = new boolean[lines.count()];
    }

    /** The same map, with a memory of its own. It shares the large arrays. */
    public Simplices fresh() {
        return new Simplices(this);
    }

    private double[] inOrder(double[] values) {
        double[] ordered = new double[lines.members().length];
        for (int k = 0; k < ordered.length; k++) {
            ordered[k] = values[lines.members()[k]];
        }
        return ordered;
    }

    /** The t of a line in the last call. */
    public double multiplier(int line) {
        return multipliers[line];
    }

    @Override
    public void project(double[] x, double[] out) {
        if (slope.length < WORTH_SHARING) {
            project(0, lines.count(), x, out);
        } else {
            int share = lines.count() / SHARES + 1;
            Parallel.forEach(SHARES, k -> project(k * share, Math.min(lines.count(), (k + 1) * share), x, out));
        }
    }

    private void project(int first, int beyond, double[] x, double[] out) {
        int longest = 0;
        for (int line = first; line < beyond; line++) {
            longest = Math.max(longest, lines.length(line));
        }
        double[] origin = new double[longest];
        for (int line = first; line < beyond; line++) {
            projectLine(line, x, origin, out);
        }
    }

    /** {@code origin} is work space, and counts from the line's first coordinate. */
    private void projectLine(int line, double[] x, double[] origin, double[] out) {
        int from = lines.starts()[line];
        int to = lines.starts()[line + 1];
        double t = gather(from, to, targets[line], x, origin);
        boolean tried = !clipped[line] && Double.isFinite(t);
        if (!tried || !write(from, to, t, origin, out)) {
            clipped[line] |= tried;
            t = root(origin, from, to, targets[line], multipliers[line]);
            write(from, to, t, origin, out);
        }
        multipliers[line] = Double.isFinite(t) ? t : 0;
    }

    /**
     * Fills a line's origin, and returns the t that would make its sum right without the box. That is NaN from so far
     * away that one step would lose digits of the sum.
     */
    private double gather(int from, int to, double target, double[] x, double[] origin) {
        int[] members = lines.members();
        double shortfall = target;
        double rate = 0;
        for (int k = from; k < to; k++) {
            int i = members[k];
            double value = pull.length == 0 ? x[i] : (x[i] + pull[i] * goal[i]) / (1 + pull[i]);
            origin[k - from] = value;
            shortfall -= coefficient[k] * value;
            rate += coefficient[k] * slope[k];
        }
        return Math.abs(shortfall) <= Math.abs(target) ? shortfall / rate : Double.NaN;
    }

    /** Writes a line's point, and tells whether the box left it as it was. */
    private boolean write(int from, int to, double t, double[] origin, double[] out) {
        int[] members = lines.members();
        boolean inside = true;
        for (int k = from; k < to; k++) {
            double value = origin[k - from] + t * slope[k];
            if (value < lower[k] || value > upper[k]) {
                value = clip(k, value);
                inside = false;
            }
            out[members[k]] = value;
        }
        return inside;
    }

    private double clip(int k, double free) {
        return free < lower[k] ? lower[k] : free > upper[k] ? upper[k] : free;
    }

    private double root(double[] origin, int from, int to, double target, double guess) {
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        double t = guess;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double shortfall = target;
            double rate = 0;
            for (int k = from; k < to; k++) {
                double free = origin[k - from] + t * slope[k];
                double value = clip(k, free);
                shortfall -= coefficient[k] * value;
                rate += value == free ? coefficient[k] * slope[k] : 0;
            }
            if (!(Math.abs(shortfall) > ROUNDING * Math.abs(target))) {
                break;
            }
            below = shortfall > 0 ? t : below;
            above = shortfall < 0 ? t : above;
            double next = rate > 0 ? t + shortfall / rate : beyondFlat(origin, from, to, t, shortfall);
            if (next != t && !(next > below && next < above)) {
                next = below / 2 + above / 2;
            }
            if (!(next > below && next < above)) {
                break;
            }
            t = next;
        }
        return t;
    }

    /** Where every coordinate is at a bound: the Newton step from the first t at which one leaves it, or else t. */
    private double beyondFlat(double[] origin, int from, int to, double t, double shortfall) {
        double nearest = Double.POSITIVE_INFINITY;
        double next = t;
        for (int k = from; k < to; k++) {
            double free = origin[k - from] + t * slope[k];
            double way = (shortfall > 0 ? lower[k] - free : free - upper[k]) / slope[k];
            if (way > 0 && way < nearest && lower[k] < upper[k]) {
                nearest = way;
                next = t + Math.copySign(way, shortfall) + shortfall / (coefficient[k] * slope[k]);
            }
        }
        return next;
    }
}
