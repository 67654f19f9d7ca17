package dev.lacuna.numerics.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The twin is the dense back end. */
class PackedCholeskyTest {

    private static final LinearAlgebra ALGEBRA = LinearAlgebra.best();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9})
    void agreesWithDenseCholesky(int order) {
        SplittableRandom random = new SplittableRandom(order);
        Matrix root = new Matrix(
                order + 2, order, random.doubles((order + 2L) * order, -1, 1).toArray());
        Matrix dense = ALGEBRA.multiply(root, true, root, false);
        double[] packed = new double[PackedCholesky.length(order)];
        IntStream.range(0, root.rows()).forEach(i -> PackedCholesky.addOuter(1, root.row(i), order, packed));
        double[] x = random.doubles(order).toArray();
        double[] image = ALGEBRA.multiply(dense, new Matrix(order, 1, x)).data();
        assertThat(PackedCholesky.quadratic(packed, order, x)).isCloseTo(Vectors.dot(x, image), within(1e-12));

        PackedCholesky.factor(packed, 0, order);
        PackedCholesky.solve(packed, 0, order, image, 0);
        assertThat(image).containsExactly(x, within(1e-10));
        assertThat(PackedCholesky.logDeterminant(packed, order))
                .isCloseTo(
                        Arrays.stream(ALGEBRA.eigenvalues(dense)).map(Math::log).sum(), within(1e-10));

        PackedCholesky.invert(packed, order, new double[order]);
        Matrix inverse = ALGEBRA.solve(dense, Matrix.identity(order));
        for (int a = 0; a < order; a++) {
            for (int b = 0; b <= a; b++) {
                assertThat(packed[PackedCholesky.length(a) + b]).isCloseTo(inverse.get(a, b), within(1e-9));
            }
        }
    }
}
