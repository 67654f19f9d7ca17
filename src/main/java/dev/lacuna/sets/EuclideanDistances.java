package dev.lacuna.sets;

import dev.lacuna.linalg.EigenSolver;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;

/**
 * The symmetric matrices D whose centred form G = −½JDJ, with J = I − 11ᵀ/n, is semidefinite and of rank at most r.
 * Those with a zero diagonal hold the squared distances of points in r dimensions.
 *
 * <p>P(D) = D − JDJ − 2ZZᵀ for a symmetric D, where Z holds the r leading eigenvectors of G, each scaled by √max(λ, 0).
 */
public final class EuclideanDistances implements Projection {

    /** An eigenvalue below this share of the largest is rounding, and gives the points no axis. */
    private static final double NEGLIGIBLE = 1e-14;

    private final int order;
    private final int rank;
    private final LinearAlgebra algebra;
    private final EigenSolver eigenSolver;
    private final double[] offsets;
    private final double[] axes;

    public EuclideanDistances(int order, int rank, LinearAlgebra algebra) {
        this.order = order;
        this.rank = Math.min(rank, order);
        this.algebra = algebra;
        eigenSolver = algebra.eigenSolver(order);
        offsets = new double[order];
        axes = new double[this.rank * order];
    }

    @Override
    public void project(double[] x, double[] out) {
        int count = decompose(x, out);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                out[i * order + j] = offsets[i] + offsets[j];
            }
        }
        if (count > 0) {
            algebra.addOuterProducts(-2, axes, count, 1, new Matrix(order, order, out));
        }
    }

    /** Classical scaling: Z, with one row for each point and the widest axis first. It has at least one column. */
    public Matrix points(double[] squaredDistances) {
        int count = decompose(squaredDistances, new double[squaredDistances.length]);
        Matrix points = Matrix.zeros(order, Math.max(1, count));
        for (int axis = 0; axis < count; axis++) {
            for (int i = 0; i < order; i++) {
                points.set(i, axis, axes[(count - 1 - axis) * order + i]);
            }
        }
        return points;
    }

    /** Finds the u with D − JDJ = u1ᵀ + 1uᵀ and the columns of Z that are not zero, and returns how many those are. */
    private int decompose(double[] x, double[] gram) {
        System.arraycopy(x, 0, gram, 0, x.length);
        new Matrix(order, order, gram).symmetrise();
        double total = 0;
        for (int i = 0; i < order; i++) {
            double sum = 0;
            for (int j = 0; j < order; j++) {
                sum += gram[i * order + j];
            }
            offsets[i] = sum / order;
            total += offsets[i];
        }
        double half = total / order / 2;
        Arrays.setAll(offsets, i -> offsets[i] - half);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                gram[i * order + j] = (offsets[i] + offsets[j] - gram[i * order + j]) / 2;
            }
        }
        return leadingAxes(eigenSolver.spectrum(gram));
    }

    private int leadingAxes(double[] spectrum) {
        double floor = NEGLIGIBLE * Vectors.maxAbs(spectrum);
        int count = 0;
        while (count < rank && spectrum[order - 1 - count] > floor) {
            count++;
        }
        if (count > 0) {
            eigenSolver.vectors(order - count, count, axes);
        }
        for (int axis = 0; axis < count; axis++) {
            double length = Math.sqrt(spectrum[order - count + axis]);
            for (int i = axis * order; i < (axis + 1) * order; i++) {
                axes[i] *= length;
            }
        }
        return count;
    }
}
