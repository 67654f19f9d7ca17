package dev.lacuna.numerics.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolarFactorTest {

    private static final int N = 9;

    @ParameterizedTest
    @CsvSource({
        "auto, 1, 1, 1e-14, 1e-12",
        "auto, 5, 1e-100, 1e-14, 1e-12",
        "auto, 5, 1e200, 1e-14, 1e-12",
        "auto, 1e6, 1, 1e-14, 1e-9",
        "hipparchus, 1e3, 7, 1e-14, 1e-11",
        "auto, 5, 1, 0.02, 0.02",
        "auto, 1e4, 1, 0.02, 0.02"
    })
    void findsThePlantedFactor(String backend, double condition, double scale, double accuracy, double error) {
        LinearAlgebra algebra = LinearAlgebra.named(backend);
        Matrix u = orthogonal(1, algebra);
        Matrix v = orthogonal(2, algebra);
        Matrix values = Matrix.zeros(N, N);
        for (int i = 0; i < N; i++) {
            values.set(i, i, scale * Math.pow(condition, -i / (N - 1.0)));
        }
        double[] factor = new double[N * N];
        new PolarFactor(N, accuracy, algebra)
                .compute(algebra.multiply(algebra.multiply(u, values), v).data(), 1, factor);
        assertThat(factor).containsExactly(algebra.multiply(u, v).data(), within(error));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aSingularMatrixStillGetsAnOrthogonalFactor(double entry) {
        for (String backend : new String[] {"auto", "hipparchus"}) {
            LinearAlgebra algebra = LinearAlgebra.named(backend);
            Matrix factor = Matrix.zeros(2, 2);
            new PolarFactor(2, 1e-14, algebra).compute(new double[] {entry, entry, entry, entry}, 3, factor.data());
            assertThat(algebra.multiply(factor, true, factor, false).data())
                    .containsExactly(new double[] {9, 0, 0, 9}, within(1e-10));
        }
    }

    private static Matrix orthogonal(long seed, LinearAlgebra algebra) {
        return algebra.orthonormalColumns(new Matrix(
                N, N, new SplittableRandom(seed).doubles(N * N, -1, 1).toArray()));
    }
}
