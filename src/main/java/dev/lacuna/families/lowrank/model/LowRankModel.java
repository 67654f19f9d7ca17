package dev.lacuna.families.lowrank.model;

import dev.lacuna.families.lowrank.model.factors.FactorPair;
import dev.lacuna.families.lowrank.model.factors.GivenPattern;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.sets.Box;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A problem's cells as the solvers see them: divided by {@code unit}, so that the largest is 1, with weights of mean 1,
 * and transposed where that makes the matrix tall.
 *
 * @param target what a cell aims at: its value, or 0 where it has bounds alone
 * @param weight how hard it aims there, which is 0 where it has bounds alone
 * @param box the interval that each cell must lie in
 * @param weightUnit what the weights were divided by
 */
public record LowRankModel(
        GivenPattern pattern,
        double[] target,
        double[] weight,
        Box box,
        double unit,
        double weightUnit,
        boolean transposed) {

    public static LowRankModel of(Problem problem) {
        Cells cells = problem.cells();
        int size = cells.size();
        boolean nearest = problem.objective() == Objective.NEAREST;
        double unit = unit(problem);
        double[] target = new double[size];
        double[] weight = new double[size];
        boolean exact = !nearest && IntStream.range(0, size).allMatch(k -> problem.least(k) == problem.most(k));
        Box box = exact ? new Box(target, target) : new Box(new double[size], new double[size]);
        for (int k = 0; k < size; k++) {
            box.lower()[k] = problem.least(k) / unit;
            box.upper()[k] = problem.most(k) / unit;
            if (cells.hasValue(k)) {
                target[k] = cells.value(k) / unit;
                weight[k] = nearest ? cells.weight(k) : 1;
            }
        }
        double weightUnit = nearest ? meanOfPositive(weight) : 1;
        Vectors.scale(1 / weightUnit, weight);
        GivenPattern pattern = GivenPattern.of(problem.rows(), problem.columns(), cells.rows(), cells.columns());
        boolean wide = problem.rows() < problem.columns();
        return new LowRankModel(wide ? pattern.transposed() : pattern, target, weight, box, unit, weightUnit, wide);
    }

    /** The largest size that a given value has or that a bound forces, or 1 where all may be zero. */
    private static double unit(Problem problem) {
        Cells cells = problem.cells();
        double largest = 0;
        for (int k = 0; k < cells.size(); k++) {
            double size = cells.hasValue(k) ? Math.abs(cells.value(k)) : 0;
            double forced = Math.max(cells.lower(k), -cells.upper(k));
            largest = Math.max(largest, Math.max(size, forced));
        }
        return largest > 0 ? largest : 1;
    }

    private static double meanOfPositive(double[] weight) {
        return Arrays.stream(weight).filter(w -> w > 0).average().orElse(1);
    }

    public int rows() {
        return pattern.rows().count();
    }

    /** Never more than {@link #rows}. */
    public int columns() {
        return pattern.columns().count();
    }

    public int size() {
        return target.length;
    }

    /** The zero matrix, on factors of no width. */
    public FactorPair zero() {
        return new FactorPair(Matrix.zeros(rows(), 0), Matrix.zeros(columns(), 0));
    }

    /** The pattern the way round that the problem has it. */
    public GivenPattern givenPattern() {
        return transposed ? pattern.transposed() : pattern;
    }

    /** A shrinkage of 1 here, in the user's units. */
    public double shrinkageUnit() {
        return unit * weightUnit;
    }

    /** The size of the data, which residuals are relative to. */
    double norm() {
        return Math.max(1, Vectors.norm(target));
    }

    /** The point of cell k's interval that is nearest to a value. */
    public double clip(int k, double value) {
        double lower = box.lower()[k];
        double upper = box.upper()[k];
        return value < lower ? lower : value > upper ? upper : value;
    }

    /** How far these values of the cells lie from their intervals, all together. */
    public double violation(double[] fitted) {
        double sum = 0;
        for (int k = 0; k < fitted.length; k++) {
            double excess = fitted[k] - clip(k, fitted[k]);
            sum += excess * excess;
        }
        return Math.sqrt(sum);
    }

    /** ½ Σ w(x − target)². */
    public double misfit(double[] fitted) {
        double sum = 0;
        for (int k = 0; k < fitted.length; k++) {
            double change = fitted[k] - target[k];
            sum += weight[k] * change * change;
        }
        return sum / 2;
    }

    public boolean isBounded(int k) {
        return box.lower()[k] > Double.NEGATIVE_INFINITY || box.upper()[k] < Double.POSITIVE_INFINITY;
    }

    public boolean isExact(int k) {
        return box.lower()[k] == box.upper()[k];
    }

    /** Whether cell k ties the matrix to a value or to a finite interval. */
    boolean isInformative(int k) {
        return weight[k] > 0 || Double.isFinite(box.upper()[k] - box.lower()[k]);
    }

    public boolean anyCell(IntPredicate test) {
        for (int k = 0; k < size(); k++) {
            if (test.test(k)) {
                return true;
            }
        }
        return false;
    }

    /** The same table with only these cells. */
    public LowRankModel only(int[] kept) {
        return new LowRankModel(
                GivenPattern.of(
                        rows(), columns(), Dense.pick(pattern.rowOf(), kept), Dense.pick(pattern.columnOf(), kept)),
                Dense.pick(target, kept),
                Dense.pick(weight, kept),
                new Box(Dense.pick(box.lower(), kept), Dense.pick(box.upper(), kept)),
                unit,
                weightUnit,
                transposed);
    }
}
