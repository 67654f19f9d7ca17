package dev.lacuna.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgees;
import static org.bytedeco.openblas.global.openblas.LAPACK_ROW_MAJOR;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SchurTransformer;

/**
 * The real Schur form A = U·T·Uᵀ of a square matrix. U is orthogonal, and T is upper triangular but for a 2 × 2 block
 * on its diagonal for each complex pair of eigenvalues.
 */
public record Schur(Matrix u, Matrix t) {

    /**
     * Decomposes on the given back end.
     *
     * @throws NumericalException if a value is not finite, or the QR iteration does not converge
     */
    public static Schur of(Matrix a, LinearAlgebra algebra) {
        double scale = Vectors.powerOfTwoScale(a.data());
        Matrix scaled = a.copy();
        Vectors.scale(1 / scale, scaled.data());
        Schur schur = algebra instanceof OpenBlasAlgebra ? lapack(scaled) : portable(scaled);
        Vectors.scale(scale, schur.t.data());
        return schur;
    }

    /** Where each diagonal block of T begins, and then the order. */
    public int[] blocks() {
        return IntStream.rangeClosed(0, t.rows())
                .filter(i -> i == 0 || i == t.rows() || t.get(i, i - 1) == 0)
                .toArray();
    }

    /** The largest real part of an eigenvalue. */
    public double abscissa() {
        int[] blocks = blocks();
        double largest = Double.NEGATIVE_INFINITY;
        for (int block = 0; block + 1 < blocks.length; block++) {
            int first = blocks[block];
            int last = blocks[block + 1] - 1;
            double half = (t.get(first, first) - t.get(last, last)) / 2;
            double square = first == last ? 0 : half * half + t.get(first, last) * t.get(last, first);
            largest = Math.max(largest, t.get(last, last) + half + Math.sqrt(Math.max(square, 0)));
        }
        return largest;
    }

    private static Schur lapack(Matrix a) {
        int n = a.rows();
        Matrix u = Matrix.zeros(n, n);
        OpenBlasAlgebra.require(
                "dgees",
                BlasThreads.call(
                        false,
                        25 * OpenBlasAlgebra.cube(n),
                        () -> LAPACKE_dgees(
                                LAPACK_ROW_MAJOR,
                                (byte) 'V',
                                (byte) 'N',
                                null,
                                n,
                                a.data(),
                                n,
                                new int[1],
                                new double[n],
                                new double[n],
                                u.data(),
                                n)));
        return new Schur(u, a);
    }

    private static Schur portable(Matrix a) {
        int n = a.rows();
        if (Vectors.maxAbs(a.data()) == 0) {
            return new Schur(Matrix.identity(n), a);
        }
        double[][] rows = new double[n][];
        Arrays.setAll(rows, a::row);
        try {
            SchurTransformer transformer = new SchurTransformer(MatrixUtils.createRealMatrix(rows));
            Matrix t = Matrix.of(transformer.getT().getData());
            clearBelowBlocks(t);
            return new Schur(Matrix.of(transformer.getP().getData()), t);
        } catch (MathIllegalStateException fault) {
            throw new NumericalException("The Schur decomposition did not converge");
        }
    }

    /** Hipparchus leaves the entries in place that it has judged negligible. */
    private static void clearBelowBlocks(Matrix t) {
        int n = t.rows();
        double negligible = Math.ulp(Vectors.norm(t.data()));
        for (int i = 1; i < n; i++) {
            Arrays.fill(t.data(), i * n, i * n + i - 1, 0);
            double here = Math.abs(t.get(i, i - 1));
            boolean follows = i > 1 && t.get(i - 1, i - 2) != 0;
            if (here <= negligible || follows || (i + 1 < n && here < Math.abs(t.get(i + 1, i)))) {
                t.set(i, i - 1, 0);
            }
        }
    }
}
