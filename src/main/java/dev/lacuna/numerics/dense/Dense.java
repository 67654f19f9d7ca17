package dev.lacuna.numerics.dense;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Small operations on dense matrices. */
public final class Dense {

    private Dense() {}

    public static double[] diagonal(Matrix square) {
        return tabulate(square.rows(), i -> square.get(i, i));
    }

    public static double trace(Matrix square) {
        return Arrays.stream(diagonal(square)).sum();
    }

    public static double[] tabulate(int length, IntToDoubleFunction entry) {
        double[] values = new double[length];
        Arrays.setAll(values, entry);
        return values;
    }

    /** The values at these indices, in their order. */
    public static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        for (int k = 0; k < indices.length; k++) {
            picked[k] = values[indices[k]];
        }
        return picked;
    }

    public static int[] pick(int[] values, int[] indices) {
        int[] picked = new int[indices.length];
        for (int k = 0; k < indices.length; k++) {
            picked[k] = values[indices[k]];
        }
        return picked;
    }

    /** Each entry times itself. */
    public static Matrix squares(Matrix matrix) {
        Matrix squares = matrix.copy();
        double[] data = squares.data();
        for (int at = 0; at < data.length; at++) {
            data[at] *= data[at];
        }
        return squares;
    }

    /** D · X · D for the diagonal matrix D. It stays exactly symmetric. */
    public static Matrix congruence(Matrix square, double[] diagonal) {
        int n = square.rows();
        Matrix scaled = Matrix.zeros(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                scaled.set(i, j, square.get(i, j) * diagonal[i] * diagonal[j]);
            }
        }
        scaled.mirrorUpper();
        return scaled;
    }

    /** A · X · Aᵀ, or Aᵀ · X · A where {@code transposed}, for a symmetric X. */
    public static Matrix congruence(Matrix symmetric, Matrix a, boolean transposed, LinearAlgebra algebra) {
        Matrix product = algebra.multiply(algebra.multiply(a, transposed, symmetric, false), false, a, !transposed);
        product.symmetrise();
        return product;
    }

    /** Aᵀ · A. */
    public static Matrix gramOfColumns(Matrix a, LinearAlgebra algebra) {
        Matrix gram = Matrix.zeros(a.columns(), a.columns());
        algebra.addOuterProducts(1, a.data(), a.rows(), 0, gram);
        return gram;
    }

    /** X + sI. */
    public static Matrix shifted(Matrix square, double shift) {
        Matrix sum = square.copy();
        sum.addToDiagonal(shift);
        return sum;
    }

    /** A + alpha · B. */
    public static Matrix plus(Matrix a, double alpha, Matrix b) {
        Matrix sum = a.copy();
        Vectors.addScaled(alpha, b.data(), sum.data());
        return sum;
    }

    public static Matrix block(Matrix source, int[] rows, int[] columns) {
        Matrix block = Matrix.zeros(rows.length, columns.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                block.set(i, j, source.get(rows[i], columns[j]));
            }
        }
        return block;
    }

    /** Adds a block to these rows and columns of {@code sum}, in place. */
    public static void addBlock(Matrix block, int[] rows, Matrix sum) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                sum.set(rows[i], rows[j], sum.get(rows[i], rows[j]) + block.get(i, j));
            }
        }
    }

    /** The rows from {@code first} on, row k multiplied by {@code factor} of k. */
    public static Matrix scaledRows(Matrix source, int first, int count, IntToDoubleFunction factor) {
        int length = source.columns();
        Matrix rows = Matrix.zeros(count, length);
        for (int k = 0; k < count; k++) {
            double by = factor.applyAsDouble(first + k);
            for (int j = 0; j < length; j++) {
                rows.set(k, j, by * source.get(first + k, j));
            }
        }
        return rows;
    }
}
