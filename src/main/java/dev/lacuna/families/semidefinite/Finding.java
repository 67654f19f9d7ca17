package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.Matrix;
import java.util.function.UnaryOperator;

/**
 * What a search came to.
 *
 * @param matrix the answer, the best iterate, or the certificate
 */
record Finding(Kind kind, Matrix matrix) {

    enum Kind {
        /** Valid, and optimal where there is an objective. */
        SOLVED,
        /** Valid, where the largest determinant was sought and every completion is singular, or all but. */
        SINGULAR,
        /** Valid, but not shown to be optimal to the end. */
        VALID,
        OPEN,
        INFEASIBLE
    }

    static Finding of(boolean solved, Matrix point) {
        return new Finding(solved ? Kind.SOLVED : Kind.OPEN, point);
    }

    static Finding open(Matrix point) {
        return new Finding(Kind.OPEN, point);
    }

    boolean isOpen() {
        return kind == Kind.OPEN;
    }

    boolean isInfeasible() {
        return kind == Kind.INFEASIBLE;
    }

    boolean isValid() {
        return !isOpen() && !isInfeasible();
    }

    /** A valid finding becomes one of this kind. */
    Finding ifValid(Kind renamed) {
        return isValid() ? new Finding(renamed, matrix) : this;
    }

    /** The same point in other coordinates. A certificate stays as it is. */
    Finding mapped(UnaryOperator<Matrix> change) {
        return isInfeasible() ? this : new Finding(kind, change.apply(matrix));
    }
}
