package dev.lacuna.families.stochastic.polish;

import dev.lacuna.families.stochastic.model.HeavyCells;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;

/**
 * The sizes of a scaled table's cells, roughly: the heavy ones as they are, and the rest of each line spread in proportion
 * to the lines across it. Heavy cells are what holds RAS up, and the many light ones average out. So the sketch answers a
 * change of the factors much as the table does, for a small share of a pass over it.
 */
final class TableSketch {

    private final int[][] columns;
    private final double[][] sizes;
    private final double[] rowWeights;

    /** A light cell is its row's rest times its column's share. */
    private final double[] rowRests;

    private final double[] columnShares;
    private final double[] squares;

    /**
     * The table with the factors r and s, whose lines have these masses.
     *
     * @param rowWeights one over the mass of each row that is made right, and else 0
     */
    TableSketch(HeavyCells heavy, double[] r, double[] s, double[] rowMasses, double[] rowWeights, double[] masses) {
        this.rowWeights = rowWeights;
        columns = heavy.columns();
        sizes = new double[r.length][];
        rowRests = new double[r.length];
        columnShares = masses.clone();
        squares = new double[s.length];
        for (int row = 0; row < r.length; row++) {
            rowRests[row] = Math.max(0, rowMasses[row] - takeOut(row, heavy.values()[row], r[row], s));
        }
        Arrays.setAll(columnShares, j -> Math.max(0, columnShares[j]));
        double light = Math.max(
                Arrays.stream(rowRests).sum(), Arrays.stream(columnShares).sum());
        Vectors.scale(1 / Math.max(light, Double.MIN_NORMAL), columnShares);
    }

    /** Scales a row's heavy cells, takes them off their columns, and returns their sum. */
    private double takeOut(int row, double[] values, double rowFactor, double[] s) {
        int[] own = columns[row];
        double[] scaled = new double[own.length];
        double sum = 0;
        for (int k = 0; k < own.length; k++) {
            double factor = rowFactor * s[own[k]];
            double size = values[k] < 0 ? -values[k] / factor : values[k] * factor;
            scaled[k] = size;
            sum += size;
            columnShares[own[k]] -= size;
            squares[own[k]] += size * rowWeights[row] * size;
        }
        sizes[row] = scaled;
        return sum;
    }

    /** For each column, the sum of its heavy cells' squares over their rows' masses. */
    double[] squares() {
        return squares;
    }

    /** What making the rows right again takes off each column's sum, after this change in log s. */
    double[] undone(double[] step) {
        double[] undone = new double[step.length];
        double lightStep = Vectors.dot(columnShares, step);
        double light = 0;
        for (int row = 0; row < sizes.length; row++) {
            light += rowRests[row] * undo(row, step, lightStep, undone);
        }
        Vectors.addScaled(light, columnShares, undone);
        return undone;
    }

    /** Adds the part of one row's heavy cells, and returns the mean change in that row. */
    private double undo(int row, double[] step, double lightStep, double[] undone) {
        int[] own = columns[row];
        double[] scaled = sizes[row];
        double change = rowRests[row] * lightStep;
        for (int k = 0; k < own.length; k++) {
            change += scaled[k] * step[own[k]];
        }
        double mean = change * rowWeights[row];
        for (int k = 0; k < own.length; k++) {
            undone[own[k]] += scaled[k] * mean;
        }
        return mean;
    }
}
