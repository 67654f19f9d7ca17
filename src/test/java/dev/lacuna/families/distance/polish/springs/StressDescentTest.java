package dev.lacuna.families.distance.polish.springs;

import static dev.lacuna.families.distance.Clouds.cloud;
import static dev.lacuna.families.distance.Clouds.exact;
import static dev.lacuna.families.distance.Clouds.forPairsWithin;
import static dev.lacuna.families.distance.Clouds.scope;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.network.CoordinateLimits;
import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.families.distance.model.network.RangeLoss;
import dev.lacuna.families.distance.polish.DistancePolish;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressDescentTest {

    @ParameterizedTest
    @CsvSource({
        "1, LENGTH, 0",
        "2, LENGTH, 0",
        "3, LENGTH, 0",
        "5, LENGTH, 0",
        "2, SQUARE, 0",
        "3, SQUARE, 0",
        "4, SQUARE, 0",
        "2, LOGARITHM, 0",
        "2, LENGTH, 20",
        "3, LENGTH, 28",
        "4, LENGTH, 9"
    })
    void theGradientIsTheSlopeOfTheStress(int dimension, Gauge gauge, int yielding) {
        Matrix points = cloud(8, dimension, 1);
        Springs springs = new Springs(28, gauge, new boolean[8]);
        forPairsWithin(cloud(8, dimension, 2), 9, (i, j, length) -> springs.add(i, j, length, length + 0.1, 1 + i));
        springs.pressure = 0.7;
        springs.yielding = yielding;
        springs.sharpness = 30;
        springs.walls =
                new CoordinateWalls(new CoordinateLimits(Matrix.zeros(8, dimension), cloud(8, dimension, 3)), 2);
        double[] gradient = new double[points.data().length];
        springs.stress(points, gradient);

        for (int i = 0; i < gradient.length; i++) {
            points.data()[i] += 1e-6;
            double above = springs.stress(points);
            points.data()[i] -= 2e-6;
            assertThat((above - springs.stress(points)) / 2e-6).isCloseTo(gradient[i], offset(1e-3));
            points.data()[i] += 1e-6;
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 301", "3, 780", "4, 7"})
    void blocksOfSpringsCostWhatTheirLossSays(int dimension, int yielding) {
        Matrix points = cloud(40, dimension, 1);
        Springs springs = new Springs(780, Gauge.LENGTH, new boolean[40]);
        forPairsWithin(cloud(40, dimension, 2), 9, (i, j, length) -> springs.add(i, j, length, length, 1 + i));
        RangeLoss.Cauchy cauchy = new RangeLoss.Cauchy(1e-3);
        springs.yielding = yielding;
        springs.sharpness = cauchy.sharpness();

        double cost = 0;
        for (int k = 0; k < springs.count; k++) {
            RangeLoss loss = k < yielding ? cauchy : Gauge.LENGTH;
            cost += loss.cost(springs.lower[k], springs.measure(points, k), springs.weight[k]);
        }
        assertThat(springs.stress(points)).isCloseTo(cost / 2, withinPercentage(1e-9));
    }

    @Test
    void springsSplitIntoTasksAddUp() {
        Matrix points = cloud(700, 2, 1);
        Springs springs = new Springs(700 * 699 / 2, Gauge.LENGTH, new boolean[700]);
        forPairsWithin(points, 9, (i, j, length) -> springs.add(i, j, 0, 0, 1));
        double[] gradient = new double[points.data().length];
        double stress = springs.stress(points, gradient);

        double[] expected = Points.centred(points).data();
        assertThat(stress).isCloseTo(350 * Vectors.dot(expected, expected), withinPercentage(1e-8));
        Vectors.scale(700, expected);
        assertThat(gradient).containsExactly(expected, offset(1e-8));
    }

    @Test
    void theFactorStraightensALongThinStripInFewSteps() {
        Matrix truth = Matrix.zeros(400, 2);
        Arrays.setAll(truth.data(), i -> i % 2 == 0 ? i / 4.0 : i % 4 / 2.0);
        DistanceModel instance = new DistanceModel(exact(truth, 1.6).build());
        Matrix points = instance.fromUser(truth);
        Points.jitter(points, 0.05, new SplittableRandom(1));
        DistanceContext scope = scope();

        assertThat(new DistancePolish(instance.network, scope).finish(points)).isTrue();
        assertThat(scope.driver().iterations()).isLessThan(400);
    }
}
