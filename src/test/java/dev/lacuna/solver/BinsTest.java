package dev.lacuna.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.problem.Histogram;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinsTest {

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1, 1e30})
    void eachCountIsOfTheValuesBetweenItsEdges(double scale) {
        double[] values =
                new SplittableRandom(1).doubles(500, -scale, 3 * scale).toArray();
        Bins bins = Bins.ofAnyRange();
        Arrays.stream(values).forEach(bins::add);
        Histogram histogram = bins.histogram();
        assertThat(histogram.counts()).hasSizeBetween(20, 40);
        assertThat(Arrays.stream(histogram.counts()).sum()).isEqualTo(500);
        for (int k = 0; k < histogram.counts().length; k++) {
            double from = histogram.edges()[k];
            double to = histogram.edges()[k + 1];
            assertThat(histogram.counts()[k])
                    .isEqualTo(Arrays.stream(values)
                            .filter(v -> from <= v && v < to)
                            .count());
        }
    }

    @Test
    void aKnownRangeKeepsItsEdgesAndTakesInBothEnds() {
        Bins bins = Bins.between(-1, 1);
        bins.add(-1);
        bins.add(1);
        assertThat(bins.histogram().edges()).hasSize(41).startsWith(-1, -0.95).endsWith(0.95, 1);
        assertThat(bins.histogram().counts()).startsWith(1, 0).endsWith(0, 1);
    }
}
