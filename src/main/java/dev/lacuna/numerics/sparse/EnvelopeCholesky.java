package dev.lacuna.numerics.sparse;

import dev.lacuna.linalg.Vectors;
import java.util.Arrays;

/**
 * A symmetric matrix held row by row from each row's first non-zero to the diagonal. Its Cholesky factor has the same
 * shape, so it is factored in place.
 */
public final class EnvelopeCholesky {

    /** A pivot is kept above this share of its diagonal entry, so that a singular matrix factors too. */
    private static final double LEAST_PIVOT = 1e-14;

    private final int[] first;

    /** Cell (i, j) is at {@code base[i] + j}. */
    private final int[] base;

    private final double[] cells;

    /** A zero matrix whose row i begins in column {@code first[i]}. */
    public EnvelopeCholesky(int[] first) {
        this.first = first;
        base = new int[first.length];
        int size = 0;
        for (int i = 0; i < first.length; i++) {
            base[i] = size - first[i];
            size += i - first[i] + 1;
        }
        cells = new double[size];
    }

    public void clear() {
        Arrays.fill(cells, 0);
    }

    /** Adds to a cell on or below the diagonal. */
    public void add(int row, int column, double value) {
        cells[base[row] + column] += value;
    }

    /** Adds weight · vvᵀ to the block with this top left corner, of which only the lower triangle counts on the diagonal. */
    public void addOuterProduct(int top, int left, double weight, double[] vector) {
        for (int a = 0; a < vector.length; a++) {
            int at = base[top + a] + left;
            double times = weight * vector[a];
            for (int b = top == left ? a : vector.length - 1; b >= 0; b--) {
                cells[at + b] += times * vector[b];
            }
        }
    }

    /** Replaces the matrix, whose diagonal must be positive, by its factor. */
    public void factor() {
        for (int i = 0; i < first.length; i++) {
            factorRow(i);
        }
    }

    private void factorRow(int i) {
        int row = base[i];
        for (int j = first[i]; j < i; j++) {
            int begin = Math.max(first[i], first[j]);
            double known = Vectors.dot(cells, row + begin, cells, base[j] + begin, j - begin);
            cells[row + j] = (cells[row + j] - known) / cells[base[j] + j];
        }
        double known = Vectors.dot(cells, row + first[i], cells, row + first[i], i - first[i]);
        cells[row + i] = Math.sqrt(Math.max(cells[row + i] - known, LEAST_PIVOT * cells[row + i]));
    }

    /** x ← A⁻¹x, once factored. */
    public void solve(double[] x) {
        solveLower(x);
        int i = first.length - 1;
        for (; i >= 2; i -= 3) {
            substituteThree(i, x);
        }
        for (; i >= 0; i--) {
            substitute(i, first[i], x);
        }
    }

    /** x ← L⁻¹x for the factor L, which is the first half of a solve. Its square is then xᵀA⁻¹x. */
    public void solveLower(double[] x) {
        for (int i = 0; i < first.length; i++) {
            x[i] = (x[i] - Vectors.dot(cells, base[i] + first[i], x, first[i], i - first[i])) / cells[base[i] + i];
        }
    }

    /** Rows i, i − 1 and i − 2 of the back substitution, with one pass over the columns that they share. */
    private void substituteThree(int i, double[] x) {
        int end = i - 2;
        double one = substitute(i, Math.max(first[i], end), x);
        double two = substitute(i - 1, Math.max(first[i - 1], end), x);
        double three = substitute(end, end, x);
        int shared = Math.min(end, Math.max(first[i], Math.max(first[i - 1], first[end])));
        for (int row = end; row <= i; row++) {
            subtract(row, first[row], shared, x);
        }
        int rowOne = base[i];
        int rowTwo = base[i - 1];
        int rowThree = base[end];
        for (int j = shared; j < end; j++) {
            x[j] -= one * cells[rowOne + j] + two * cells[rowTwo + j] + three * cells[rowThree + j];
        }
    }

    /** Finds and returns x[i], and takes its share off the columns from {@code begin} on. */
    private double substitute(int i, int begin, double[] x) {
        x[i] /= cells[base[i] + i];
        subtract(i, begin, i, x);
        return x[i];
    }

    private void subtract(int i, int begin, int end, double[] x) {
        int row = base[i];
        double value = x[i];
        for (int j = begin; j < end; j++) {
            x[j] -= value * cells[row + j];
        }
    }
}
