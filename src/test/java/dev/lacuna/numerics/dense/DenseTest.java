package dev.lacuna.numerics.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each short cut against the plain products that it stands for. */
class DenseTest {

    private static final int N = 5;
    private static final LinearAlgebra ALGEBRA = LinearAlgebra.best();
    private static final Matrix A =
            new Matrix(N, N, new SplittableRandom(1).doubles(N * N, -1, 1).toArray());
    private static final Matrix X = Dense.plus(A, 1, A.transpose());
    private static final double[] D = {2, -1, 0.5, 3, 0};

    private static void assertClose(Matrix found, Matrix... factors) {
        Matrix product = Stream.of(factors).reduce(ALGEBRA::multiply).orElseThrow();
        assertThat(found.rows()).isEqualTo(product.rows());
        assertThat(found.data()).containsExactly(product.data(), within(1e-12));
    }

    private static Matrix diagonal(double[] entries) {
        return new Matrix(N, N, Dense.tabulate(N * N, at -> at / N == at % N ? entries[at / N] : 0));
    }

    /** These rows of the identity. */
    private static Matrix selection(int... rows) {
        return Matrix.of(Arrays.stream(rows).mapToObj(Matrix.identity(N)::row).toArray(double[][]::new));
    }

    @Test
    void congruences() {
        assertClose(Dense.congruence(X, D), diagonal(D), X, diagonal(D));
        assertClose(Dense.congruence(X, A, false, ALGEBRA), A, X, A.transpose());
        assertClose(Dense.congruence(X, A, true, ALGEBRA), A.transpose(), X, A);
        assertClose(Dense.gramOfColumns(A, ALGEBRA), A.transpose(), A);
        assertClose(GramFactors.congruence(A, D), A, diagonal(D));
    }

    @Test
    void blocksAndRows() {
        int[] rows = {3, 0};
        Matrix block = Dense.block(A, rows, new int[] {1, 4});
        Matrix sum = Matrix.zeros(N, N);
        Dense.addBlock(block, rows, sum);

        assertClose(block, selection(rows), A, selection(1, 4).transpose());
        assertClose(sum, selection(rows).transpose(), block, selection(rows));
        assertClose(Dense.scaledRows(A, 1, 2, k -> D[k]), selection(1, 2), diagonal(D), A);
    }

    @Test
    void aFactorGivesThePositivePart() {
        for (double shift : new double[] {0, 10}) {
            Matrix symmetric = Dense.shifted(X, shift);
            Eigen eigen = ALGEBRA.eigen(symmetric);
            Matrix positive = diagonal(Dense.tabulate(N, k -> Math.max(0, eigen.values()[k])));
            Matrix factor = GramFactors.ofPositivePart(symmetric, ALGEBRA);

            assertClose(Dense.gramOfColumns(factor, ALGEBRA), eigen.vectors().transpose(), positive, eigen.vectors());
        }
    }
}
