package dev.lacuna.sets;

import java.util.stream.IntStream;

/**
 * Each line lies on its own simplex, cut down by a box: Σ cᵢyᵢ = target and lowerᵢ ≤ yᵢ ≤ upperᵢ, with every cᵢ above
 * 0. The nearest point is P(x)ᵢ = clip(xᵢ + t·cᵢ), where the line's multiplier t makes its sum right.
 *
 * <p>The sum is piecewise linear in t, so Newton's method within a bracket finds t exactly. It starts from the last
 * call's t, and so seldom needs more than two passes and never sorts. A line that cannot reach its target ends at the
 * nearer corner of its box.
 */
public final class Simplices implements Projection {

    private static final int MOST_PASSES = 200;
    private static final double ROUNDING = 1e-15;

    private final Lines lines;
    private final double[] targets;
    private final double[] coefficients;
    private final Box box;
    private final double[] goal;
    private final double[] pull;
    private final double[] multipliers;

    /** The current line, gathered so that its passes read memory in order: yₖ = clip(originₖ + t · slopeₖ). */
    private final double[] origin;

    private final double[] slope;
    private final double[] coefficient;
    private final double[] lower;
    private final double[] upper;
    private int length;

    public Simplices(Lines lines, double[] targets, double[] coefficients, Box box) {
        this(lines, targets, coefficients, box, new double[0], new double[0]);
    }

    /**
     * The proximal map of ½ Σ pullᵢ(yᵢ − goalᵢ)² on the simplices: P(x)ᵢ = clip((xᵢ + pullᵢ·goalᵢ + t·cᵢ) / (1 + pullᵢ)).
     */
    public Simplices(Lines lines, double[] targets, double[] coefficients, Box box, double[] goal, double[] pull) {
        this.lines = lines;
        this.targets = targets;
        this.coefficients = coefficients;
        this.box = box;
        this.goal = goal;
        this.pull = pull;
        multipliers = new double[lines.count()];
        int longest = IntStream.range(0, lines.count()).map(lines::length).max().orElse(0);
        origin = new double[longest];
        slope = new double[longest];
        coefficient = new double[longest];
        lower = new double[longest];
        upper = new double[longest];
    }

    /** The t of a line in the last call. */
    public double multiplier(int line) {
        return multipliers[line];
    }

    @Override
    public void project(double[] x, double[] out) {
        for (int line = 0; line < lines.count(); line++) {
            gather(line, x);
            double t = root(targets[line], multipliers[line]);
            multipliers[line] = Double.isFinite(t) ? t : 0;
            for (int k = 0; k < length; k++) {
                out[lines.member(line, k)] = Math.min(Math.max(origin[k] + t * slope[k], lower[k]), upper[k]);
            }
        }
    }

    private void gather(int line, double[] x) {
        length = lines.length(line);
        for (int k = 0; k < length; k++) {
            int i = lines.member(line, k);
            double damping = pull.length == 0 ? 1 : 1 / (1 + pull[i]);
            origin[k] = pull.length == 0 ? x[i] : (x[i] + pull[i] * goal[i]) * damping;
            coefficient[k] = coefficients[i];
            slope[k] = coefficients[i] * damping;
            lower[k] = box.lower()[i];
            upper[k] = box.upper()[i];
        }
    }

    private double root(double target, double guess) {
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        double t = guess;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double shortfall = target;
            double rate = 0;
            for (int k = 0; k < length; k++) {
                double free = origin[k] + t * slope[k];
                double value = Math.min(Math.max(free, lower[k]), upper[k]);
                shortfall -= coefficient[k] * value;
                rate += value == free ? coefficient[k] * slope[k] : 0;
            }
            if (!(Math.abs(shortfall) > ROUNDING * Math.abs(target))) {
                break;
            }
            below = shortfall > 0 ? t : below;
            above = shortfall < 0 ? t : above;
            double next = rate > 0 ? t + shortfall / rate : beyondFlat(t, shortfall);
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
    private double beyondFlat(double t, double shortfall) {
        double nearest = Double.POSITIVE_INFINITY;
        double next = t;
        for (int k = 0; k < length; k++) {
            double free = origin[k] + t * slope[k];
            double way = (shortfall > 0 ? lower[k] - free : free - upper[k]) / slope[k];
            if (way > 0 && way < nearest && lower[k] < upper[k]) {
                nearest = way;
                next = t + Math.copySign(way, shortfall) + shortfall / (coefficient[k] * slope[k]);
            }
        }
        return next;
    }
}
