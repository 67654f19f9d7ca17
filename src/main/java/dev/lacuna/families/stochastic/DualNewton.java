package dev.lacuna.families.stochastic;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Iteration;
import java.util.Arrays;

/**
 * The polish for {@code nearest}: semismooth Newton on the lines' multipliers u. For any u the cells
 * x = clip(g + (u_row + u_column) / w) are nearest among the tables that have their sums, so it only remains to make
 * those sums right. Each step solves the damped linear model, and searches along it for the top of the concave dual.
 *
 * <p>A cell without a value has a slight weight towards where it stands. That anchor moves whenever the sums are
 * nearly right (the proximal point method), until it pulls no more.
 */
final class DualNewton implements Iteration {

    /** The weight of an anchor, beside the lightest given one. */
    private static final double ANCHOR_WEIGHT = 1e-3;

    private static final double FIRST_DAMPING = 1e-4;
    private static final double LEAST_DAMPING = 1e-14;
    private static final double DAMPING_FACTOR = 10;
    private static final int MOST_TRIALS = 60;

    /** A search ends once the dual's slope has fallen to this share, and anchors move once the error has. */
    private static final double ENOUGH = 0.1;

    private final Table table;
    private final Goal goal;
    private final Laplacian laplacian;
    private final double[] rates;
    private final double[] lineRates;
    private final double[] anchors;
    private final double[] unclipped;
    private final double[] values;
    private final double[] work;
    private double damping = FIRST_DAMPING;

    DualNewton(Table table, Goal goal, double[] shadow, double[] multipliers, LinearAlgebra algebra) {
        this.table = table;
        this.goal = goal;
        laplacian = new Laplacian(table, algebra);
        double slight = ANCHOR_WEIGHT * goal.lightest();
        rates = Arrays.stream(goal.weights())
                .map(weight -> 1 / (weight > 0 ? weight : slight))
                .toArray();
        lineRates = table.sums(rates);
        anchors = shadow.clone();
        unclipped = new double[table.cells()];
        values = shadow.clone();
        work = new double[table.cells()];
        Arrays.setAll(unclipped, cell -> goal.weights()[cell] > 0 ? goal.values()[cell] : shadow[cell]);
        spread(multipliers);
        Vectors.addScaled(1, work, unclipped);
    }

    /** The cells after the last step. */
    double[] values() {
        return values;
    }

    /** The residual is the larger of the sums' relative error and the anchors' relative pull. */
    @Override
    public double step() {
        Arrays.fill(work, 0);
        double[] shortfalls = shortfallsAt(0);
        Arrays.setAll(work, cell -> values[cell] == unclipped[cell] ? rates[cell] : 0);
        double[] direction = laplacian.solve(work, dampings(), shortfalls);
        double length = direction == null ? 0 : search(direction, shortfalls);
        damping = length < ENOUGH
                ? Math.min(1, damping * DAMPING_FACTOR)
                : Math.max(LEAST_DAMPING, length < 1 ? damping : damping / DAMPING_FACTOR);
        double error = table.error(values);
        double drift = drift();
        if (error <= ENOUGH * drift) {
            moveAnchors();
        }
        return Math.max(error, ANCHOR_WEIGHT * drift);
    }

    /** A share of the rates of a line's free cells, which are in {@code work}, or of all its cells if none is free. */
    private double[] dampings() {
        double[] dampings = table.sums(work);
        for (int line = 0; line < dampings.length; line++) {
            double rate = dampings[line] > 0 ? dampings[line] : lineRates[line];
            dampings[line] = damping * (rate > 0 ? rate : 1);
        }
        return dampings;
    }

    /** Takes the whole step if the dual still rises there, and else bisects for a point before its top. */
    private double search(double[] direction, double[] shortfalls) {
        spread(direction);
        double slope = Vectors.dot(direction, shortfalls);
        double rising = 0;
        double falling = 1;
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS && slope > 0; trial++) {
            double share = Vectors.dot(direction, shortfallsAt(length)) / slope;
            if (share >= -FIRST_DAMPING && (trial == 0 || share <= ENOUGH)) {
                Vectors.addScaled(length, work, unclipped);
                return length;
            }
            rising = share > 0 ? length : rising;
            falling = share > 0 ? falling : length;
            length = (rising + falling) / 2;
        }
        shortfallsAt(rising);
        Vectors.addScaled(rising, work, unclipped);
        return rising;
    }

    /** Writes to {@code work} how far these multipliers move each cell. */
    private void spread(double[] multipliers) {
        for (int cell = 0; cell < work.length; cell++) {
            work[cell] = rates[cell]
                    * (multipliers[table.line(Side.ROWS, cell)] + multipliers[table.line(Side.COLUMNS, cell)]);
        }
    }

    /** Sets the values to those this far along the move in {@code work}, and returns the dual's gradient there. */
    private double[] shortfallsAt(double length) {
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = table.clip(cell, unclipped[cell] + length * work[cell]);
        }
        return table.shortfalls(values);
    }

    /** The furthest that a cell stands from its anchor, as a share of its smaller line. */
    private double drift() {
        double drift = 0;
        for (int cell = 0; cell < values.length; cell++) {
            if (goal.weights()[cell] == 0 && values[cell] != anchors[cell]) {
                drift = Math.max(drift, Math.abs(values[cell] - anchors[cell]) / table.size(cell));
            }
        }
        return drift;
    }

    private void moveAnchors() {
        for (int cell = 0; cell < values.length; cell++) {
            if (goal.weights()[cell] == 0) {
                unclipped[cell] += values[cell] - anchors[cell];
                anchors[cell] = values[cell];
            }
        }
    }
}
