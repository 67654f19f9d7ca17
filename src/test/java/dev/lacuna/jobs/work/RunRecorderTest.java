package dev.lacuna.jobs.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.jobs.queue.Attempt;
import dev.lacuna.jobs.store.Lane;
import dev.lacuna.jobs.store.Ticket;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.methods.Checkpoint;
import dev.lacuna.methods.Progress;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class RunRecorderTest {

    private static final Completion SHADOW = Completion.ofMatrix(Matrix.identity(10));
    private static final Checkpoint STATE = new Checkpoint(5, 1, List.of(), Map.of());

    private final RunTrace trace = new RunTrace(3 * 800, List.of(), 0);
    private final RunRecorder recorder =
            recorderOf(Problem.builder(Constraint.CORRELATION).size(10));

    private RunRecorder recorderOf(ProblemBuilder problem) {
        Attempt attempt = new Attempt(new Ticket(new UUID(0, 0), 0, 0), Lane.MAIN, 1);
        return new RunRecorder(attempt, problem.build(), trace, Duration.ZERO);
    }

    @Test
    @Timeout(60)
    void largeDenseIteratesWaitUntilTheRunHasLastedUnlessTheyAreAskedFor() {
        ProblemBuilder large = Problem.builder(Constraint.CORRELATION).size(300);
        long began = System.nanoTime();
        RunRecorder unasked = recorderOf(large);

        assertThat(recorder.wantsIterate()).isTrue();
        assertThat(recorderOf(large.solver(solver -> solver.keepEvery(1))).wantsIterate())
                .isTrue();
        while (!unasked.wantsIterate()) {
            LockSupport.parkNanos(10_000_000);
        }
        assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void historyAndIteratesStayBoundedWhenEveryStepIsReported() {
        for (long iteration = 1; iteration <= 100_000; iteration++) {
            recorder.history(new Progress(iteration, "stage", 1, 1, 1));
            recorder.iterate(iteration, SHADOW);
        }
        trace.close(100_000);

        assertThat(trace.unsaved().history())
                .hasSizeBetween(300, 500)
                .extracting(Progress::iteration)
                .startsWith(1L, 2L, 3L)
                .endsWith(100_000L)
                .doesNotHaveDuplicates();
        assertThat(trace.unsaved().iterates()).containsOnlyKeys(1L, 2L, 3L);
        assertThat(trace.firstRefused()).isEqualTo(4);
        assertThat(recorder.wantsIterate()).isFalse();
    }

    @Test
    void whatArrivesDuringAWriteIsLeftForTheNext() {
        recorder.history(new Progress(1, "stage", 1, 1, 1));
        recorder.iterate(1, SHADOW);
        RunTrace.Unsaved first = trace.unsaved();
        recorder.history(new Progress(2, "stage", 1, 1, 1));
        recorder.iterate(2, SHADOW);

        trace.saved(first);

        assertThat(trace.unsaved().history()).hasSize(2);
        assertThat(trace.unsaved().iterates()).containsOnlyKeys(2L);
        trace.saved(trace.unsaved());
        assertThat(trace.unsaved().history()).isEmpty();
    }

    @Test
    void asksForNoCheckpointWhileOneIsUnsavedNorSoonAfterACostlyOne() {
        recorder.tick();
        assertThat(recorder.wantsCheckpoint()).isTrue();
        recorder.checkpoint(STATE);
        recorder.tick();
        assertThat(recorder.wantsCheckpoint()).isFalse();

        recorder.saved(STATE, TimeUnit.MINUTES.toNanos(1));
        recorder.tick();

        assertThat(recorder.unsaved()).isNull();
        assertThat(recorder.wantsCheckpoint()).isFalse();
    }
}
