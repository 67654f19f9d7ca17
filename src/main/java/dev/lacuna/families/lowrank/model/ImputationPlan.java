package dev.lacuna.families.lowrank.model;

import dev.lacuna.linalg.Parallel;
import dev.lacuna.problem.CellIndex;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Problem;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How much is tried on a table of a given shape under {@code impute}, so that time and memory stay linear in its known
 * cells. Nothing here depends on the clock, so the same table always gets the same fills.
 *
 * @param width the number of columns
 * @param known the number of given values
 * @param rank the user's, which asks for a factor model alone
 */
public record ImputationPlan(
        int rows, int width, long known, @Nullable Integer rank) {

    /** The rows fall into this many parts, each of which may be held out. */
    public static final int PARTS = 10;

    /** A table with more cells than this many for each known one is answered by factors, unless it is small. */
    private static final int SPELLED_OUT_SPARSITY = 10;

    private static final int WIDEST_GAUSSIAN = 250;
    private static final int WIDEST_NONLINEAR = 128;

    /** Multiplications in one step over all the folds that are held out. */
    private static final double GAUSSIAN_FOLD_WORK = 6e7;

    private static final double FACTOR_FOLD_CELLS = 2e5;
    private static final int LEAST_HELD_ROWS = 16;

    /** The models learn from at least this many rows, from one row in twenty, and from this many values of each column. */
    private static final int SAMPLE_ROWS = 20_000;

    private static final int SAMPLE_SHARE = 20;
    private static final int SAMPLE_VALUES = 5_000;

    private static final int HIGHEST_RANK = 60;

    public static ImputationPlan of(Problem problem) {
        Cells cells = problem.cells();
        long known = IntStream.range(0, cells.size()).filter(cells::hasValue).count();
        return new ImputationPlan(problem.rows(), problem.columns(), known, problem.rank());
    }

    public double cells() {
        return (double) rows * width;
    }

    private double density() {
        return Math.max(1, known) / cells();
    }

    /** Whether the answer has a matrix. */
    public boolean isSpelledOut() {
        return cells() <= Math.max(Completion.LARGEST_SPELLED_OUT, SPELLED_OUT_SPARSITY * known);
    }

    /** Whether one scale for all columns is tried beside each column's own. */
    public boolean isSparse() {
        return density() < 0.5;
    }

    /** Multiplications to condition a Gaussian on a typical row. */
    private double rowWork() {
        return 2.0 * width * width + Math.pow((1 - density()) * width, 3);
    }

    /** A full covariance is worth its cost on a table that is small, or narrow and not very sparse. */
    public boolean fitsGaussians() {
        boolean small = Math.max(rows, width) * rowWork() <= GAUSSIAN_FOLD_WORK;
        return rank == null
                && isSpelledOut()
                && width <= WIDEST_GAUSSIAN
                && (small || rowWork() <= 3e4 * density() * width);
    }

    /** Whether mixtures and forests are tried too. */
    public boolean isNonlinear() {
        return fitsGaussians() && width <= WIDEST_NONLINEAR;
    }

    /** Factors have fewer numbers to learn than a covariance, which tells where the values are few for the columns. */
    public boolean fitsFactors() {
        return !fitsGaussians() || rows * density() * density() < 2.0 * width || density() < 0.4;
    }

    /** How many rows the models learn from, beside those that a rare column needs. */
    public int sampleRows() {
        double wanted = Math.max(Math.max(SAMPLE_ROWS, (double) rows / SAMPLE_SHARE), SAMPLE_VALUES / density());
        return (int) Math.min(
                rows, fitsGaussians() ? Math.min(wanted, Math.max(40.0 * width / density(), 1e9 / rowWork())) : wanted);
    }

    /** How many of the parts are held out in turn. */
    public int folds() {
        double affordable = fitsGaussians() ? GAUSSIAN_FOLD_WORK / (sampleRows() * rowWork()) : PARTS;
        if (fitsFactors()) {
            affordable = Math.min(affordable, FACTOR_FOLD_CELLS / sampleCells());
        }
        return (int)
                Math.min(PARTS, Math.max(Math.max(1, affordable), Math.ceil((double) PARTS * LEAST_HELD_ROWS / rows)));
    }

    private double sampleCells() {
        return density() * sampleRows() * width;
    }

    /** The highest rank of a factor model that the shape, the memory and the time allow. */
    public int largestRank() {
        int most = Math.min(rank == null ? HIGHEST_RANK : rank, Math.min(rows, width));
        int found = 1;
        while (found < most && (rank != null || isAffordable(found + 1))) {
            found++;
        }
        return found;
    }

    private boolean isAffordable(int tried) {
        double triangle = (tried + 1.0) * (tried + 2) / 2;
        double work = 2 * sampleCells() * triangle + ((double) sampleRows() + width) * Math.pow(tried, 3);
        return folds() * width * triangle <= Math.max(4e6, (double) known) && work <= Math.max(4e8, 1500.0 * known);
    }

    /** How many intervals the result has. */
    public double intervals(Problem problem) {
        List<CellIndex> chosen = problem.get(CoreFields.CELLS);
        return problem.get(CoreFields.INTERVALS) == null
                ? 0
                : chosen != null ? chosen.size() : cells() - (double) known;
    }

    /** An upper estimate of the numbers that a run and its check hold at once. */
    public double numbers() {
        double heldOut = sampleCells() * folds() / PARTS;
        double numbers = 4 * sampleCells() + 24 * heldOut + 24.0 * sampleRows() + 2.0 * rows + 60.0 * width;
        if (fitsGaussians()) {
            numbers += 400.0 * (width + 130) * width
                    + (3.5 + 1.5 * folds()) * sampleRows() * width
                    + (isNonlinear() ? 40 * heldOut + 60.0 * folds() * width * width : 0);
        }
        if (fitsFactors()) {
            double order = largestRank() + 1.0;
            numbers +=
                    (3.0 * folds() + 5 * Math.min(folds(), Parallel.CORES) + 2) * width * (order + 3) * (order + 3) / 2;
        }
        return numbers + (isSpelledOut() ? cells() : ((double) rows + width) * (largestRank() + 1));
    }
}
