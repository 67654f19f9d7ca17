package dev.lacuna.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Method;
import dev.lacuna.sets.Box;
import dev.lacuna.sets.NearestInBox;
import dev.lacuna.sets.Projection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplittingsTest {

    private static final Box CUBE = new Box(new double[] {0, 0, 0}, new double[] {1, 1, 1});
    private static final Projection SUM_IS_ONE = plane(1, 1, 1, 1);
    private static final double[] START = {2, 0.9, -1};

    @Test
    void oneStepIsTheFormula() {
        DouglasRachford method = new DouglasRachford(plane(0, 0, 1), plane(0, 1, -1), 0.5, new double[] {3, 1});
        double residual = method.step();
        assertThat(method.shadow()).containsExactly(3, 0);
        assertThat(method.counterpart()).containsExactly(1, 1);
        assertThat(method.state()).containsExactly(2, 1.5);
        assertThat(residual).isCloseTo(Math.sqrt(5) / 3, within(1e-15));
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodFindsTheCommonPointOfThreeSets(Method method) {
        Splitting splitting =
                Splittings.of(method, List.of(CUBE, SUM_IS_ONE, plane(0.5, 1, -1, 0), plane(0.1, 0, 0, 1)), 1, START);
        assertThat(steps(splitting, 1e-12)).isLessThan(1000);
        assertThat(splitting.shadow()).containsExactly(new double[] {0.7, 0.2, 0.1}, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void theStateIsAllThatAStepReads(Method method) {
        List<Projection> sets = List.of(CUBE, SUM_IS_ONE, plane(0.5, 1, -1, 0));
        Splitting first = Splittings.of(method, sets, 1, START);
        first.step();
        Splitting resumed = Splittings.of(method, sets, 1, new double[3]);
        System.arraycopy(first.state(), 0, resumed.state(), 0, first.state().length);
        assertThat(resumed.step()).isEqualTo(first.step());
        assertThat(resumed.shadow()).containsExactly(first.shadow());
    }

    @Test
    void dykstraAndTheProximalStepFindTheNearestPoint() {
        double[] given = {0.9, 0.5, -1};
        Splitting dykstra = Splittings.of(Method.DYKSTRA, List.of(CUBE, SUM_IS_ONE), 1, given);
        Splitting proximal =
                new DouglasRachford(new NearestInBox(CUBE, given, new double[] {1, 1, 1}, 1), SUM_IS_ONE, 1, START);
        for (Splitting splitting : List.of(dykstra, proximal)) {
            assertThat(steps(splitting, 1e-12)).isLessThan(300);
            assertThat(splitting.shadow()).containsExactly(new double[] {0.7, 0.3, 0}, within(1e-9));
        }
    }

    @Test
    void andersonCrossesANarrowAngleInAFewSteps() {
        Projection first = plane(0, 0, 1, 0);
        Projection second = plane(0, 0.05, 1, 0);
        Anderson accelerated = new Anderson(new DouglasRachford(first, second, 1, START), 5);
        assertThat(steps(new DouglasRachford(first, second, 1, START), 1e-10)).isGreaterThan(5000);
        assertThat(steps(accelerated, 1e-10)).isLessThan(20);
        assertThat(accelerated.shadow()).containsExactly(new double[] {0, 0, -1}, within(1e-8));
    }

    @Test
    void andersonFindsTheGapBetweenSetsThatDoNotMeet() {
        Anderson accelerated = new Anderson(new DouglasRachford(CUBE, plane(6, 1, 1, 1), 1, START), 5);
        for (int k = 0; k < 200; k++) {
            accelerated.step();
        }
        assertThat(Vectors.distance(accelerated.shadow(), accelerated.counterpart()))
                .isCloseTo(Math.sqrt(3), within(1e-6));
    }

    @Test
    void resettingAndersonReturnsToThePlainIterate() {
        DouglasRachford plain = new DouglasRachford(plane(0, 0, 1, 0), plane(0, 0.05, 1, 0), 1, START);
        Anderson accelerated = new Anderson(new DouglasRachford(plane(0, 0, 1, 0), plane(0, 0.05, 1, 0), 1, START), 5);
        for (int k = 0; k < 2; k++) {
            plain.step();
            accelerated.step();
        }
        assertThat(accelerated.state()).isNotEqualTo(plain.state());
        accelerated.reset();
        assertThat(accelerated.state()).containsExactly(plain.state());
    }

    private static int steps(Iteration iteration, double tolerance) {
        int steps = 1;
        while (steps < 10_000 && !(iteration.step() <= tolerance)) {
            steps++;
        }
        return steps;
    }

    private static Projection plane(double level, double... normal) {
        return (x, out) -> {
            System.arraycopy(x, 0, out, 0, x.length);
            Vectors.addScaled((level - Vectors.dot(normal, x)) / Vectors.dot(normal, normal), normal, out);
        };
    }
}
