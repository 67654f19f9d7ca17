package dev.lacuna.numerics.descent;

import dev.lacuna.linalg.Vectors;

/** The preconditioner of {@link Lbfgs}: a symmetric, semidefinite first guess M at the inverse Hessian. */
@FunctionalInterface
public interface InverseHessian {

    /** Overwrites {@code image} with Mv. */
    void apply(double[] vector, double[] image);

    /** Whether M has the right size as it is. Otherwise it is scaled by sᵀy / yᵀMy for the last step. */
    default boolean scaled() {
        return false;
    }

    /** vᵀMv, which a factored guess can find in half the time of an image. It may write to the work space. */
    default double form(double[] vector, double[] work) {
        apply(vector, work);
        return Vectors.dot(vector, work);
    }
}
