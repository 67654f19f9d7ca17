package dev.lacuna.numerics.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeCholeskyTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 30, 31, 32, 200})
    void solvesAsDenseEliminationDoes(int n) {
        SplittableRandom random = new SplittableRandom(n);
        int[] first = IntStream.range(0, n).map(i -> random.nextInt(i + 1)).toArray();
        EnvelopeCholesky sparse = new EnvelopeCholesky(first);
        Matrix dense = Matrix.zeros(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = first[i]; j <= i; j++) {
                dense.set(j, i, i == j ? n : random.nextDouble(-1, 1));
                sparse.add(i, j, dense.get(j, i));
            }
        }
        dense.mirrorUpper();
        double[] x = random.doubles(n).toArray();
        Matrix expected = LinearAlgebra.best().solve(dense, new Matrix(n, 1, x));

        sparse.factor();
        double[] half = x.clone();
        sparse.solveLower(half);
        assertThat(Vectors.dot(half, half)).isCloseTo(Vectors.dot(x, expected.data()), offset(1e-12));
        sparse.solve(x);

        assertThat(x).containsExactly(expected.data(), offset(1e-12));
    }
}
