package dev.lacuna.sets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimplicesTest {

    private static final double FREE = Double.POSITIVE_INFINITY;
    private static final int[] LINE_OF = {0, 1, 2, 0, 1, 2, 0, 1, 0, 0};
    private static final Lines LINES = Lines.of(LINE_OF, 4);
    private static final double[] TARGETS = {1, 0.5, 3, 0};
    private static final double[] COEFFICIENTS = {1, 2, 0.5, 1, 0.1, 3, 7, 1, 1, 0.3};
    private static final Box BOX = new Box(
            new double[] {0, 0, 0.5, 0.1, 0, 0, 0, 0.2, 0, 0},
            new double[] {FREE, 0.1, FREE, 0.1, FREE, 0.4, 0.05, 0.3, FREE, 0.2});

    @Test
    void isTheNearestPoint() {
        double[] none = new double[LINE_OF.length];
        ProjectionContract.isNearestPoint(
                new Simplices(LINES, TARGETS, COEFFICIENTS, BOX), x -> bisect(x, none, none), LINE_OF.length);
    }

    @Test
    void drawsTowardsAGoal() {
        double[] goal = {1, -1, 2, 0, 0.3, 0.3, 5, 0, 0, 1};
        double[] pull = {1, 0, 10, 0, 0.01, 1, 1, 0, 3, 1};
        ProjectionContract.matchesTwin(
                new Simplices(LINES, TARGETS, COEFFICIENTS, BOX, goal, pull), x -> bisect(x, goal, pull), goal.length);
    }

    @Test
    void aLineMayEnterAndLeaveItsBoxAndAFreshCopyAgrees() {
        Box box = new Box(new double[3], new double[] {1, 1, 1});
        Simplices set = new Simplices(Lines.of(new int[3], 1), new double[] {1}, new double[] {1, 1, 1}, box);
        double[] inside = {0.5, 0.25, 0.625};
        assertThat(ProjectionContract.apply(set, inside)).containsExactly(0.375, 0.125, 0.5);
        assertThat(ProjectionContract.apply(set, new double[] {1, -0.5, 0.5})).containsExactly(0.75, 0, 0.25);
        assertThat(ProjectionContract.apply(set, inside)).containsExactly(0.375, 0.125, 0.5);
        Simplices fresh = set.fresh();
        assertThat(fresh.multiplier(0)).isZero();
        assertThat(ProjectionContract.apply(fresh, inside)).containsExactly(0.375, 0.125, 0.5);
    }

    @Test
    void aLineOutOfReachEndsAtTheNearerCorner() {
        Box box = new Box(new double[] {1, 1, 0, 0}, new double[] {2, 2, 1, 1});
        Simplices set =
                new Simplices(Lines.of(new int[] {0, 0, 1, 1}, 2), new double[] {1, 3}, new double[] {1, 1, 1, 1}, box);
        assertThat(ProjectionContract.apply(set, new double[] {9, -9, 0.5, -4})).containsExactly(1, 1, 1, 1);
    }

    private static double[] bisect(double[] x, double[] goal, double[] pull) {
        DoubleFunction<double[]> at = t -> ProjectionContract.apply(
                BOX,
                IntStream.range(0, x.length)
                        .mapToDouble(i -> (x[i] + pull[i] * goal[i] + t * COEFFICIENTS[i]) / (1 + pull[i]))
                        .toArray());
        double[] image = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double low = -1e4;
            double high = 1e4;
            while (high - low > 1e-11) {
                double[] y = at.apply((low + high) / 2);
                double sum = 0;
                for (int j = 0; j < y.length; j++) {
                    sum += LINE_OF[j] == LINE_OF[i] ? COEFFICIENTS[j] * y[j] : 0;
                }
                if (sum < TARGETS[LINE_OF[i]]) {
                    low = (low + high) / 2;
                } else {
                    high = (low + high) / 2;
                }
            }
            image[i] = at.apply(low)[i];
        }
        return image;
    }
}
