package dev.lacuna.families.stochastic.check;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.stochastic.GivenTable;
import dev.lacuna.problem.stochastic.RowBands;
import dev.lacuna.problem.stochastic.Side;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a table is the given one scaled by these factors. Their logarithms are then the multipliers of the sums, which
 * proves that no table with the same sums has less cross-entropy.
 *
 * @param sums those of the table's rows and columns, added up on the way if the factors hold
 */
record FactorCheck(double crossEntropy, @Nullable LineTotals sums) {

    /** The product of three numbers, in whatever order. */
    private static final double ROUNDING = 1e-15;

    boolean hold() {
        return sums != null;
    }

    static FactorCheck of(GivenTable given, Matrix matrix, double[] rows, double[] columns) {
        Problem problem = given.problem();
        if (!given.proportional()
                || !given.listsAll()
                || !usable(problem, Side.ROWS, rows)
                || !usable(problem, Side.COLUMNS, columns)) {
            return new FactorCheck(Double.NaN, null);
        }
        double[] logs = Arrays.stream(columns).map(Math::log).toArray();
        Cells cells = problem.cells();
        Pass pass = new Pass(cells.values(), matrix.data(), rows, columns, logs, new double[rows.length]);
        double[] entropies = new double[rows.length];
        double[][] columnSums = new RowBands(rows.length, columns.length).gather(1, (first, beyond, sums) -> {
            for (int row = first; row < beyond; row++) {
                entropies[row] = pass.entropy(row, cells.fixed(), sums[0]);
            }
        });
        double entropy = Arrays.stream(entropies).sum();
        return new FactorCheck(
                Math.max(0, entropy), Double.isNaN(entropy) ? null : new LineTotals(pass.rowSums(), columnSums[0]));
    }

    /** The multiplier of a total that is not known must be 0. */
    private static boolean usable(Problem problem, Side side, double[] factors) {
        return factors.length == side.count(problem)
                && IntStream.range(0, factors.length)
                        .allMatch(line -> side.known(problem, line)
                                ? factors[line] > 0 && Double.isFinite(factors[line])
                                : factors[line] == 1);
    }

    /** One pass over the given and the found cells, which also adds the found ones to their lines' sums. */
    private record Pass(
            double[] values, double[] found, double[] rows, double[] columns, double[] logs, double[] rowSums) {

        /** The cross-entropy of one row, or NaN if a cell is not what the factors make it. */
        double entropy(int row, BitSet fixed, double[] columnSums) {
            int first = row * columns.length;
            double entropy = 0;
            int from = 0;
            for (int at = fixed.nextSetBit(first);
                    at >= 0 && at < first + columns.length;
                    at = fixed.nextSetBit(at + 1)) {
                entropy += scaled(row, from, at - first, columnSums) + (found[at] == values[at] ? 0 : Double.NaN);
                rowSums[row] += found[at];
                columnSums[at - first] += found[at];
                from = at - first + 1;
            }
            return entropy + scaled(row, from, columns.length, columnSums);
        }

        /** The same for some columns in which the row has no fixed cell. */
        private double scaled(int row, int from, int to, double[] columnSums) {
            int first = row * columns.length;
            double factor = rows[row];
            double log = Math.log(factor);
            double entropy = 0;
            double sum = 0;
            for (int j = from; j < to; j++) {
                double value = values[first + j];
                double x = found[first + j];
                double scaled = value < 0 ? value / (factor * columns[j]) : value * (factor * columns[j]);
                if (x != scaled && !(Math.abs(x - scaled) <= ROUNDING * Math.abs(scaled))) {
                    return Double.NaN;
                }
                entropy += x * (log + logs[j]) + (Math.abs(value) - Math.abs(x));
                sum += x;
                columnSums[j] += x;
            }
            rowSums[row] += sum;
            return entropy;
        }
    }
}
