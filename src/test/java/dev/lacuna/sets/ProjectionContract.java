package dev.lacuna.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.Vectors;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** What every map is held to. Each set's test gives it a slow, obvious twin. */
public final class ProjectionContract {

    private static final int TRIALS = 20;

    private ProjectionContract() {}

    /** It agrees with its twin, and leaves its input alone. This is all that a proximal or heuristic map must do. */
    public static void matchesTwin(Projection map, UnaryOperator<double[]> twin, int length) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] x = draw(random, length, trial % 2 == 0 ? 1 : 5);
            double[] before = x.clone();
            assertThat(apply(map, x)).containsExactly(twin.apply(before.clone()), within(1e-8));
            assertThat(x).containsExactly(before);
        }
    }

    /** It matches its twin, stays put on its own images, and no other point of the set, near or far, is nearer. */
    public static void isNearestPoint(Projection projection, UnaryOperator<double[]> twin, int length) {
        matchesTwin(projection, twin, length);
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] x = draw(random, length, 2);
            double[] image = apply(projection, x);
            assertThat(apply(projection, image)).containsExactly(image, within(1e-8));
            for (double spread : new double[] {1e-3, 0.1, 3}) {
                double[] moved = draw(random, length, spread);
                Vectors.addScaled(1, image, moved);
                assertThat(Vectors.distance(x, twin.apply(moved))).isGreaterThan(Vectors.distance(x, image) - 1e-9);
            }
        }
    }

    public static double[] apply(Projection map, double[] x) {
        double[] out = draw(new SplittableRandom(3), x.length, 1);
        map.project(x, out);
        return out;
    }

    private static double[] draw(SplittableRandom random, int length, double spread) {
        return random.doubles(length, -spread, spread).toArray();
    }
}
