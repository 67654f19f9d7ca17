package dev.lacuna.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DriverTest {

    private static final Completion SHADOW = Completion.ofMatrix(Matrix.identity(1));
    private final Recorder recorder = new Recorder();

    @Test
    void theIterationLimitHoldsForAllStagesTogether() {
        Driver driver = driver(10, 0, Checkpoint.NONE);
        driver.run("method", () -> 1, 4, residual -> false);
        driver.run("polish", () -> 1, 3, residual -> false);
        assertThat(driver.stop()).isNull();
        driver.run("method", () -> 1, 100, residual -> false);
        driver.run("never", () -> 1, 100, residual -> false);
        assertThat(driver.stop()).isEqualTo(Driver.Stop.ITERATION_LIMIT);
        assertThat(driver.stages())
                .extracting(Stage::name, Stage::iterations)
                .containsExactly(tuple("method", 7L), tuple("polish", 3L));
    }

    @Test
    void cancellingAndTheDeadlineReachAChild() {
        Driver parent = driver(10, 0, Checkpoint.NONE);
        Driver child = parent.child(5);
        assertThat(child.proceed()).isTrue();
        recorder.cancelled = true;
        assertThat(child.proceed()).isFalse();
        assertThat(child.stop()).isEqualTo(Driver.Stop.CANCELLED);

        recorder.cancelled = false;
        Driver late =
                driver(10, 0, new Checkpoint(0, 3601, List.of(), Map.of())).child(5);
        assertThat(late.proceed()).isFalse();
        assertThat(late.stop()).isEqualTo(Driver.Stop.TIME_LIMIT);
    }

    @Test
    void aLongRunReportsLittleAndEndsOnItsLastStep() {
        Driver driver = driver(1 << 20, 0, Checkpoint.NONE);
        driver.run("method", () -> 1, Long.MAX_VALUE, residual -> false);
        driver.finish(SHADOW, -3);
        assertThat(recorder.history)
                .isSorted()
                .doesNotHaveDuplicates()
                .hasSizeBetween(100, 1000)
                .startsWith(1L, 2L)
                .endsWith(1L << 20);
        assertThat(recorder.kept).hasSize(21).isSubsetOf(recorder.history).endsWith(1L << 20);
    }

    @Test
    void keepsEveryIterateAskedFor() {
        Driver driver = driver(1000, 300, Checkpoint.NONE);
        driver.run("method", () -> 1, Long.MAX_VALUE, residual -> false);
        driver.finish(SHADOW, Double.NaN);
        assertThat(recorder.kept).containsExactly(300L, 600L, 900L, 1000L).isSubsetOf(recorder.history);
    }

    @Test
    void goesOnFromACheckpoint() {
        Driver first = driver(10, 0, Checkpoint.NONE);
        first.run("method", () -> 1, 6, residual -> false);
        Driver second = driver(10, 0, first.checkpoint());
        second.run("method", () -> 1, 100, residual -> false);
        assertThat(second.stages()).extracting(Stage::iterations).containsExactly(10L);
    }

    private Driver driver(long maxIterations, long keepEvery, Checkpoint from) {
        Driver driver = new Driver(new Limits(maxIterations, 3600), recorder, keepEvery, from);
        driver.watch(() -> SHADOW);
        return driver;
    }

    private static final class Recorder implements Monitor {
        final List<Long> history = new ArrayList<>();
        final List<Long> kept = new ArrayList<>();
        boolean cancelled;

        @Override
        public boolean cancelled() {
            return cancelled;
        }

        @Override
        public boolean listens() {
            return true;
        }

        @Override
        public void history(Progress progress) {
            history.add(progress.iteration());
        }

        @Override
        public void iterate(long iteration, Completion shadow) {
            kept.add(iteration);
        }
    }
}
