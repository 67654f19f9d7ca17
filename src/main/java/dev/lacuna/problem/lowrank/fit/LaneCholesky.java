package dev.lacuna.problem.lowrank.fit;

import dev.lacuna.numerics.dense.PackedCholesky;
import java.util.Arrays;

/**
 * {@link PackedCholesky} for one small matrix in each of many lanes. Each entry of a matrix or vector is an array over
 * the lanes. The orders may differ, but do not rise from lane to lane.
 */
final class LaneCholesky {

    private final int capacity;
    private final double[] product;
    private double[][] packed = new double[0][];
    private int[] active = new int[0];

    LaneCholesky(int capacity) {
        this.capacity = capacity;
        product = new double[capacity];
    }

    /** Makes room for matrices of which the first {@code lanes[a]} have a row a. */
    void resize(int[] lanes) {
        active = lanes;
        int had = packed.length;
        if (had < PackedCholesky.length(lanes.length)) {
            packed = Arrays.copyOf(packed, PackedCholesky.length(lanes.length));
        }
        for (int a = 0, at = 0; a < lanes.length; a++) {
            for (int b = 0; b <= a; b++, at++) {
                if (at >= had || packed[at].length < lanes[a]) {
                    packed[at] = new double[Math.min(capacity, 2 * lanes[a])];
                }
            }
        }
    }

    /** The entry in row a and column b, which is not beyond a. */
    double[] entry(int a, int b) {
        return packed[PackedCholesky.length(a) + b];
    }

    /** Replaces A by L, with reciprocals on the diagonal. A pivot that is not positive gets the reciprocal 0. */
    void factor() {
        for (int a = 0; a < active.length; a++) {
            for (int b = 0; b <= a; b++) {
                double[] entry = entry(a, b);
                subtractDot(entry, PackedCholesky.length(a), packed, PackedCholesky.length(b), b, active[a]);
                if (b < a) {
                    multiply(entry, 1, entry(b, b), active[a]);
                } else {
                    reciprocalRoots(entry, active[a]);
                }
            }
        }
    }

    /** x ← L⁻¹x. */
    void forward(double[][] x) {
        for (int a = 0; a < active.length; a++) {
            subtractDot(x[a], PackedCholesky.length(a), x, 0, a, active[a]);
            multiply(x[a], 1, entry(a, a), active[a]);
        }
    }

    /** x ← L⁻ᵀx. */
    void backward(double[][] x) {
        for (int a = active.length - 1; a >= 0; a--) {
            multiply(x[a], 1, entry(a, a), active[a]);
            for (int b = 0; b < a; b++) {
                addProduct(x[b], -1, x[a], entry(a, b), active[a]);
            }
        }
    }

    /** Adds log det A to each lane's sum. Logarithms are slow, so it takes one only when a product grows extreme. */
    void addLogDeterminants(double[] sums) {
        int lanes = active.length == 0 ? 0 : active[0];
        Arrays.fill(product, 0, lanes, 1);
        for (int a = 0; a < active.length; a++) {
            double[] diagonal = entry(a, a);
            for (int lane = 0; lane < active[a]; lane++) {
                product[lane] *= diagonal[lane];
                if (product[lane] < 1e-100 || product[lane] > 1e100) {
                    sums[lane] -= 2 * Math.log(product[lane]);
                    product[lane] = 1;
                }
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            sums[lane] -= 2 * Math.log(product[lane]);
        }
    }

    /** Replaces the factor of A by A⁻¹ = L⁻ᵀL⁻¹. */
    void invert() {
        for (int a = 0; a < active.length; a++) {
            for (int b = 0; b < a; b++) {
                double[] entry = entry(a, b);
                multiply(entry, 1, entry(b, b), active[a]);
                for (int c = b + 1; c < a; c++) {
                    addProduct(entry, 1, entry(a, c), entry(c, b), active[a]);
                }
                multiply(entry, -1, entry(a, a), active[a]);
            }
        }
        for (int a = 0; a < active.length; a++) {
            for (int b = 0; b <= a; b++) {
                double[] entry = entry(a, b);
                multiply(entry, 1, entry(a, a), active[a]);
                for (int c = a + 1; c < active.length; c++) {
                    addProduct(entry, 1, entry(c, a), entry(c, b), active[c]);
                }
            }
        }
    }

    /** Takes off the products of so many entries of L and of y. Two at a time saves half of the stores. */
    private void subtractDot(double[] sum, int at, double[][] y, int from, int length, int lanes) {
        for (int c = 0; c + 1 < length; c += 2) {
            subtractProducts(sum, packed[at + c], y[from + c], packed[at + c + 1], y[from + c + 1], lanes);
        }
        if (length % 2 == 1) {
            addProduct(sum, -1, packed[at + length - 1], y[from + length - 1], lanes);
        }
    }

    private static void subtractProducts(double[] sum, double[] x0, double[] y0, double[] x1, double[] y1, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            sum[lane] -= x0[lane] * y0[lane] + x1[lane] * y1[lane];
        }
    }

    /** sum ← sum + sign · x · y in the first so many lanes. */
    static void addProduct(double[] sum, double sign, double[] x, double[] y, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            sum[lane] += sign * x[lane] * y[lane];
        }
    }

    private static void multiply(double[] x, double sign, double[] y, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            x[lane] *= sign * y[lane];
        }
    }

    private static void reciprocalRoots(double[] pivots, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            pivots[lane] = pivots[lane] > Double.MIN_NORMAL ? 1 / Math.sqrt(pivots[lane]) : 0;
        }
    }
}
