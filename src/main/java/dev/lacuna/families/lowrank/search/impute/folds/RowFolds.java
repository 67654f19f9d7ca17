package dev.lacuna.families.lowrank.search.impute.folds;

import dev.lacuna.linalg.Parallel;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.lowrank.fit.KnownRow;
import dev.lacuna.problem.lowrank.fit.RowModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Rows in standard units and in random order, and the parts of them that are held out in turn. Every known cell of a
 * held-out row is then predicted from the row's other cells, by a model that has not seen the row. The held-out rows are
 * the first ones, and their cells are numbered in that order.
 */
public final class RowFolds {

    public final List<KnownRow> rows;
    public final int width;

    /** The variable and the value of each held-out cell. */
    public final int[] variables;

    public final double[] truth;

    private final int[] firstRows;
    private final int[] firstCells;

    /** Splits the rows into {@code parts}, of which the first {@code used} are held out. */
    public RowFolds(List<KnownRow> rows, int width, int parts, int used) {
        this.rows = rows;
        this.width = width;
        firstRows = IntStream.rangeClosed(0, used)
                .map(k -> (int) ((long) rows.size() * k / parts))
                .toArray();
        List<KnownRow> held = rows.subList(0, firstRows[used]);
        firstCells = new int[held.size() + 1];
        for (int i = 0; i < held.size(); i++) {
            firstCells[i + 1] = firstCells[i] + held.get(i).size();
        }
        variables =
                held.stream().flatMapToInt(row -> Arrays.stream(row.columns())).toArray();
        truth = held.stream()
                .flatMapToDouble(row -> Arrays.stream(row.values()))
                .toArray();
    }

    /** Puts row numbers in random order, in place. */
    public static int[] shuffled(int[] values, SplittableRandom random) {
        for (int k = values.length - 1; k > 0; k--) {
            int other = random.nextInt(k + 1);
            int kept = values[other];
            values[other] = values[k];
            values[k] = kept;
        }
        return values;
    }

    public int count() {
        return firstRows.length - 1;
    }

    public int heldRows() {
        return firstRows[count()];
    }

    /** The number of a held-out row's first cell. */
    public int firstCell(int row) {
        return firstCells[row];
    }

    public int foldOf(int row) {
        int found = Arrays.binarySearch(firstRows, row);
        return found >= 0 ? found : -found - 2;
    }

    public List<KnownRow> training(int fold) {
        List<KnownRow> training = new ArrayList<>(rows.subList(0, firstRows[fold]));
        training.addAll(rows.subList(firstRows[fold + 1], rows.size()));
        return training;
    }

    /** The guess for each held-out cell, by the model of its fold. */
    public RowModel.Guesses predict(List<? extends RowModel> models) {
        RowModel.Guesses all = new RowModel.Guesses(truth.length);
        Parallel.forEach(count(), fold -> {
            int first = firstRows[fold];
            RowShares.forEach(firstRows[fold + 1] - first, (share, from, to) -> {
                int cell = firstCells[first + from];
                for (RowModel.Guesses row :
                        models.get(fold).predictor().leaveOneOut(rows.subList(first + from, first + to))) {
                    System.arraycopy(row.means(), 0, all.means(), cell, row.means().length);
                    System.arraycopy(row.variances(), 0, all.variances(), cell, row.means().length);
                    cell += row.means().length;
                }
            });
        });
        return all;
    }

    /** The root mean square of what these guesses miss. */
    public double error(double[] means) {
        return Vectors.distance(means, truth) / Math.sqrt(truth.length);
    }

    /** The geometric mean of the variables' errors, to which a column that can be filled almost exactly matters too. */
    public double typicalError(double[] means) {
        double[] squares = new double[width];
        int[] counts = new int[width];
        for (int cell = 0; cell < truth.length; cell++) {
            squares[variables[cell]] += (means[cell] - truth[cell]) * (means[cell] - truth[cell]);
            counts[variables[cell]]++;
        }
        return Math.exp(IntStream.range(0, width)
                .filter(j -> counts[j] > 0)
                .mapToDouble(j -> Math.log(Double.MIN_NORMAL + squares[j] / counts[j]) / 2)
                .average()
                .orElse(0));
    }
}
