package dev.lacuna.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {

    @Test
    void runsEachTaskOnceEvenWhenCallsNest() {
        AtomicIntegerArray runs = new AtomicIntegerArray(400);
        Parallel.forEach(20, outer -> Parallel.forEach(20, inner -> runs.incrementAndGet(20 * outer + inner)));
        assertThat(IntStream.range(0, 400).map(runs::get)).containsOnly(1);
    }

    @Test
    void rethrowsAFailure() {
        assertThatThrownBy(() -> Parallel.forEach(50, task -> {
                    if (task == 31) {
                        throw new IllegalStateException("thirty-one");
                    }
                }))
                .hasMessage("thirty-one");
    }
}
