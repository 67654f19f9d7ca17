package dev.lacuna.sets;

import dev.lacuna.linalg.EigenSolver;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;

/**
 * The symmetric matrices X with X − floor · I semidefinite and of at most a given rank. With (X + Xᵀ) / 2 = Σ λₖvₖvₖᵀ,
 * P(X) = floor · I + Σ max(λₖ − floor, 0) vₖvₖᵀ over the largest eigenvalues that the rank allows. Only the vectors of
 * the smaller side are computed: those that are kept, or those that are taken out of X.
 */
public final class SemidefiniteCone implements Projection {

    private final LinearAlgebra algebra;
    private final EigenSolver solver;
    private final int order;
    private final double floor;
    private final int rank;
    private double[] vectors = new double[0];

    /** The cone itself: no floor, and any rank. */
    public SemidefiniteCone(LinearAlgebra algebra, int order) {
        this(algebra, order, 0, order);
    }

    /** The set is convex only where {@code rank} is at least the order. */
    public SemidefiniteCone(LinearAlgebra algebra, int order, double floor, int rank) {
        this.algebra = algebra;
        this.order = order;
        this.floor = floor;
        this.rank = Math.min(rank, order);
        solver = algebra.eigenSolver(order);
    }

    @Override
    public void project(double[] x, double[] out) {
        Matrix image = new Matrix(order, order, out);
        System.arraycopy(x, 0, out, 0, x.length);
        image.symmetrise();
        double[] values = solver.spectrum(out);
        int negative = 0;
        while (negative < order && values[negative] < floor) {
            negative++;
        }
        int kept = Math.min(rank, order - negative);
        if (kept < order - negative || kept < negative) {
            scaledVectors(values, order - kept, kept);
            algebra.addOuterProducts(1, vectors, kept, 0, image);
            image.addToDiagonal(floor);
        } else if (negative > 0) {
            scaledVectors(values, 0, negative);
            algebra.addOuterProducts(1, vectors, negative, 1, image);
        }
    }

    /** Loads √|λₖ − floor| · vₖ for these eigenvalues. */
    private void scaledVectors(double[] values, int first, int count) {
        if (vectors.length < count * order) {
            vectors = new double[count * order];
        }
        solver.vectors(first, count, vectors);
        for (int k = 0; k < count; k++) {
            double length = Math.sqrt(Math.abs(values[first + k] - floor));
            for (int i = k * order; i < (k + 1) * order; i++) {
                vectors[i] *= length;
            }
        }
    }
}
