package dev.lacuna.families.semidefinite.check;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.semidefinite.AllowedCells;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The most by which a sum of one convex quadratic for each cell can fall from its value at X, while each cell keeps to
 * its interval and its tie. Every valid matrix does that, so with a multiplier's terms in the sum this bounds what one
 * could gain. It also uses two facts of a semidefinite matrix: a covariance is within the product of its rows' reaches,
 * and one that is forced to that product makes the rows multiples of one another.
 */
final class CellGains {

    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** A number for the cell at this place, which is the problem's cell k, or none of them if k is −1. */
    @FunctionalInterface
    interface Term {
        double at(int row, int column, int k);
    }

    /** One way to move: the quadratic along it, and how far it is open on either side. */
    private static final class Move {
        private double gradient;
        private double curvature;
        private double back = Double.NEGATIVE_INFINITY;
        private double forth = Double.POSITIVE_INFINITY;

        void add(double slope, double cellGradient, double cellCurvature, double below, double above) {
            gradient += slope * cellGradient;
            curvature += slope * slope * cellCurvature;
            back = Math.max(back, Math.min(below / slope, above / slope));
            forth = Math.min(forth, Math.max(below / slope, above / slope));
        }
    }

    private final Problem problem;
    private final AllowedCells allowed;
    private final Matrix x;
    private final double[] reach;
    private final double unit;

    /**
     * Lengths count in this {@code unit}.
     *
     * @param reach for each row, at least the root of what its variance has above the floor in any matrix that matters
     */
    CellGains(Problem problem, AllowedCells allowed, Matrix x, double[] reach, double unit) {
        this.problem = problem;
        this.allowed = allowed;
        this.x = x;
        this.reach = reach;
        this.unit = unit;
    }

    /** Over both triangles. Under {@code shrink} the cells on the line to the target are left to the caller. */
    double total(Term gradient, Term curvature) {
        Cells cells = problem.cells();
        int n = x.rows();
        int[] leader = allowed.ties().isEmpty() && !AllowedCells.holdsNothing(problem) ? leaders() : new int[0];
        Map<Integer, Move> together = new HashMap<>();
        double sum = 0;
        int next = 0;
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                int k = next < cells.size() && cells.row(next) == i && cells.column(next) == j ? next++ : -1;
                double twice = i == j ? 1 : 2;
                double limit = reach[i] == 0 || reach[j] == 0 ? 0 : reach[i] * reach[j];
                double least = i == j ? Math.max(allowed.least(i, i), problem.minEigenvalue()) : least(k, -limit);
                double most = i == j ? Math.min(allowed.most(i, i), problem.minEigenvalue() + limit) : most(k, limit);
                double below = Math.min(0, least - x.get(i, j)) / unit;
                double above = Math.max(0, most - x.get(i, j)) / unit;
                int tie = allowed.tieOf(i, j);
                if (tie < 0 && leader.length == 0) {
                    sum += twice * gain(gradient.at(i, j, k), curvature.at(i, j, k), below, above);
                } else if (tie < 0 || problem.objective() != Objective.SHRINK) {
                    int key = tie >= 0 ? tie : Math.min(leader[i], leader[j]) * n + Math.max(leader[i], leader[j]);
                    together.computeIfAbsent(key, absent -> new Move())
                            .add(
                                    tie >= 0 ? 1 : ratio(i, leader[i]) * ratio(j, leader[j]),
                                    twice * gradient.at(i, j, k),
                                    twice * curvature.at(i, j, k),
                                    below,
                                    above);
                }
            }
        }
        for (Move move : together.values()) {
            sum += gain(move.gradient, move.curvature, move.back, move.forth);
        }
        return sum;
    }

    private double least(int k, double limit) {
        return k < 0 ? limit : Math.max(limit, problem.least(k));
    }

    private double most(int k, double limit) {
        return k < 0 ? limit : Math.min(limit, problem.most(k));
    }

    private static double gain(double gradient, double curvature, double back, double forth) {
        if (gradient == 0) {
            return 0;
        }
        double step = Math.min(Math.max(-gradient / curvature, back), forth);
        return curvature == 0 ? -gradient * step : -step * (gradient + curvature * step / 2);
    }

    private double ratio(int row, int leader) {
        return row == leader ? 1 : x.get(row, leader) / x.get(leader, leader);
    }

    /** For each row, the first of those that it is forced to be a multiple of. Empty where no row is. */
    private int[] leaders() {
        Cells cells = problem.cells();
        int[] leader = IntStream.range(0, x.rows()).toArray();
        double[] cap = allowed.reach();
        boolean any = false;
        for (int k = 0; k < cells.size() && problem.minEigenvalue() == 0; k++) {
            int i = cells.row(k);
            int j = cells.column(k);
            double limit = cap[i] * cap[j];
            if (leader[i] != leader[j]
                    && limit > 0
                    && Math.max(problem.least(k), -problem.most(k)) >= limit * (1 - ROUNDING)) {
                int kept = Math.min(leader[i], leader[j]);
                int dropped = Math.max(leader[i], leader[j]);
                Arrays.setAll(leader, row -> leader[row] == dropped ? kept : leader[row]);
                any = true;
            }
        }
        return any ? leader : new int[0];
    }
}
