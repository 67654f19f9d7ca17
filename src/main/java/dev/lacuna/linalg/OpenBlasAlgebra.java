package dev.lacuna.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesv;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesvd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorgqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotri_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrs;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dtrtri_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_ssyevd;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas.LAPACK_ROW_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import java.util.Arrays;
import java.util.function.IntSupplier;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;

/** The native back end. LAPACK reads columns, so it sees each of our matrices transposed, upper triangle as lower. */
final class OpenBlasAlgebra implements LinearAlgebra {

    private static final byte UPPER = 'U';
    private static final byte THIN = 'S';

    /** Above this order a decomposition works on memory that the binding need not copy. */
    private static final int LARGEST_COPIED = 500;

    private final boolean mayThread;

    private OpenBlasAlgebra(boolean mayThread) {
        this.mayThread = mayThread;
    }

    static OpenBlasAlgebra load() {
        Loader.load(openblas.class);
        openblas.blas_set_num_threads(1);
        return new OpenBlasAlgebra(false);
    }

    @Override
    public String name() {
        return "openblas";
    }

    @Override
    public LinearAlgebra threaded() {
        return new OpenBlasAlgebra(true);
    }

    @Override
    public EigenSolver eigenSolver(int order) {
        if (order <= TinyEigenSolver.LARGEST_ORDER) {
            return new TinyEigenSolver(order);
        }
        return order <= SmallEigenSolver.LARGEST_ORDER
                ? new SmallEigenSolver(order)
                : new TridiagonalEigenSolver(order, mayThread);
    }

    /** With every vector wanted, one call spares finding the values twice. */
    @Override
    public Eigen eigen(Matrix symmetric) {
        int n = symmetric.rows();
        if (n <= SmallEigenSolver.LARGEST_ORDER || n > LARGEST_COPIED) {
            return LinearAlgebra.super.eigen(symmetric);
        }
        NumericalException.requireFinite(symmetric.data());
        Eigen eigen = new Eigen(new double[n], symmetric.copy());
        require(
                "dsyevd",
                call(
                        cube(n),
                        () -> LAPACKE_dsyevd(
                                LAPACK_COL_MAJOR,
                                (byte) 'V',
                                (byte) 'L',
                                n,
                                eigen.vectors().data(),
                                n,
                                eigen.values())));
        return eigen;
    }

    @Override
    public Eigen roughEigen(Matrix symmetric) {
        int n = symmetric.rows();
        double[] data = symmetric.data();
        double scale = Vectors.powerOfTwoScale(data);
        float[] single = new float[n * n];
        for (int at = 0; at < single.length; at++) {
            single[at] = (float) (data[at] / scale);
        }
        float[] values = new float[n];
        if (n == 0
                || call(cube(n), () -> LAPACKE_ssyevd(LAPACK_COL_MAJOR, (byte) 'V', (byte) 'L', n, single, n, values))
                        != 0) {
            return eigen(symmetric);
        }
        Eigen eigen = new Eigen(new double[n], Matrix.zeros(n, n));
        Arrays.setAll(eigen.values(), k -> scale * values[k]);
        double[] vectors = eigen.vectors().data();
        for (int at = 0; at < single.length; at++) {
            vectors[at] = single[at];
        }
        return eigen;
    }

    @Override
    public ResidentMatrix resident(Matrix square) {
        return new NativeResident(square);
    }

    @Override
    public Svd svd(Matrix a) {
        NumericalException.requireFinite(a.data());
        int m = a.rows();
        int n = a.columns();
        int k = Math.min(m, n);
        Svd svd = new Svd(Matrix.zeros(m, k), new double[k], Matrix.zeros(k, n));
        double[] u = svd.u().data();
        double[] vt = svd.vt().data();
        double[] values = svd.values();
        if (k > 0) {
            // Divide and conquer is the faster, and on rare matrices fails where the QR iteration does not.
            require(
                    "dgesvd",
                    call(
                            4.0 * m * n * k,
                            () -> LAPACKE_dgesdd(
                                                    LAPACK_COL_MAJOR,
                                                    THIN,
                                                    n,
                                                    m,
                                                    a.data().clone(),
                                                    n,
                                                    values,
                                                    vt,
                                                    n,
                                                    u,
                                                    k)
                                            == 0
                                    ? 0
                                    : LAPACKE_dgesvd(
                                            LAPACK_COL_MAJOR,
                                            THIN,
                                            THIN,
                                            n,
                                            m,
                                            a.data().clone(),
                                            n,
                                            values,
                                            vt,
                                            n,
                                            u,
                                            k,
                                            new double[k])));
        }
        return svd;
    }

