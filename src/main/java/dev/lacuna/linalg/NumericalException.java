package dev.lacuna.linalg;

/** A decomposition met a value that is not finite or a singular matrix, or did not converge. */
public final class NumericalException extends RuntimeException {

    private static final long serialVersionUID = 1;

    public NumericalException(String message) {
        super(message);
    }

    static void requireFinite(double[] values) {
        if (!Vectors.isFinite(values)) {
            throw new NumericalException("The matrix holds a value that is not finite");
        }
    }
}
