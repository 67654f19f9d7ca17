package dev.lacuna.sets;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoxTest {

    private static final double OPEN = Double.POSITIVE_INFINITY;
    private final Box box = new Box(new double[] {-OPEN, 0, 0.5, -1}, new double[] {OPEN, OPEN, 0.5, 0.2});

    @Test
    void theBoxGivesTheNearestPoint() {
        ProjectionContract.isNearestPoint(box, x -> minimise(x, new double[4], new double[4]), 4);
    }

    @Test
    void theProximalMapMinimisesItsSum() {
        double[] target = {1, -2, 3, 0.1};
        ProjectionContract.matchesTwin(
                new NearestInBox(box, target, new double[] {2, 1, 1, 0}, 0.5),
                x -> minimise(x, target, new double[] {1, 0.5, 0.5, 0}),
                4);
    }

    /** Bisects on the slope of ½(y − x)² + ½ · pull · (y − target)² within each interval. */
    private double[] minimise(double[] x, double[] target, double[] pull) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> {
                    double low = Math.max(-100, box.lower()[i]);
                    double high = Math.min(100, box.upper()[i]);
                    for (int step = 0; step < 80; step++) {
                        double y = (low + high) / 2;
                        if (y - x[i] + pull[i] * (y - target[i]) > 0) {
                            high = y;
                        } else {
                            low = y;
                        }
                    }
                    return low;
                })
                .toArray();
    }
}
