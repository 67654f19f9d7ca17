package dev.lacuna.sets;

import dev.lacuna.linalg.EigenSolver;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;

/**
 * The proximal map, with step γ, of −log det(X + sI) over the semidefinite X. Each eigenvalue t of (X + Xᵀ) / 2 + sI
 * goes to (t + √(t² + 4γ)) / 2, or to s if that is more, and then sI is taken off again.
 */
public final class LogDeterminantProx implements Projection {

    private final LinearAlgebra algebra;
    private final EigenSolver solver;
    private final int order;
    private final double shift;
    private final double step;
    private final double[] vectors;

    public LogDeterminantProx(LinearAlgebra algebra, int order, double shift, double step) {
        this.algebra = algebra;
        this.order = order;
        this.shift = shift;
        this.step = step;
        solver = algebra.eigenSolver(order);
        vectors = new double[order * order];
    }

    @Override
    public void project(double[] x, double[] out) {
        Matrix image = new Matrix(order, order, out);
        System.arraycopy(x, 0, out, 0, x.length);
        image.symmetrise();
        double[] values = solver.spectrum(out);
        solver.vectors(0, order, vectors);
        for (int k = 0; k < order; k++) {
            double length = Math.sqrt(Math.max(0, positiveRoot(values[k] + shift) - shift));
            for (int i = k * order; i < (k + 1) * order; i++) {
                vectors[i] *= length;
            }
        }
        algebra.addOuterProducts(1, vectors, order, 0, image);
    }

    /** Solves u² − tu − γ = 0, in the form that does not cancel. */
    private double positiveRoot(double t) {
        double root = Math.sqrt(t * t + 4 * step);
        return t >= 0 ? (t + root) / 2 : 2 * step / (root - t);
    }
}
