package dev.lacuna.numerics.dense;

import dev.lacuna.linalg.Vectors;

/**
 * Cholesky for the many small systems of one row or column each, in place and without allocating. A symmetric matrix
 * is its lower triangle, row after row, from some offset. A factor has the reciprocals on its diagonal.
 */
public final class PackedCholesky {

    private PackedCholesky() {}

    /** The numbers in a triangle of this order, which is also where row {@code order} of a larger one begins. */
    public static int length(int order) {
        return order * (order + 1) / 2;
    }

    /** Replaces A by L. A pivot that is not positive gets the reciprocal 0, so that solving leaves its unknown at 0. */
    public static void factor(double[] packed, int at, int order) {
        for (int a = 0, rowA = at; a < order; rowA += ++a) {
            for (int b = 0, rowB = at; b < a; rowB += ++b) {
                packed[rowA + b] = (packed[rowA + b] - Vectors.dot(packed, rowA, packed, rowB, b)) * packed[rowB + b];
            }
            double pivot = packed[rowA + a] - Vectors.dot(packed, rowA, packed, rowA, a);
            packed[rowA + a] = pivot > Double.MIN_NORMAL ? 1 / Math.sqrt(pivot) : 0;
        }
    }

    /** x ← A⁻¹x, for the x that begins at {@code from}. */
    public static void solve(double[] factor, int at, int order, double[] x, int from) {
        int row = at;
        for (int a = 0; a < order; row += ++a) {
            x[from + a] = (x[from + a] - Vectors.dot(factor, row, x, from, a)) * factor[row + a];
        }
        for (int a = order - 1; a >= 0; a--) {
            row -= a + 1;
            double solved = x[from + a] * factor[row + a];
            x[from + a] = solved;
            for (int b = 0; b < a; b++) {
                x[from + b] -= solved * factor[row + b];
            }
        }
    }

    /** log det A, from its factor. Logarithms are slow, so it takes one only when the product grows extreme. */
    public static double logDeterminant(double[] factor, int order) {
        double sum = 0;
        double product = 1;
        for (int a = 0; a < order; a++) {
            product *= factor[length(a) + a];
            if (product < 1e-100 || product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return -2 * (sum + Math.log(product));
    }

    /** Replaces the factor of A by A⁻¹ = L⁻ᵀL⁻¹. {@code work} needs room for one row. */
    public static void invert(double[] factor, int order, double[] work) {
        for (int a = 0, rowA = 0; a < order; rowA += ++a) {
            for (int b = 0, rowB = 0; b < a; rowB += ++b) {
                double multiple = -factor[rowA + b] * factor[rowA + a];
                work[b] = 0;
                for (int c = 0; c <= b; c++) {
                    work[c] += multiple * factor[rowB + c];
                }
            }
            System.arraycopy(work, 0, factor, rowA, a);
        }
        for (int a = 0, rowA = 0; a < order; rowA += ++a) {
            for (int c = 0; c <= a; c++) {
                work[c] = 0;
            }
            for (int b = a, rowB = rowA; b < order; rowB += ++b) {
                double multiple = factor[rowB + a];
                for (int c = 0; c <= a; c++) {
                    work[c] += multiple * factor[rowB + c];
                }
            }
            System.arraycopy(work, 0, factor, rowA, a + 1);
        }
    }

    /** xᵀAx, for a packed symmetric A. */
    public static double quadratic(double[] packed, int order, double[] x) {
        double sum = 0;
        for (int a = 0, row = 0; a < order; row += ++a) {
            sum += x[a] * (2 * Vectors.dot(packed, row, x, 0, a) + packed[row + a] * x[a]);
        }
        return sum;
    }

    /** A ← A + alpha · xxᵀ. */
    public static void addOuter(double alpha, double[] x, int order, double[] packed) {
        for (int a = 0, row = 0; a < order; row += ++a) {
            double multiple = alpha * x[a];
            for (int b = 0; b <= a; b++) {
                packed[row + b] += multiple * x[b];
            }
        }
    }
}
