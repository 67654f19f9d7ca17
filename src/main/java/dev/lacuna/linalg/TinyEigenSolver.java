package dev.lacuna.linalg;

import java.util.Arrays;

/**
 * Householder reduction and the implicit QR iteration in plain Java. Sampling decomposes millions of matrices so small
 * that either library's overhead for one call is several times the arithmetic.
 */
final class TinyEigenSolver implements EigenSolver {

    static final int LARGEST_ORDER = 12;

    private static final double ROUNDING = 0x1p-53;

    /** The matrix is scaled to about 1, so anything below this is nothing, and its square is still a normal number. */
    private static final double NEGLIGIBLE = 1e-100;

    private static final int SWEEPS_FOR_EACH_VALUE = 40;

    private final int n;
    private final double[] a;
    private final double[] basis;
    private final double[] diagonal;
    private final double[] offDiagonal;
    private final double[] normal;
    private final double[] update;
    private final double[] values;
    private final int[] ascending;

    TinyEigenSolver(int order) {
        n = order;
        a = new double[n * n];
        basis = new double[n * n];
        diagonal = new double[n];
        offDiagonal = new double[n];
        normal = new double[n];
        update = new double[n];
        values = new double[n];
        ascending = new int[n];
    }

    @Override
    public double[] spectrum(double[] matrix) {
        double scale = Vectors.powerOfTwoScale(matrix);
        double inverse = 1 / scale;
        Arrays.fill(basis, 0);
        for (int i = 0; i < n; i++) {
            basis[i * n + i] = 1;
            for (int j = i; j < n; j++) {
                a[i * n + j] = matrix[i * n + j] * inverse;
                a[j * n + i] = a[i * n + j];
            }
        }
        for (int k = 0; k < n; k++) {
            diagonal[k] = a[k * n + k];
            offDiagonal[k] = k < n - 2 ? reflect(k) : k < n - 1 ? a[k * n + k + 1] : 0;
        }
        diagonalise();
        for (int k = 0; k < n; k++) {
            int at = k;
            for (; at > 0 && values[at - 1] > scale * diagonal[k]; at--) {
                values[at] = values[at - 1];
                ascending[at] = ascending[at - 1];
            }
            values[at] = scale * diagonal[k];
            ascending[at] = k;
        }
        return values;
    }

    @Override
    public void vectors(int first, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            System.arraycopy(basis, ascending[first + k] * n, out, k * n, n);
        }
    }

    /** Applies the H = I − βvvᵀ that clears row k past its first off-diagonal entry, and returns that entry. */
    private double reflect(int k) {
        int from = k + 1;
        int length = n - from;
        System.arraycopy(a, k * n + from, normal, from, length);
        double norm = Math.sqrt(Vectors.dot(normal, from, normal, from, length));
        if (norm < NEGLIGIBLE) {
            return 0;
        }
        double entry = -Math.copySign(norm, normal[from]);
        normal[from] -= entry;
        double beta = -1 / (entry * normal[from]);
        for (int i = from; i < n; i++) {
            update[i] = beta * Vectors.dot(a, i * n + from, normal, from, length);
        }
        double along = 0.5 * beta * Vectors.dot(update, from, normal, from, length);
        for (int i = from; i < n; i++) {
            update[i] -= along * normal[i];
        }
        for (int i = from; i < n; i++) {
            for (int j = from; j < n; j++) {
                a[i * n + j] -= normal[i] * update[j] + update[i] * normal[j];
            }
        }
        for (int j = 1; j < n; j++) {
            double sum = 0;
            for (int i = from; i < n; i++) {
                sum += normal[i] * basis[i * n + j];
            }
            for (int i = from; i < n; i++) {
                basis[i * n + j] -= beta * sum * normal[i];
            }
        }
        return entry;
    }

    private void diagonalise() {
        int sweeps = 0;
        for (int last = n - 1; last > 0; ) {
            int first = last;
            while (first > 0 && couples(first - 1)) {
                first--;
            }
            if (first == last) {
                last--;
            } else if (sweeps++ > SWEEPS_FOR_EACH_VALUE * n) {
                throw new NumericalException("The QR iteration did not converge");
            } else {
                sweep(first, last);
            }
        }
    }

    /** Whether entry k off the diagonal counts. One within the rounding of its neighbours would never shrink. */
    private boolean couples(int k) {
        return Math.abs(offDiagonal[k]) > ROUNDING * (1 + 2 * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1])));
    }

    /** One QR step with Wilkinson's shift on an unreduced block, chasing the bulge down by plane rotations. */
    private void sweep(int first, int last) {
        double half = 0.5 * (diagonal[last - 1] - diagonal[last]);
        double corner = offDiagonal[last - 1] * offDiagonal[last - 1];
        double shift = diagonal[last] - corner / (half + Math.copySign(Math.sqrt(half * half + corner), half));
        double kept = diagonal[first] - shift;
        double bulge = offDiagonal[first];
        for (int k = first; k < last; k++) {
            double radius = Math.sqrt(kept * kept + bulge * bulge);
            double cos = radius < NEGLIGIBLE ? 1 : kept / radius;
            double sin = radius < NEGLIGIBLE ? 0 : bulge / radius;
            if (k > first) {
                offDiagonal[k - 1] = radius;
            }
            double mixed = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * offDiagonal[k];
            diagonal[k] += sin * mixed;
            diagonal[k + 1] -= sin * mixed;
            kept = cos * mixed - offDiagonal[k];
            offDiagonal[k] = kept;
            if (k + 1 < last) {
                bulge = sin * offDiagonal[k + 1];
                offDiagonal[k + 1] *= cos;
            }
            for (int j = k * n; j < (k + 1) * n; j++) {
                double upper = basis[j];
                basis[j] = cos * upper + sin * basis[j + n];
                basis[j + n] = cos * basis[j + n] - sin * upper;
            }
        }
    }
}
