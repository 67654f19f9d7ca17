package dev.lacuna.families.lowrank;

import dev.lacuna.linalg.Matrix;

/**
 * Where the given cells lie. An array of one value for each cell is a sparse matrix on this pattern.
 *
 * @param rowOf the row of each cell
 * @param columnOf the column of each cell
 */
record Pattern(int[] rowOf, int[] columnOf, Lines rows, Lines columns) {

    static Pattern of(int rows, int columns, int[] rowOf, int[] columnOf) {
        return new Pattern(rowOf, columnOf, Lines.of(rows, rowOf, columnOf), Lines.of(columns, columnOf, rowOf));
    }

    int size() {
        return rowOf.length;
    }

    /** The same cells under the same numbers, with rows and columns exchanged. */
    Pattern transposed() {
        return new Pattern(columnOf, rowOf, columns, rows);
    }

    /** Writes what left · rightᵀ holds in each cell. */
    void sample(Matrix left, Matrix right, double[] out) {
        rows.sample(left, right, out);
    }

    double[] sample(Product matrix) {
        double[] values = new double[size()];
        sample(matrix.left(), matrix.right(), values);
        return values;
    }
}
