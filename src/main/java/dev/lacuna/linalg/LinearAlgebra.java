package dev.lacuna.linalg;

import org.jspecify.annotations.Nullable;

/**
 * The dense kernels, on either back end. Arguments are left as they are, but for the output {@code c}. A decomposition
 * throws {@link NumericalException} when it is given a value that is not finite.
 */
public interface LinearAlgebra {

    /** OpenBLAS where it loads, and Hipparchus otherwise. */
    static LinearAlgebra best() {
        return Backends.best();
    }

    /** The back end called {@code auto}, {@code openblas} or {@code hipparchus}. */
    static LinearAlgebra named(String name) {
        return Backends.named(name);
    }

    String name();

    /**
     * The same back end, free to use every core on a large matrix while no other solve runs. Rounding then depends on
     * the load, so this is for convex problems and for checks only.
     */
    default LinearAlgebra threaded() {
        return this;
    }

    EigenSolver eigenSolver(int order);

    /** All eigenvalues, ascending, of the symmetric matrix with this upper triangle. */
    default double[] eigenvalues(Matrix symmetric) {
        return eigenSolver(symmetric.rows()).spectrum(symmetric.data());
    }

    default Eigen eigen(Matrix symmetric) {
        int n = symmetric.rows();
        EigenSolver solver = eigenSolver(n);
        Eigen eigen = new Eigen(solver.spectrum(symmetric.data()), Matrix.zeros(n, n));
        solver.vectors(0, n, eigen.vectors().data());
        return eigen;
    }

    /** The same to about six digits of the largest value, where that is quicker. */
    default Eigen roughEigen(Matrix symmetric) {
        return eigen(symmetric);
    }

    /** Prepares for many products with one matrix, whose order is at most {@link EigenSolver#LARGEST_ORDER}. */
    default ResidentMatrix resident(Matrix square) {
        return (rows, out) -> multiply(1, rows, false, square, false, 0, out);
    }

    Svd svd(Matrix a);

    /** The lower triangular L with L · Lᵀ = A, or null where A is not positive definite. Reads the upper triangle. */
    @Nullable
    Matrix cholesky(Matrix symmetric);

    /** Overwrites A with the upper triangular U of Uᵀ · U = A, and spoils it where it is not positive definite. */
    default boolean choleskyInPlace(Matrix symmetric) {
        Matrix lower = cholesky(symmetric);
        if (lower != null) {
            System.arraycopy(lower.transpose().data(), 0, symmetric.data(), 0, lower.data().length);
        }
        return lower != null;
    }

    /** A⁻¹, exactly symmetric, from the Cholesky factor of A. */
    Matrix inverseFromCholesky(Matrix lower);

    /** L⁻¹, for a Cholesky factor L. */
    default Matrix invertFactor(Matrix lower) {
        return solve(lower, Matrix.identity(lower.rows()));
    }

    /** The X with A · X = B, from the Cholesky factor of A. */
    Matrix solveFromCholesky(Matrix lower, Matrix b);

    /**
     * The X with A · X = B, by LU with partial pivoting.
     *
     * @throws NumericalException if a pivot is zero
     */
    Matrix solve(Matrix a, Matrix b);

    /** The Q of a thin QR decomposition: orthonormal columns that span those of a tall matrix. */
    Matrix orthonormalColumns(Matrix tall);

    /** C ← alpha · op(A) · op(B) + beta · C, where op transposes if asked to. With beta 0, C is not read. */
    void multiply(double alpha, Matrix a, boolean transposeA, Matrix b, boolean transposeB, double beta, Matrix c);

    default Matrix multiply(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
        Matrix c = Matrix.zeros(transposeA ? a.columns() : a.rows(), transposeB ? b.rows() : b.columns());
        multiply(1, a, transposeA, b, transposeB, 0, c);
        return c;
    }

    default Matrix multiply(Matrix a, Matrix b) {
        return multiply(a, false, b, false);
    }

    /**
     * C ← alpha · Σ vₖvₖᵀ + beta · C, over the first {@code count} rows vₖ of {@code vectors}, each as long as C's
     * order. Reads C's upper triangle, unless beta is 0, and leaves C exactly symmetric.
     */
    void addOuterProducts(double alpha, double[] vectors, int count, double beta, Matrix c);
}