    @Override
    public @Nullable Matrix cholesky(Matrix symmetric) {
        NumericalException.requireFinite(symmetric.data());
        int n = symmetric.rows();
        Matrix lower = symmetric.copy();
        lower.mirrorUpper();
        if (n > 0 && call(cube(n), () -> LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, UPPER, n, lower.data(), n)) != 0) {
            return null;
        }
        for (int i = 0; i < n; i++) {
            Arrays.fill(lower.data(), i * n + i + 1, (i + 1) * n, 0);
        }
        return lower;
    }

    @Override
    public boolean choleskyInPlace(Matrix symmetric) {
        NumericalException.requireFinite(symmetric.data());
        int n = symmetric.rows();
        boolean definite = n == 0
                || call(cube(n), () -> LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', n, symmetric.data(), n)) == 0;
        for (int i = 1; i < n; i++) {
            Arrays.fill(symmetric.data(), i * n, i * n + i, 0);
        }
        return definite;
    }

    @Override
    public Matrix inverseFromCholesky(Matrix lower) {
        int n = lower.rows();
        Matrix inverse = lower.transpose();
        if (n > 0) {
            require(
                    "dpotri",
                    call(cube(n), () -> LAPACKE_dpotri_work(LAPACK_COL_MAJOR, (byte) 'L', n, inverse.data(), n)));
        }
        inverse.mirrorUpper();
        return inverse;
    }

    @Override
    public Matrix invertFactor(Matrix lower) {
        int n = lower.rows();
        Matrix inverse = lower.copy();
        if (n > 0) {
            require(
                    "dtrtri",
                    call(
                            cube(n),
                            () -> LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, UPPER, (byte) 'N', n, inverse.data(), n)));
        }
        return inverse;
    }

    @Override
    public Matrix solveFromCholesky(Matrix lower, Matrix b) {
        int n = lower.rows();
        Matrix columns = b.transpose();
        if (columns.data().length > 0) {
            require(
                    "dpotrs",
                    call(
                            2.0 * n * n * b.columns(),
                            () -> LAPACKE_dpotrs(
                                    LAPACK_COL_MAJOR, UPPER, n, b.columns(), lower.data(), n, columns.data(), n)));
        }
        return columns.transpose();
    }

    @Override
    public Matrix solve(Matrix a, Matrix b) {
        NumericalException.requireFinite(a.data());
        int n = a.rows();
        int count = b.columns();
        Matrix x = b.copy();
        if (x.data().length > 0) {
            require(
                    "dgesv",
                    call(
                            cube(n) + 2.0 * n * n * count,
                            () -> LAPACKE_dgesv(
                                    LAPACK_ROW_MAJOR, n, count, a.data().clone(), n, new int[n], x.data(), count)));
        }
        return x;
    }

    @Override
    public Matrix orthonormalColumns(Matrix tall) {
        NumericalException.requireFinite(tall.data());
        int m = tall.rows();
        int k = tall.columns();
        Matrix q = tall.transpose();
        double[] reflectors = new double[k];
        if (k > 0) {
            require(
                    "dgeqrf",
                    call(4.0 * m * k * k, () -> LAPACKE_dgeqrf(LAPACK_COL_MAJOR, m, k, q.data(), m, reflectors)));
            require(
                    "dorgqr",
                    call(4.0 * m * k * k, () -> LAPACKE_dorgqr(LAPACK_COL_MAJOR, m, k, k, q.data(), m, reflectors)));
        }
        return q.transpose();
    }

    @Override
    public void multiply(
            double alpha, Matrix a, boolean transposeA, Matrix b, boolean transposeB, double beta, Matrix c) {
        int inner = Products.innerLength(a, transposeA, b, transposeB, c);
        if (c.data().length == 0) {
            return;
        }
        call(2.0 * c.data().length * inner, () -> {
            cblas_dgemm(
                    CblasRowMajor,
                    transposeA ? CblasTrans : CblasNoTrans,
                    transposeB ? CblasTrans : CblasNoTrans,
                    c.rows(),
                    c.columns(),
                    inner,
                    alpha,
                    a.data(),
                    Math.max(1, a.columns()),
                    b.data(),
                    Math.max(1, b.columns()),
                    beta,
                    c.data(),
                    c.columns());
            return 0;
        });
    }

    @Override
    public void addOuterProducts(double alpha, double[] vectors, int count, double beta, Matrix c) {
        int n = Products.order(vectors, count, c);
        if (n <= TinyEigenSolver.LARGEST_ORDER) {
            Products.addOuterProducts(alpha, vectors, count, beta, c);
            return;
        }
        // The binding copies a whole array across, so hand it only the rows in use.
        double[] used = 2L * count * n < vectors.length ? Arrays.copyOf(vectors, Math.max(1, count * n)) : vectors;
        call((double) n * n * count, () -> {
            cblas_dsyrk(CblasRowMajor, CblasUpper, CblasTrans, n, count, alpha, used, n, beta, c.data(), n);
            return 0;
        });
        c.mirrorUpper();
    }

    private int call(double operations, IntSupplier routine) {
        return BlasThreads.call(mayThread, operations, routine);
    }

    static double cube(int n) {
        return (double) n * n * n;
    }

    static void require(String routine, int info) {
        if (info != 0) {
            throw new NumericalException("LAPACK's " + routine + " failed with code " + info);
        }
    }
}
