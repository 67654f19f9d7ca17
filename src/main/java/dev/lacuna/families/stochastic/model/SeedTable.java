package dev.lacuna.families.stochastic.model;

import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.stochastic.GivenTable;
import dev.lacuna.problem.stochastic.RowBands;
import dev.lacuna.problem.stochastic.Side;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The cells that proportional fitting scales, as two flat matrices P and N: the positive ones, and the sizes of the
 * negative ones. Without fixed or negative cells P is the problem's own array, so nothing is copied.
 *
 * <p>Nearly all work on it is one kind of {@link #pass}, which reads each row from memory once for both of its uses.
 */
public final class SeedTable {

    /** Rows are taken four at a time, which shares the loads and stores of the columns' numbers. */
    private static final int ABREAST = RowBands.ABREAST;

    /** Says how much of a row goes into the columns' sums. */
    @FunctionalInterface
    public interface RowRule {

        /** Turns the row's products with the two vectors into the weights of its positive and negative cells. */
        void weigh(int row, double[] pair);
    }

    private final int rows;
    private final int columns;
    private final RowBands bands;
    private final double[][] parts;
    private final double[] rowNeeds;
    private final double[] columnNeeds;

    /** The given table without its fixed cells, which are taken off these totals, and without the zeroed ones. */
    public SeedTable(GivenTable given, BitSet zeroed, double[] rowTotals, double[] columnTotals) {
        Problem problem = given.problem();
        Cells cells = problem.cells();
        rows = problem.rows();
        columns = problem.columns();
        bands = new RowBands(rows, columns);
        rowNeeds = rowTotals.clone();
        columnNeeds = columnTotals.clone();
        boolean asGiven = !given.signed() && zeroed.isEmpty() && cells.fixed().isEmpty();
        double[] positive = asGiven ? cells.values() : cells.values().clone();
        cells.fixed().stream().forEach(at -> {
            rowNeeds[at / columns] -= positive[at];
            columnNeeds[at % columns] -= positive[at];
            positive[at] = 0;
        });
        zeroed.stream().forEach(at -> positive[at] = 0);
        double[] negative = new double[given.signed() ? positive.length : 0];
        for (int at = 0; at < negative.length; at++) {
            negative[at] = Math.max(-positive[at], 0);
            positive[at] = Math.max(positive[at], 0);
        }
        parts = given.signed() ? new double[][] {positive, negative} : new double[][] {positive};
    }

    /** What the scaled cells of each line must add up to, or NaN where that is not known. */
    public double[] needs(Side side) {
        return side == Side.ROWS ? rowNeeds : columnNeeds;
    }

    /**
     * Forms each row's products P·a and N·b, has the rule turn them into weights u and v, and returns Pᵀu and Nᵀv. The
     * rule is called from several threads, once for each row.
     */
    public double[][] pass(double[] a, double[] b, RowRule rule) {
        double[][] vectors = {a, b};
        return bands.gather(2, (first, beyond, sums) -> {
            double[][] pairs = new double[ABREAST][2];
            for (int row = first; row < beyond; row += ABREAST) {
                passRows(row, vectors, rule, pairs, sums);
            }
        });
    }

    /** For each column j, the sum over the rows of (uᵢPᵢⱼaⱼ)² + (vᵢNᵢⱼbⱼ)². */
    public double[] squares(double[] u, double[] v, double[] a, double[] b) {
        double[][] squares = bands.gather(1, (first, beyond, sums) -> {
            for (int row = first; row < beyond; row += 2) {
                for (int part = 0; part < parts.length; part++) {
                    addSquares(parts[part], row, part == 0 ? u : v, part == 0 ? a : b, sums[0]);
                }
            }
        });
        return squares[0];
    }

    /** The cells in which uᵢPᵢⱼaⱼ or vᵢNᵢⱼbⱼ is above 1. */
    public HeavyCells above(double[] u, double[] v, double[] a, double[] b) {
        HeavyCells heavy = new HeavyCells(new int[rows][], new double[rows][]);
        bands.gather(0, (first, beyond, none) -> {
            int[] found = new int[columns];
            for (int row = first; row < beyond; row++) {
                int count = find(parts[0], offset(row), 1 / u[row], a, found, 0);
                if (parts.length > 1) {
                    count = find(parts[1], offset(row), 1 / v[row], b, found, count);
                }
                heavy.columns()[row] = Arrays.copyOf(found, count);
                heavy.values()[row] = values(row, heavy.columns()[row]);
            }
        });
        return heavy;
    }

    /** Lists the columns in which a row's cell times the vector is above the limit, after those that it has. */
    private static int find(double[] cells, int at, double limit, double[] vector, int[] found, int had) {
        int count = had;
        for (int j = 0; j < vector.length; j++) {
            if (cells[at + j] * vector[j] > limit) {
                found[count++] = j;
            }
        }
        return count;
    }

    private double[] values(int row, int[] chosen) {
        double[] values = new double[chosen.length];
        for (int k = 0; k < chosen.length; k++) {
            int at = offset(row) + chosen[k];
            values[k] = parts.length > 1 ? parts[0][at] - parts[1][at] : parts[0][at];
        }
        return values;
    }

    /** Of this row and the next. */
    private void addSquares(double[] cells, int row, double[] weights, double[] vector, double[] sums) {
        int at0 = offset(row);
        int at1 = offset(row + 1);
        double weight0 = weights[row];
        double weight1 = row + 1 < rows ? weights[row + 1] : 0;
        for (int j = 0; j < sums.length; j++) {
            double product0 = weight0 * cells[at0 + j] * vector[j];
            double product1 = weight1 * cells[at1 + j] * vector[j];
            sums[j] += product0 * product0 + product1 * product1;
        }
    }

    private void passRows(int first, double[][] vectors, RowRule rule, double[][] pairs, double[][] sums) {
        for (double[] pair : pairs) {
            Arrays.fill(pair, 0);
        }
        for (int part = 0; part < parts.length; part++) {
            multiply(first, part, vectors[part], pairs);
        }
        for (int k = 0; k < ABREAST; k++) {
            if (first + k < rows) {
                rule.weigh(first + k, pairs[k]);
            } else {
                Arrays.fill(pairs[k], 0);
            }
        }
        for (int part = 0; part < parts.length; part++) {
            gather(first, part, pairs, sums[part]);
        }
    }

    private void multiply(int first, int part, double[] vector, double[][] pairs) {
        double[] cells = parts[part];
        int at0 = offset(first);
        int at1 = offset(first + 1);
        int at2 = offset(first + 2);
        int at3 = offset(first + 3);
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int j = 0; j < vector.length; j++) {
            sum0 += cells[at0 + j] * vector[j];
            sum1 += cells[at1 + j] * vector[j];
            sum2 += cells[at2 + j] * vector[j];
            sum3 += cells[at3 + j] * vector[j];
        }
        pairs[0][part] = sum0;
        pairs[1][part] = sum1;
        pairs[2][part] = sum2;
        pairs[3][part] = sum3;
    }

    private void gather(int first, int part, double[][] pairs, double[] sums) {
        double[] cells = parts[part];
        int at0 = offset(first);
        int at1 = offset(first + 1);
        int at2 = offset(first + 2);
        int at3 = offset(first + 3);
        double weight0 = pairs[0][part];
        double weight1 = pairs[1][part];
        double weight2 = pairs[2][part];
        double weight3 = pairs[3][part];
        for (int j = 0; j < sums.length; j++) {
            sums[j] += (weight0 * cells[at0 + j] + weight1 * cells[at1 + j])
                    + (weight2 * cells[at2 + j] + weight3 * cells[at3 + j]);
        }
    }

    /** Beyond the last row that one is read again, with no weight. */
    private int offset(int row) {
        return Math.min(row, rows - 1) * columns;
    }
}
