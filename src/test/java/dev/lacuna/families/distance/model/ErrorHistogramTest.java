package dev.lacuna.families.distance.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorHistogramTest {

    @Test
    void keepsTheCountTheSquaresAndTheOrderOfTheErrors() {
        double[] errors = new SplittableRandom(1).doubles(5_000, -1, 3).sorted().toArray();
        ErrorHistogram bins = ErrorHistogram.of(errors);

        assertThat(bins.errors()).isSorted();
        assertThat(Arrays.stream(bins.counts()).sum()).isEqualTo(errors.length);
        assertThat(IntStream.range(0, bins.counts().length)
                        .mapToDouble(bin -> bins.counts()[bin] * Math.pow(bins.errors()[bin], 2))
                        .sum())
                .isCloseTo(Vectors.dot(errors, errors), withinPercentage(1e-9));
        assertThat(bins.beyond(-1, 0.5))
                .isEqualTo(Arrays.stream(errors).filter(error -> error < -0.5).count());
        assertThat(bins.fromEnd(-1, 700)).isCloseTo(-errors[699], withinPercentage(3));
        assertThat(bins.fromEnd(1, 700)).isCloseTo(errors[4_300], withinPercentage(3));
    }

    @Test
    void takesZerosAndHugeErrors() {
        ErrorHistogram bins = ErrorHistogram.of(new double[] {1e30, 0, -1e30, 0});

        assertThat(bins.errors()).containsExactly(-1e30, 0, 1e30);
        assertThat(bins.counts()).containsExactly(1, 2, 1);
    }
}
