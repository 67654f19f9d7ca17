package dev.lacuna.families.stochastic.model;

import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.numerics.graphs.FlowNetwork;
import dev.lacuna.problem.stochastic.Side;
import java.util.Arrays;

/**
 * A transportation problem: open cells, each between its bounds, whose sums along each line must meet a target. The
 * lines with a known total are numbered together, rows first. As a network, each line is a node, and each cell carries
 * its value from its row to its column.
 *
 * <p>All lines whose total is not known are one last node, the ground, which has no target and an infinite size. The
 * singly stochastic kinds then need no code of their own.
 *
 * @param positions where each open cell lies in the flat matrix, ascending
 * @param rows how many of the lines are rows
 * @param indices each line's number among the user's rows or columns
 * @param targets what the open cells of each line must add up to, and NaN for the ground
 * @param sizes the measure of each line's errors: its whole target, closed cells and all
 * @param largestSize the largest of those but the ground's, and above 0
 */
public record StochasticModel(
        int[] positions,
        FlowNetwork network,
        int rows,
        int[] indices,
        double[] lower,
        double[] upper,
        double[] targets,
        double[] sizes,
        double largestSize) {

    public int cells() {
        return positions.length;
    }

    /** The lines with a known total. Arrays over the lines have one more place, for the ground. */
    public int lines() {
        return indices.length;
    }

    public int ground() {
        return indices.length;
    }

    public Side side(int line) {
        return line < rows ? Side.ROWS : Side.COLUMNS;
    }

    /** The number of a side's first line. */
    public int first(Side side) {
        return side == Side.ROWS ? 0 : rows;
    }

    public int count(Side side) {
        return side == Side.ROWS ? rows : lines() - rows;
    }

    /** The line of this side through a cell, or the ground. */
    public int line(Side side, int cell) {
        return side == Side.ROWS ? network.tail(cell) : network.head(cell);
    }

    /** The sums of the open cells' values along every line. */
    public double[] sums(double[] values) {
        double[] sums = new double[lines() + 1];
        int cell = 0;
        while (cell < values.length) {
            int row = network.tail(cell);
            double sum = 0;
            for (; cell < values.length && network.tail(cell) == row; cell++) {
                sum += values[cell];
                sums[network.head(cell)] += values[cell];
            }
            sums[row] += sum;
        }
        sums[ground()] = Double.NaN;
        return sums;
    }

    /** Each line's target less its sum, and 0 for the ground. */
    public double[] shortfalls(double[] values) {
        double[] shortfalls = sums(values);
        Arrays.setAll(shortfalls, line -> line == ground() ? 0 : targets[line] - shortfalls[line]);
        return shortfalls;
    }

    /** The largest error of a sum, as a share of its line's size. */
    public double error(double[] values) {
        double[] shortfalls = shortfalls(values);
        double worst = 0;
        for (int line = 0; line < lines(); line++) {
            if (shortfalls[line] != 0) {
                worst = Math.max(worst, Math.abs(shortfalls[line]) / sizes[line]);
            }
        }
        return worst;
    }

    /** The size of a cell's smaller line. */
    public double size(int cell) {
        return Math.min(Math.min(sizes[network.tail(cell)], sizes[network.head(cell)]), largestSize);
    }

    /** That size, shared out among the cells of the shorter line. */
    public double averageSize(int cell) {
        return size(cell)
                / Math.max(1, Math.min(network.degree(network.tail(cell)), network.degree(network.head(cell))));
    }

    /** How far a cell can rise from its value, or else fall. */
    public double room(int cell, double[] values, boolean rising) {
        return rising ? upper[cell] - values[cell] : values[cell] - lower[cell];
    }

    public double clip(int cell, double value) {
        return Math.min(Math.max(value, lower[cell]), upper[cell]);
    }

    /** Each cell as near 0 as its bounds allow. */
    public double[] smallest() {
        double[] values = new double[cells()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = clip(cell, 0);
        }
        return values;
    }

    public StochasticModel withBounds(double[] newLower, double[] newUpper) {
        return new StochasticModel(positions, network, rows, indices, newLower, newUpper, targets, sizes, largestSize);
    }

    public StochasticModel withTargets(double[] newTargets) {
        return new StochasticModel(positions, network, rows, indices, lower, upper, newTargets, sizes, largestSize);
    }

    /** The same targets, for these cells alone. */
    StochasticModel keeping(int[] kept) {
        return new StochasticModel(
                Arrays.stream(kept).map(cell -> positions[cell]).toArray(),
                new FlowNetwork(
                        network.nodes(),
                        Arrays.stream(kept).map(network::tail).toArray(),
                        Arrays.stream(kept).map(network::head).toArray()),
                rows,
                indices,
                Dense.pick(lower, kept),
                Dense.pick(upper, kept),
                targets,
                sizes,
                largestSize);
    }
}
