package dev.lacuna.linalg;

import static dev.lacuna.linalg.OpenBlasAlgebra.require;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

/** One call of LAPACK's dsyevd, for orders at which a partial decomposition saves less than its extra calls cost. */
final class SmallEigenSolver implements EigenSolver {

    static final int LARGEST_ORDER = 32;

    private final int n;
    private final double[] vectors;
    private final double[] values;
    private final double[] work;
    private final int[] integerWork;

    SmallEigenSolver(int order) {
        n = order;
        vectors = new double[n * n];
        values = new double[n];
        work = new double[1 + 6 * n + 2 * n * n];
        integerWork = new int[3 + 5 * n];
    }

    @Override
    public double[] spectrum(double[] matrix) {
        System.arraycopy(matrix, 0, vectors, 0, vectors.length);
        NumericalException.requireFinite(vectors);
        require(
                "dsyevd",
                LAPACKE_dsyevd_work(
                        LAPACK_COL_MAJOR,
                        (byte) 'V',
                        (byte) 'L',
                        n,
                        vectors,
                        n,
                        values,
                        work,
                        work.length,
                        integerWork,
                        integerWork.length));
        return values;
    }

    @Override
    public void vectors(int first, int count, double[] out) {
        System.arraycopy(vectors, first * n, out, 0, count * n);
    }
}
