package dev.lacuna.families.lowrank.search.impute;

import dev.lacuna.families.lowrank.search.impute.folds.RowFolds;
import dev.lacuna.numerics.order.Ranking;
import dev.lacuna.problem.lowrank.fit.ColumnScales;
import dev.lacuna.problem.lowrank.fit.RowModel;
import java.util.Arrays;

/** How a fit missed the cells that it had not seen, beside the columns' means, and how wide that makes an interval. */
public final class HeldOutErrors {

    /** A column's errors are drawn towards the size that the model expects by this many made-up cells. */
    private static final int BORROWED_CELLS = 10;

    /** A column has a quantile of its own once this many of its errors lie beyond it. */
    private static final int OWN_TAIL = 20;

    private final ColumnScales scales;
    private final int[] variables;
    private final int[] counts;
    private final double[] squares;
    private final double[] baselineSquares;

    /** Each held-out cell's error over the deviation that the model gave it. */
    private final double[] scores;

    HeldOutErrors(ColumnScales scales, RowFolds folds, RowModel.Guesses guesses, double[] baseline) {
        this.scales = scales;
        variables = folds.variables;
        counts = new int[folds.width];
        squares = new double[folds.width];
        baselineSquares = new double[folds.width];
        scores = new double[variables.length];
        for (int cell = 0; cell < variables.length; cell++) {
            double error = guesses.means()[cell] - folds.truth[cell];
            counts[variables[cell]]++;
            squares[variables[cell]] += error * error;
            baselineSquares[variables[cell]] += Math.pow(baseline[cell] - folds.truth[cell], 2);
            scores[cell] = Math.abs(error) / deviation(guesses.variances()[cell]);
        }
    }

    static double deviation(double variance) {
        return Math.sqrt(Math.max(variance, 1e-16));
    }

    /** How many of a column's values were held out. */
    public int count(int column) {
        return scales.variables()[column] < 0 ? 0 : counts[scales.variables()[column]];
    }

    /** A column's root mean square error, in its own unit. */
    public double error(int column) {
        return inUnit(squares, column);
    }

    public double baselineError(int column) {
        return inUnit(baselineSquares, column);
    }

    private double inUnit(double[] sums, int column) {
        int variable = scales.variables()[column];
        return variable < 0 ? Double.NaN : scales.spreads()[column] * Math.sqrt(sums[variable] / counts[variable]);
    }

    /** The error over all columns: in their deviations, or in their unit where they share one. */
    public double error() {
        return overall(squares);
    }

    public double baselineError() {
        return overall(baselineSquares);
    }

    private double overall(double[] sums) {
        return (scales.shared() ? scales.spreads()[0] : 1)
                * Math.sqrt(Arrays.stream(sums).sum() / variables.length);
    }

    /** For each variable, how many of the model's deviations to either side hold this share of the held-out values. */
    double[] multiples(double level) {
        double[][] byVariable = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
        int[] filled = new int[counts.length];
        for (int cell = 0; cell < scores.length; cell++) {
            byVariable[variables[cell]][filled[variables[cell]]++] = scores[cell];
        }
        double typical = Arrays.stream(scores).average().orElse(0) + Double.MIN_NORMAL;
        double[] sums = Arrays.stream(byVariable)
                .mapToDouble(own -> Arrays.stream(own).sum() + BORROWED_CELLS * typical)
                .toArray();
        double[] evened = new double[scores.length];
        Arrays.setAll(
                evened,
                cell -> scores[cell]
                        * (counts[variables[cell]] - 1 + BORROWED_CELLS)
                        / (sums[variables[cell]] - scores[cell]));
        double pooled = quantile(evened, level);
        double[] multiples = new double[counts.length];
        Arrays.setAll(
                multiples,
                j -> counts[j] * (1 - level) >= OWN_TAIL
                        ? quantile(byVariable[j], level)
                        : pooled * sums[j] / (counts[j] + BORROWED_CELLS));
        return multiples;
    }

    /** A further value falls below the k-th of n with the chance k / (n + 1). */
    private static double quantile(double[] values, double level) {
        return Ranking.quantile(values, values.length, Math.min(1, level * (values.length + 1) / values.length));
    }

    /** Whether enough values were held out to find so rare an error among them. */
    public boolean supports(double level) {
        return level * (scores.length + 1) <= scores.length;
    }
}
