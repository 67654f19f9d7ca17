package dev.lacuna.families.stochastic.check;

import dev.lacuna.linalg.Matrix;

/** What the rows and the columns of a matrix add up to. */
record LineTotals(double[] rows, double[] columns) {

    static LineTotals of(Matrix matrix) {
        double[] rows = new double[matrix.rows()];
        double[] columns = new double[matrix.columns()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = addRow(matrix.data(), i * columns.length, columns);
        }
        return new LineTotals(rows, columns);
    }

    private static double addRow(double[] data, int first, double[] columns) {
        double sum = 0;
        for (int j = 0; j < columns.length; j++) {
            sum += data[first + j];
            columns[j] += data[first + j];
        }
        return sum;
    }
}
