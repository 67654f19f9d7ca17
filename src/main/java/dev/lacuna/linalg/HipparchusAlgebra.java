package dev.lacuna.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/** The portable back end. Hipparchus insists on symmetry and can loop for ever on a NaN, so neither is left to chance. */
final class HipparchusAlgebra implements LinearAlgebra {

    @Override
    public String name() {
        return "hipparchus";
    }

    @Override
    public EigenSolver eigenSolver(int order) {
        if (order <= TinyEigenSolver.LARGEST_ORDER) {
            return new TinyEigenSolver(order);
        }
        return new EigenSolver() {
            private final Matrix vectors = Matrix.zeros(order, order);

            @Override
            public double[] spectrum(double[] matrix) {
                return decompose(new Matrix(order, order, matrix), vectors);
            }

            @Override
            public void vectors(int first, int count, double[] out) {
                System.arraycopy(vectors.data(), first * order, out, 0, count * order);
            }
        };
    }

    private static double[] decompose(Matrix symmetric, Matrix vectors) {
        int n = symmetric.rows();
        Matrix scaled = mirrored(symmetric);
        double scale = normalise(scaled);
        EigenDecompositionSymmetric eigen = guarded(() -> new EigenDecompositionSymmetric(wrap(scaled)));
        int[] ascending = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(eigen::getEigenvalue))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 0; k < n; k++) {
            System.arraycopy(eigen.getEigenvector(ascending[k]).toArray(), 0, vectors.data(), k * n, n);
        }
        return Arrays.stream(ascending)
                .mapToDouble(k -> scale * eigen.getEigenvalue(k))
                .toArray();
    }

    @Override
    public Svd svd(Matrix a) {
        if (a.data().length == 0) {
            return new Svd(Matrix.zeros(a.rows(), 0), new double[0], Matrix.zeros(0, a.columns()));
        }
        Matrix scaled = a.copy();
        double scale = normalise(scaled);
        SingularValueDecomposition svd = new SingularValueDecomposition(wrap(scaled));
        double[] values = svd.getSingularValues();
        Vectors.scale(scale, values);
        return new Svd(
                Matrix.of(svd.getU().getData()), values, Matrix.of(svd.getVT().getData()));
    }

    @Override
    public @Nullable Matrix cholesky(Matrix symmetric) {
        if (symmetric.rows() == 0) {
            return symmetric;
        }
        RealMatrix wrapped = wrap(mirrored(symmetric));
        try {
            Matrix lower =
                    Matrix.of(new CholeskyDecomposition(wrapped, 0, 0).getL().getData());
            return Vectors.isFinite(lower.data()) ? lower : null;
        } catch (MathRuntimeException notDefinite) {
            return null;
        }
    }

    @Override
    public Matrix inverseFromCholesky(Matrix lower) {
        Matrix inverse = solveFromCholesky(lower, Matrix.identity(lower.rows()));
        inverse.symmetrise();
        return inverse;
    }

    @Override
    public Matrix solveFromCholesky(Matrix lower, Matrix b) {
        int n = lower.rows();
        Matrix upper = lower.transpose();
        Matrix columns = b.transpose();
        double[] x = columns.data();
        for (int at = 0; at < x.length; at += n) {
            for (int i = 0; i < n; i++) {
                x[at + i] = (x[at + i] - Vectors.dot(lower.data(), i * n, x, at, i)) / lower.get(i, i);
            }
            for (int i = n - 1; i >= 0; i--) {
                x[at + i] = (x[at + i] - Vectors.dot(upper.data(), i * n + i + 1, x, at + i + 1, n - i - 1))
                        / lower.get(i, i);
            }
        }
        return columns.transpose();
    }

    @Override
    public Matrix solve(Matrix a, Matrix b) {
        if (b.data().length == 0) {
            return b;
        }
        return Matrix.of(guarded(() -> new LUDecomposition(wrap(a), Double.MIN_VALUE)
                        .getSolver()
                        .solve(wrap(b)))
                .getData());
    }

    /** By the SVD, since Hipparchus's QR forms the whole square Q. */
    @Override
    public Matrix orthonormalColumns(Matrix tall) {
        return svd(tall).u();
    }

    @Override
    public void multiply(
            double alpha, Matrix a, boolean transposeA, Matrix b, boolean transposeB, double beta, Matrix c) {
        int inner = Products.innerLength(a, transposeA, b, transposeB, c);
        double[] rows = (transposeA ? a.transpose() : a).data();
        double[] columns = (transposeB ? b : b.transpose()).data();
        for (int i = 0; i < c.rows(); i++) {
            for (int j = 0; j < c.columns(); j++) {
                c.set(
                        i,
                        j,
                        alpha * Vectors.dot(rows, i * inner, columns, j * inner, inner)
                                + (beta == 0 ? 0 : beta * c.get(i, j)));
            }
        }
    }

    @Override
    public void addOuterProducts(double alpha, double[] vectors, int count, double beta, Matrix c) {
        Products.addOuterProducts(alpha, vectors, count, beta, c);
    }

    private static Matrix mirrored(Matrix symmetric) {
        Matrix copy = symmetric.copy();
        copy.mirrorUpper();
        return copy;
    }

    /** Divides by a power of two, which it returns, so that squares neither overflow nor vanish. */
    private static double normalise(Matrix matrix) {
        double scale = Vectors.powerOfTwoScale(matrix.data());
        Vectors.scale(1 / scale, matrix.data());
        return scale;
    }

    private static RealMatrix wrap(Matrix matrix) {
        NumericalException.requireFinite(matrix.data());
        return new Array2DRowRealMatrix(
                IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new), false);
    }

    private static <T> T guarded(Supplier<T> decomposition) {
        try {
            return decomposition.get();
        } catch (MathRuntimeException fault) {
            throw new NumericalException("Hipparchus failed: " + fault.getMessage());
        }
    }
}
