package dev.lacuna.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EuclideanDistancesTest {

    private static final int ORDER = 6;
    private static final LinearAlgebra ALGEBRA = LinearAlgebra.named("hipparchus");

    @ParameterizedTest
    @CsvSource({"auto, 1", "auto, 3", "auto, 6", "hipparchus, 2"})
    void isThePapersProjection(String backEnd, int rank) {
        ProjectionContract.isNearestPoint(
                new EuclideanDistances(ORDER, rank, LinearAlgebra.named(backEnd)),
                x -> byHouseholder(x, rank),
                ORDER * ORDER);
    }

    /** Clips the spectrum of the leading block of Q(−D)Q, for the reflection Q along (1, …, 1, 1 + √n). */
    private static double[] byHouseholder(double[] x, int rank) {
        double[] v = new double[ORDER];
        Arrays.fill(v, 1);
        v[ORDER - 1] += Math.sqrt(ORDER);
        Matrix q = Matrix.identity(ORDER);
        ALGEBRA.addOuterProducts(-2 / Vectors.dot(v, v), v, 1, 1, q);
        Matrix d = new Matrix(ORDER, ORDER, x);
        d.symmetrise();
        Matrix turned = ALGEBRA.multiply(q, ALGEBRA.multiply(d, q));
        int n = ORDER - 1;
        Matrix block = Matrix.zeros(n, n);
        Arrays.setAll(block.data(), cell -> -turned.get(cell / n, cell % n));
        Eigen eigen = ALGEBRA.eigen(block);
        for (int cell = 0; cell < n * n; cell++) {
            double sum = 0;
            for (int k = Math.max(0, n - rank); k < n; k++) {
                sum += Math.max(0, eigen.values()[k])
                        * eigen.vectors().get(k, cell / n)
                        * eigen.vectors().get(k, cell % n);
            }
            turned.set(cell / n, cell % n, -sum);
        }
        return ALGEBRA.multiply(q, ALGEBRA.multiply(turned, q)).data();
    }

    @Test
    void classicalScalingUsesNoMoreAxesThanItNeeds() {
        Matrix points = new EuclideanDistances(3, 3, ALGEBRA).points(new double[] {0, 1, 9, 1, 0, 4, 9, 4, 0});

        assertThat(points.columns()).isOne();
        assertThat(Math.abs(points.get(0, 0) - points.get(2, 0))).isCloseTo(3, offset(1e-12));
    }
}
