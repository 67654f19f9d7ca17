package dev.lacuna.families.stochastic.model;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.stochastic.GivenTable;

/**
 * How a table's open cells sit in the user's matrix.
 *
 * @param closed the flat matrix with the value of every cell that is not open
 */
public record OpenCells(CellBounds bounds, TableUnits units, StochasticModel table, double[] closed) {

    /** A value within this many units in the last place of its line is taken for a short decimal. */
    private static final int NOISE_ULPS = 2;

    /** The matrix with these values in the open cells, each within its bounds to the last bit, and 0.25 for 0.24999999999999997. */
    public Completion completion(double[] values) {
        Problem problem = bounds.given().problem();
        double[] matrix = closed.clone();
        double floor = bounds.lower(GivenTable.UNLISTED);
        for (int cell = 0; cell < values.length; cell++) {
            double value = toUser(table, units, cell, values[cell]);
            matrix[table.positions()[cell]] = value < floor ? floor : value;
        }
        bounds.clipListed(matrix);
        return Completion.ofMatrix(new Matrix(problem.rows(), problem.columns(), matrix));
    }

    static double toUser(StochasticModel table, TableUnits units, int cell, double value) {
        return units.tidy(value, NOISE_ULPS * Math.ulp(table.size(cell)));
    }

    /** The open cells of a matrix, in the table's units and within their bounds. */
    public double[] values(Matrix matrix) {
        double[] values = Dense.pick(matrix.data(), table.positions());
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = table.clip(cell, units.toTable(values[cell]));
        }
        return values;
    }
}
