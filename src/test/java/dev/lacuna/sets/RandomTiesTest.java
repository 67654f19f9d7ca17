package dev.lacuna.sets;

import static dev.lacuna.sets.ProjectionContract.apply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PolarFactor;
import dev.lacuna.sets.hadamard.ScaledOrthogonal;
import dev.lacuna.sets.hadamard.Signs;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RandomTiesTest {

    @Test
    void awayFromTiesItIsTheProjectionItself() {
        Projection signs = new Signs(new double[6]);
        ProjectionContract.isNearestPoint(new RandomTies(signs, 6, () -> 7), x -> apply(signs, x), 6);
    }

    @Test
    void theSignOfZeroIsAFairCoinAndTheSameForOneSeed() {
        double[] x = new double[2000];
        Projection signs = new Signs(new double[x.length]);
        double[] first = apply(new RandomTies(signs, x.length, () -> 1), x);
        assertThat(first).isEqualTo(apply(new RandomTies(signs, x.length, () -> 1), x));
        assertThat(Arrays.stream(first).sum()).isBetween(-150.0, 150.0);
        assertThat(Vectors.dot(first, apply(new RandomTies(signs, x.length, () -> 2), x)))
                .isBetween(-150.0, 150.0);
    }

    /** The two that are nearest to the matrix of ones are √2 times the identity, and √2 times the swap. */
    @Test
    void aSingularMatrixGetsEachOfItsNearestOrthogonalOnes() {
        Projection orthogonal = new ScaledOrthogonal(2, false, new PolarFactor(2, 1e-12, LinearAlgebra.best()));
        Set<Boolean> swaps = new HashSet<>();
        double root = Math.sqrt(2);
        for (long seed = 0; seed < 20; seed++) {
            long chosen = seed;
            double[] image = apply(new RandomTies(orthogonal, 4, () -> chosen), new double[] {1, 1, 1, 1});
            boolean swap = image[1] > 1;
            assertThat(image)
                    .containsExactly(
                            swap ? new double[] {0, root, root, 0} : new double[] {root, 0, 0, root}, within(1e-9));
            swaps.add(swap);
        }
        assertThat(swaps).hasSize(2);
    }
}
