package dev.lacuna.sets;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearestRootsInBoxTest {

    private static final double STEP = 0.7;
    private static final double[] LOWER = {0, 0, 0, 1, 0, 0};
    private static final double[] UPPER = {99, 99, 99, 2, 99, 99};
    private static final double[] TARGET = {1.5, 0, 2, 3, 1e-3, 0.4};
    private static final double[] WEIGHT = {1, 1, 0, 2, 0.1, 500};

    @Test
    void matchesABisectionOnTheSlope() {
        ProjectionContract.matchesTwin(
                new NearestRootsInBox(new Box(LOWER, UPPER), TARGET, WEIGHT, STEP),
                x -> IntStream.range(0, x.length)
                        .mapToDouble(i -> bisect(i, x[i]))
                        .toArray(),
                LOWER.length);
    }

    private static double bisect(int i, double x) {
        double low = LOWER[i];
        double high = UPPER[i];
        while (high - low > 1e-12) {
            double middle = (low + high) / 2;
            if (middle - x + STEP * WEIGHT[i] * (1 - TARGET[i] / Math.sqrt(middle)) > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }
}
