package dev.lacuna.families.semidefinite.model;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.semidefinite.TiedCells;
import dev.lacuna.sets.Box;
import dev.lacuna.sets.NearestInBox;
import dev.lacuna.sets.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem as the solvers see it: scaled to about 1, and with the eigenvalue floor taken off the diagonal, so that the
 * cone is the plain one. The matrices are symmetric, and nobody writes to them.
 *
 * @param target the given values; zero in the unknown cells, and the unit on an unknown diagonal
 * @param weight of each cell in the {@code nearest} sum; empty under any other objective
 * @param unit the size that each diagonal cell can be expected to have, at most 1
 * @param floor what was taken off each diagonal cell
 * @param ties the cells that move together. The bounds of each hold all that its tie allows it
 */
public record SemidefiniteModel(
        Objective objective,
        Matrix lower,
        Matrix upper,
        Matrix target,
        Matrix weight,
        double[] unit,
        double[] floor,
        List<TiedCells> ties) {

    static final Matrix NO_WEIGHTS = Matrix.zeros(0, 0);

    public int order() {
        return unit.length;
    }

    public double leastUnit() {
        double least = 1;
        for (double size : unit) {
            least = Math.min(least, size);
        }
        return least;
    }

    /** The proximal map of the {@code nearest} sum within the bounds and ties, which with a step of 0 is their projection. */
    public Projection cells(double step) {
        Box box = new Box(lower.data(), upper.data());
        Projection each = step == 0 ? box : new NearestInBox(box, target.data(), weight.data(), step);
        return ties.isEmpty()
                ? each
                : (x, out) -> {
                    each.project(x, out);
                    for (TiedCells tie : ties) {
                        tie.write(
                                nearestAlong(tie, new Matrix(order(), order(), x), step),
                                new Matrix(order(), order(), out));
                    }
                };
    }

    private double nearestAlong(TiedCells tie, Matrix x, double step) {
        double pull = 0;
        double stiffness = 0;
        for (int k = 0; k < tie.size(); k++) {
            int i = tie.rows()[k];
            int j = tie.columns()[k];
            double share = step * weight(i, j);
            double rate = tie.multiplicity(k) * tie.slope()[k];
            pull += rate * ((x.get(i, j) + x.get(j, i)) / 2 + share * target.get(i, j) - (1 + share) * tie.offset()[k]);
            stiffness += rate * tie.slope()[k] * (1 + share);
        }
        return tie.clip(pull / stiffness);
    }

    /** Replaces what a symmetric matrix holds in tied cells by the part of it along which they can move. */
    public void keepAlongTies(Matrix direction) {
        for (TiedCells tie : ties) {
            double along = tie.derivative(direction) / tie.squaredSlope();
            for (int k = 0; k < tie.size(); k++) {
                direction.set(tie.rows()[k], tie.columns()[k], along * tie.slope()[k]);
                direction.set(tie.columns()[k], tie.rows()[k], along * tie.slope()[k]);
            }
        }
    }

    /** The positions of the tied cells, in both triangles. */
    public BitSet tiedCells() {
        BitSet tied = new BitSet();
        for (TiedCells tie : ties) {
            for (int k = 0; k < tie.size(); k++) {
                tied.set(tie.rows()[k] * order() + tie.columns()[k]);
                tied.set(tie.columns()[k] * order() + tie.rows()[k]);
            }
        }
        return tied;
    }

    /** The number of values that can be chosen: one for each tie, and one for each other cell that is not fixed. */
    public long freedom() {
        return CellPattern.count(order(), (i, j) -> !isFixed(i, j))
                - ties.stream().mapToLong(tie -> tie.size() - 1).sum();
    }

    /** The same model with other targets and weights. */
    public SemidefiniteModel aimingAt(Matrix targets, Matrix weights) {
        return new SemidefiniteModel(objective, lower, upper, targets, weights, unit, floor, ties);
    }

    public boolean isFixed(int row, int column) {
        return lower.get(row, column) == upper.get(row, column);
    }

    /** Whether any cell may take more than one value. */
    public boolean hasChoice() {
        return !lower.equals(upper);
    }

    /** Whether some cell off the diagonal may not be zero. Otherwise a diagonal matrix completes the model. */
    public boolean mayConflict() {
        for (int i = 0; i < order(); i++) {
            for (int j = i + 1; j < order(); j++) {
                if (clip(i, j, 0) != 0) {
                    return true;
                }
            }
        }
        return !ties.isEmpty();
    }

    public boolean isBounded(int row, int column) {
        return lower.get(row, column) > Double.NEGATIVE_INFINITY || upper.get(row, column) < Double.POSITIVE_INFINITY;
    }

    public double weight(int row, int column) {
        return objective == Objective.NEAREST ? weight.get(row, column) : 0;
    }

    /** Whether the cell has neither a bound nor a target. */
    public boolean isUnknown(int row, int column) {
        return !isBounded(row, column) && weight(row, column) == 0;
    }

    double clip(int row, int column, double value) {
        return Math.min(Math.max(value, lower.get(row, column)), upper.get(row, column));
    }

    public Matrix clip(Matrix point) {
        Matrix clipped = Matrix.zeros(order(), order());
        cells(0).project(point.data(), clipped.data());
        return clipped;
    }

    /** Takes a semidefinite point into the box, the diagonal by scaling rows and columns, which keeps it semidefinite. */
    public Matrix settle(Matrix point) {
        double[] stretch = Dense.tabulate(order(), i -> {
            double variance = point.get(i, i);
            return variance > 0 ? Math.sqrt(Math.max(0, clip(i, i, variance)) / variance) : 0;
        });
        Matrix scaled = Dense.congruence(point, stretch);
        if (!ties.isEmpty()) {
            return clip(scaled);
        }
        cells(0).project(scaled.data(), scaled.data());
        return scaled;
    }

    /** The sum that {@code nearest} minimises. */
    public double squaredDistance(Matrix point) {
        double sum = 0;
        for (int at = 0; at < weight.data().length; at++) {
            double change = point.data()[at] - target.data()[at];
            sum += weight.data()[at] * change * change;
        }
        return sum;
    }

    /** The largest move from a target, as a share of its cell's size. */
    public double largestChange(Matrix point) {
        double largest = 0;
        for (int i = 0; i < order(); i++) {
            for (int j = i; j < order(); j++) {
                double change = weight(i, j) > 0 ? point.get(i, j) - clip(i, j, target.get(i, j)) : 0;
                largest = Math.max(largest, change * change / unit[i] / unit[j]);
            }
        }
        return Math.sqrt(largest);
    }

    /** The same bounds, with the determinant taken of what lies above the floor. */
    public SemidefiniteModel countingFromTheFloor() {
        return new SemidefiniteModel(objective, lower, upper, target, weight, unit, new double[order()], ties);
    }

    /** The same bounds, with nothing to optimise. */
    public SemidefiniteModel feasibility() {
        return new SemidefiniteModel(Objective.FEASIBLE, lower, upper, target, NO_WEIGHTS, unit, floor, ties);
    }

    /** The question whether these rows alone can be completed. */
    public SemidefiniteModel restrictedTo(int[] rows) {
        int[] index = IntStream.range(0, order())
                .map(i -> Arrays.binarySearch(rows, i))
                .toArray();
        return new SemidefiniteModel(
                Objective.FEASIBLE,
                Dense.block(lower, rows, rows),
                Dense.block(upper, rows, rows),
                Dense.block(target, rows, rows),
                NO_WEIGHTS,
                Dense.tabulate(rows.length, k -> unit[rows[k]]),
                Dense.tabulate(rows.length, k -> floor[rows[k]]),
                ties.stream()
                        .map(tie ->
                                tie.renumbered(k -> index[tie.rows()[k]] >= 0 && index[tie.columns()[k]] >= 0, index))
                        .filter(tie -> tie.size() > 0)
                        .toList());
    }

    /** The same problem with its rows scaled to these units. The weights take up the change. */
    SemidefiniteModel inUnits(double[] units) {
        double[] stretch = stretchTo(units);
        return new SemidefiniteModel(
                objective,
                Dense.congruence(lower, stretch),
                Dense.congruence(upper, stretch),
                Dense.congruence(target, stretch),
                objective == Objective.NEAREST
                        ? Dense.congruence(weight, Dense.tabulate(order(), i -> unit[i] / units[i]))
                        : NO_WEIGHTS,
                units,
                Dense.tabulate(order(), i -> floor[i] / unit[i] * units[i]),
                ties.stream()
                        .map(tie -> tie.scaled(new double[order()], stretch).normalised())
                        .toList());
    }

    double[] stretchTo(double[] units) {
        return Dense.tabulate(order(), i -> Math.sqrt(units[i]) / Math.sqrt(unit[i]));
    }

    /** A point of this model in those units. */
    public Matrix toUnits(Matrix point, double[] units) {
        return Dense.congruence(point, stretchTo(units));
    }

    /** A point in those units, as one of this model. */
    public Matrix fromUnits(Matrix point, double[] units) {
        return Dense.congruence(point, Dense.tabulate(order(), i -> Math.sqrt(unit[i]) / Math.sqrt(units[i])));
    }

    /** The units of a unit diagonal. */
    public double[] equalUnits() {
        return Dense.tabulate(order(), i -> 1);
    }

    public Matrix toEquilibrated(Matrix point) {
        return toUnits(point, equalUnits());
    }

    public Matrix fromEquilibrated(Matrix point) {
        return fromUnits(point, equalUnits());
    }

    /** The same model for the part of X that factors explain: its variances may be anything up to the whole. */
    public SemidefiniteModel withFreeVariances() {
        Matrix least = lower.copy();
        Matrix weights = weight.copy();
        for (int i = 0; i < order(); i++) {
            least.set(i, i, Double.NEGATIVE_INFINITY);
            if (objective == Objective.NEAREST) {
                weights.set(i, i, 0);
            }
        }
        return new SemidefiniteModel(objective, least, upper, target, weights, unit, floor, ties);
    }

    /** The point kept from each bound by this share of its interval, or of 1 if that is less. */
    public Matrix inset(Matrix point, double share) {
        Matrix inside = point.copy();
        inside.symmetrise();
        for (int at = 0; at < inside.data().length; at++) {
            double least = lower.data()[at];
            double most = upper.data()[at];
            double inset = share * Math.min(1, most - least);
            inside.data()[at] = Math.min(Math.max(inside.data()[at], least + inset), most - inset);
        }
        for (TiedCells tie : ties) {
            double inset = share * Math.min(1, tie.most() - tie.least());
            tie.write(tie.between(tie.least() + inset, tie.most() - inset).read(point), inside);
        }
        return inside;
    }

    /** Each value that can be chosen, as a tie: the ties, and then every other cell that is not fixed by itself. */
    public List<TiedCells> freeValues() {
        List<TiedCells> free = new ArrayList<>(ties);
        BitSet tied = tiedCells();
        for (int i = 0; i < order(); i++) {
            for (int j = i; j < order(); j++) {
                if (!isFixed(i, j) && !tied.get(i * order() + j)) {
                    free.add(new TiedCells(
                            new int[] {i},
                            new int[] {j},
                            new double[1],
                            new double[] {1},
                            lower.get(i, j),
                            upper.get(i, j)));
                }
            }
        }
        return free;
    }
}
