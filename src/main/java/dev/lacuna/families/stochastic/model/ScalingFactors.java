package dev.lacuna.families.stochastic.model;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.stochastic.RowBands;
import dev.lacuna.problem.stochastic.StochasticFields;
import java.util.BitSet;

/**
 * A factor for each row and column of a table that has a value in every cell.
 *
 * @param zeroed the positions of the cells that the totals hold at 0
 */
public record ScalingFactors(double[] rows, double[] columns, BitSet zeroed) {

    /** A positive cell is multiplied by its two factors, a negative one divided by them, and a fixed one kept. */
    public Completion completion(Problem problem) {
        Cells cells = problem.cells();
        double[] matrix = cells.values().clone();
        new RowBands(rows.length, columns.length).gather(0, (first, beyond, none) -> {
            for (int row = first; row < beyond; row++) {
                scale(matrix, row * columns.length, rows[row]);
            }
        });
        cells.fixed().stream().forEach(at -> matrix[at] = cells.value(at));
        zeroed.stream().forEach(at -> matrix[at] = 0);
        Completion completion = Completion.ofMatrix(new Matrix(rows.length, columns.length, matrix));
        return zeroed.isEmpty()
                ? completion.with(StochasticFields.ROW_FACTORS, rows).with(StochasticFields.COLUMN_FACTORS, columns)
                : completion;
    }

    private void scale(double[] matrix, int first, double rowFactor) {
        for (int column = 0; column < columns.length; column++) {
            double value = matrix[first + column];
            double factor = rowFactor * columns[column];
            matrix[first + column] = value < 0 ? value / factor : value * factor;
        }
    }
}
