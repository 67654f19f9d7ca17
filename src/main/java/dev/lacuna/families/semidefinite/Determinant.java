package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;

/** The test of a largest determinant: the inverse, which is the gradient, is zero in every cell that is free to move. */
final class Determinant {

    /** The residual of the iteration is over the whole matrix, and this test is of the worst cell. */
    private static final double WORST_CELL = 100;

    private Determinant() {}

    static boolean isLargest(Matrix point, Trial trial) {
        Instance instance = trial.instance();
        if (Vectors.maxAbs(instance.floor()) > 0) {
            // The floor pushes back, so the gradient need not vanish, and the residual alone decides.
            return true;
        }
        Matrix symmetric = point.copy();
        symmetric.symmetrise();
        Matrix factor = trial.algebra().cholesky(symmetric);
        if (factor == null) {
            return false;
        }
        Matrix uphill = instance.clip(Dense.plus(symmetric, 1, trial.algebra().inverseFromCholesky(factor)));
        return Vectors.maxAbs(Dense.plus(uphill, -1, symmetric).data())
                <= WORST_CELL * trial.options().tolerance();
    }
}
