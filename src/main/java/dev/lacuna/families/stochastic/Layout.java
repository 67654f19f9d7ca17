package dev.lacuna.families.stochastic;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;

/**
 * How a table's open cells sit in the user's matrix.
 *
 * @param closed the flat matrix with the value of every cell that is not open
 */
record Layout(Ranges ranges, Units units, Table table, double[] closed) {

    /** The matrix with these values in the open cells, each within its range to the last bit. */
    Completion completion(double[] values) {
        double[] matrix = closed.clone();
        for (int cell = 0; cell < values.length; cell++) {
            int at = table.positions()[cell];
            matrix[at] = Math.min(Math.max(units.toUser(values[cell]), ranges.lower()[at]), ranges.upper()[at]);
        }
        return Completion.ofMatrix(
                new Matrix(ranges.problem().rows(), ranges.problem().columns(), matrix));
    }
}
