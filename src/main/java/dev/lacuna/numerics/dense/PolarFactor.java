package dev.lacuna.numerics.dense;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.RunningProduct;
import dev.lacuna.linalg.Svd;
import dev.lacuna.linalg.Vectors;

/**
 * The orthogonal factor UVᵀ of square matrices X = USVᵀ of one order, by the scaled Newton–Schulz iteration
 * X ← ½αX(3I − α²XᵀX), which is two products a round and allocates nothing. While the singular values lie in [l, 1],
 * α = √(3 / (1 + l + l²)) lifts the least of them fastest. A matrix that is singular, or nearly so, goes to the SVD.
 * One thread at a time may use it.
 */
public final class PolarFactor {

    /** The guess at the least singular value over the largest. A wrong guess costs rounds, and no accuracy. */
    private static final double GUESSED_FLOOR = 0.2;

    /** Enough for a condition number of a billion. */
    private static final int MOST_ROUNDS = 40;

    /** A floor this near to 1 while the error is still large shows that the guess was too high. */
    private static final double NEARLY_ONE = 0.99;

    private final int n;
    private final double lastError;
    private final LinearAlgebra algebra;
    private final Matrix gram;
    private final RunningProduct current;

    /** The singular values of each factor will be within about {@code accuracy} of 1. */
    public PolarFactor(int order, double accuracy, LinearAlgebra algebra) {
        n = order;
        lastError = Math.sqrt(accuracy);
        this.algebra = algebra;
        gram = Matrix.zeros(n, n);
        current = RunningProduct.of(n, algebra);
    }

    /** Writes {@code scale} · UVᵀ to {@code out}. */
    public void compute(double[] x, double scale, double[] out) {
        current.load(x);
        if (iterate()) {
            current.store(out);
        } else {
            Svd svd = algebra.svd(new Matrix(n, n, x));
            algebra.multiply(1, svd.u(), false, svd.vt(), false, 0, new Matrix(n, n, out));
        }
        Vectors.scale(scale, out);
    }

    private boolean iterate() {
        current.gram(gram);
        double ceiling = Math.sqrt(largestRowSum());
        if (!(ceiling > 0 && ceiling < Double.POSITIVE_INFINITY)) {
            return false;
        }
        double floor = lift(GUESSED_FLOOR, 1 / ceiling);
        for (int round = 1; round < MOST_ROUNDS; round++) {
            current.gram(gram);
            double error = distanceFromIdentity();
            double proven = Math.sqrt(Math.max(0, 1 - error));
            floor = lift(Math.max(proven, floor > NEARLY_ONE ? GUESSED_FLOOR : floor), 1);
            if (error <= lastError) {
                return true;
            }
        }
        return false;
    }

    /** One round on {@code shrink} · X, whose singular values are at most 1. Returns what becomes of the floor. */
    private double lift(double floor, double shrink) {
        double alpha = Math.sqrt(3 / (1 + floor + floor * floor));
        double gain = alpha * shrink;
        gram.addToDiagonal(-3 / (gain * gain));
        current.multiply(-0.5 * gain * gain * gain, gram);
        return 0.5 * alpha * floor * (3 - alpha * alpha * floor * floor);
    }

    /** Gershgorin's bound on the largest eigenvalue of XᵀX. */
    private double largestRowSum() {
        double[] g = gram.data();
        double largest = 0;
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += Math.abs(g[i * n + j]);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    /** ‖XᵀX − I‖_F, which bounds 1 − σ² for every singular value. */
    private double distanceFromIdentity() {
        gram.addToDiagonal(-1);
        double distance = Vectors.norm(gram.data());
        gram.addToDiagonal(1);
        return distance;
    }
}
