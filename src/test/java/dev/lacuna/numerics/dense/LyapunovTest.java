package dev.lacuna.numerics.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.NumericalException;
import dev.lacuna.linalg.Schur;
import dev.lacuna.linalg.Vectors;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LyapunovTest {

    @ParameterizedTest
    @ValueSource(strings = {"auto", "hipparchus"})
    void findsAPlantedSolution(String backEnd) {
        LinearAlgebra algebra = LinearAlgebra.named(backEnd);
        Random random = new Random(1);
        for (int n = 1; n <= 25; n++) {
            Matrix a = new Matrix(n, n, random.doubles((long) n * n, -1, 1).toArray());
            a.addToDiagonal(-1 - Math.sqrt(n));
            Matrix x = new Matrix(n, n, random.doubles((long) n * n, -1, 1).toArray());
            x.symmetrise();
            Matrix c = algebra.multiply(x, a);
            c.symmetrise();
            Vectors.scale(-2, c.data());
            assertThat(Lyapunov.solve(Schur.of(a, algebra), c, algebra).data())
                    .containsExactly(x.data(), within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "hipparchus"})
    void theAbscissaIsTheLargestRealPart(String backEnd) {
        LinearAlgebra algebra = LinearAlgebra.named(backEnd);
        // The companion matrix of (s + 1)(s² − 4s + 13), with the roots −1 and 2 ± 3i.
        Schur companion = Schur.of(new Matrix(3, 3, new double[] {0, 1, 0, 0, 0, 1, -13, -9, 3}), algebra);
        assertThat(companion.abscissa()).isCloseTo(2, within(1e-12));
        assertThat(companion.blocks()).hasSize(3);
        Schur zero = Schur.of(Matrix.zeros(2, 2), algebra);
        assertThat(zero.abscissa()).isZero();
        assertThatThrownBy(() -> Lyapunov.solve(zero, Matrix.identity(2), algebra))
                .isInstanceOf(NumericalException.class);
    }
}
