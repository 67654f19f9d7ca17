package dev.lacuna.jobs;

import static dev.lacuna.jobs.Node.OWNER;
import static dev.lacuna.jobs.Node.PATIENCE;
import static dev.lacuna.jobs.Node.assertRefused;
import static dev.lacuna.jobs.Node.eventually;
import static dev.lacuna.jobs.Problems.assertSameButForTimes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lacuna.jobs.JobException.Kind;
import dev.lacuna.jobs.codec.BinaryWriter;
import dev.lacuna.jobs.codec.Part;
import dev.lacuna.jobs.store.Job;
import dev.lacuna.jobs.store.Parts;
import dev.lacuna.jobs.store.database.Storage;
import dev.lacuna.jobs.work.RunTrace;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.methods.Checkpoint;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Sample;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import dev.lacuna.solver.Solver;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.persistence.EntityManager;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

/** What holds on every database. The node has one worker. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JobsContract {

    private final Solver solver = new Solver();
    Node node;
    Jobs jobs;

    abstract List<String> database(Path folder);

    @BeforeAll
    void start(@TempDir Path folder) {
        node = new Node(database(folder), "lacuna.workers=1", "lacuna.jobs.memory=800MB");
        jobs = node.jobs;
    }

    @AfterEach
    void deletingLeavesNothingBehind() {
        jobs.list(OWNER, null, 1000, null).items().forEach(job -> jobs.delete(OWNER, job.id()));
        for (String table : List.of("job", "share", "chunk", "discarded", "quick_task", "main_task")) {
            eventually(() -> node.count(table) == 0);
        }
    }

    @AfterAll
    void stop() {
        if (node != null) {
            node.close();
        }
    }

    @Test
    void aJobGivesTheSolversResult() {
        Problem problem = Problems.hadamard(8).name("eight ∞").value(0, 1, -1).build();
        String id = node.submit(problem);

        JobView job = node.ended(id);

        assertThat(job.status()).isEqualTo(Status.SOLVED);
        assertThat(job.name()).isEqualTo("eight ∞");
        assertThat(List.of(job.createdAt(), job.startedAt(), job.finishedAt())).isSorted();
        assertThat(node.find(id)).isEqualTo(job);
        assertSameButForTimes(node.result(id), solver.solve(problem));
        assertThat(jobs.problem(OWNER, id)).usingRecursiveComparison().isEqualTo(problem);
        assertThat(jobs.outline(OWNER, id).cells().size()).isZero();
        assertThat(jobs.cancel(OWNER, id)).isEqualTo(job);
    }

    @Test
    void aProblemOfManyChunksComesBackWhole() {
        double[] values = new Random(1).doubles(400 * 400, -1, 1).toArray();
        Matrix matrix = new Matrix(400, 400, values);
        matrix.symmetrise();
        Problem problem = Problem.builder(Constraint.PSD).matrix(matrix).build();

        String id = node.submit(problem);

        assertThat(jobs.problem(OWNER, id).cells().values())
                .isEqualTo(problem.cells().values());
        assertThat(node.count("chunk where kind = 'problem'")).isEqualTo(3);
    }

    @Test
    void aLargeResultIsTheSameForItsFirstReaderAsFromTheDatabase() {
        String first = node.ended(node.submit(Problems.hadamard(256).build())).id();
        String second = node.ended(node.submit(Problems.hadamard(260).build())).id();

        assertThat(node.result(first).completion().matrix().rows()).isEqualTo(256);
        Result handedOver = node.result(second);

        assertThat(handedOver.completion().matrix().rows()).isEqualTo(260);
        assertThat(node.result(second))
                .isNotSameAs(handedOver)
                .usingRecursiveComparison()
                .isEqualTo(handedOver);
    }

    @Test
    void anotherOwnersJobIsNotFound() {
        String id = node.ended(node.submit(Problems.sampled(2))).id();

        Stream.<Runnable>of(
                        () -> jobs.find("other", id),
                        () -> jobs.whenEnded("other", id, PATIENCE).join(),
                        () -> jobs.result("other", id),
                        () -> jobs.problem("other", id),
                        () -> jobs.outline("other", id),
                        () -> jobs.history("other", id, -1, 10),
                        () -> jobs.iterate("other", id, 1),
                        () -> jobs.samples("other", id),
                        () -> jobs.cancel("other", id),
                        () -> jobs.delete("other", id),
                        () -> jobs.find(OWNER, "no\0id"))
                .forEach(call -> assertRefused(Kind.NOT_FOUND, call));
        assertThat(jobs.list("other", null, 10, null).items()).isEmpty();
    }

    @Test
    void listsNewestFirstInPages() {
        List<String> ids = Stream.of(4, 3, 4, 4, 3)
                .map(order -> node.ended(node.submit(Problems.hadamard(order).build()))
                        .id())
                .toList();

        Page<JobView> first = jobs.list(OWNER, null, 3, null);
        Page<JobView> second = jobs.list(OWNER, null, 2, first.next());

        assertThat(first.items()).extracting(JobView::id).containsExactly(ids.get(4), ids.get(3), ids.get(2));
        assertThat(second.items()).extracting(JobView::id).containsExactly(ids.get(1), ids.get(0));
        assertThat(second.next()).isNull();
        assertThat(jobs.list(OWNER, Status.INFEASIBLE, 5, null).items())
                .extracting(JobView::id)
                .containsExactly(ids.get(4), ids.get(1));
        assertRefused(Kind.BAD_CURSOR, () -> jobs.list(OWNER, null, 3, "7"));
    }

    @Test
    void keepsTheIteratesAskedForAndTheLastOnlyOnce() {
        String id = node.submit(
                Problems.steps(25).solver(options -> options.keepEvery(10)).build());
        Result result = node.result(id);

        assertThat(node.history(id))
                .hasSize(25)
                .filteredOn(HistoryPoint::stored)
                .extracting(HistoryPoint::iteration)
                .containsExactly(10L, 20L, 25L);
        assertThat(node.count("chunk where kind = 'iterate'")).isEqualTo(2);
        assertThat(jobs.iterate(OWNER, id, 25)).isEqualTo(result.completion());
        assertThat(jobs.iterate(OWNER, id, 10).matrix().rows()).isEqualTo(20);
        assertRefused(Kind.NOT_FOUND, () -> jobs.iterate(OWNER, id, 11));
        Page<HistoryPoint> page = jobs.history(OWNER, id, 20, 2);
        assertThat(page.items()).extracting(HistoryPoint::iteration).containsExactly(21L, 22L);
        assertThat(page.next()).isEqualTo("22");
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void saysWhereItStoppedKeepingIterates() {
        String id = node.submit(
                Problems.steps(1100).solver(options -> options.keepEvery(1)).build());

        assertThat(node.result(id).warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("iterates-capped");
            assertThat(warning.message()).contains("iteration 1001");
        });
        assertThat(node.history(id)).filteredOn(HistoryPoint::stored).hasSize(RunTrace.MOST_ITERATES + 1);
    }

    @Test
    void cancellingKeepsTheIterateAndAnotherJobResumesFromIt() {
        String id = node.submit(Problems.endless());
        eventually(() -> node.iteration(id) > 0);
        assertRefused(Kind.NO_RESULT, () -> jobs.result(OWNER, id));
        assertThat(jobs.whenEnded(OWNER, id, Duration.ofMillis(20)).join().status())
                .isEqualTo(Status.RUNNING);
        assertCannotResume(Problems.steps(5), id, "has not ended");

        Result result = node.cancelled(id);

        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(result.completion()).isNotNull();
        assertThat(node.checkpointed(id)).isEqualTo(result.iterations());
        assertThat(node.result(node.submit(resuming(Problems.steps(5), id))).iterations())
                .isEqualTo(5);
    }

    @Test
    void resumingGoesOnAsOneLongerRunWould() {
        String first = node.ended(node.submit(Problems.steps(30).build())).id();
        String second = node.submit(resuming(Problems.steps(20), first));
        assertCannotResume(Problems.hadamard(8), first, "same constraint and shape");
        jobs.delete(OWNER, first);

        assertThat(node.result(second).completion())
                .isEqualTo(solver.solve(Problems.steps(50).build()).completion())
                .isNotEqualTo(solver.solve(Problems.steps(20).build()).completion());
        assertCannotResume(Problems.steps(20), first, "names no job");
        assertThatThrownBy(() -> jobs.submit("other", resuming(Problems.steps(5), second), null, ""))
                .hasMessageContaining("names no job");
    }

    @Test
    void deletingStopsTheJobAndEndsTheWaitForIt() {
        String id = node.submit(Problems.endless());
        eventually(() -> node.iteration(id) > 0);
        CompletableFuture<JobView> wait = jobs.whenEnded(OWNER, id, Duration.ofHours(1));

        jobs.delete(OWNER, id);

        assertThat(wait).failsWithin(PATIENCE).withThrowableThat().withMessageContaining("no job");
    }

    @Test
    void aJobWhoseBeginningTheDatabaseForgotIsRunAgain() {
        String id = node.submit(Problems.endless());
        eventually(() -> node.iteration(id) > 0);

        node.bean(JdbcTemplate.class).update("update share set attempt = 0, running = false");

        eventually(() -> node.count("share where running") == 1);
        assertThat(node.cancelled(id).completion()).isNotNull();
    }

    @Test
    void concurrentRetriesMakeOneJob() throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(8);
        Callable<String> retry =
                () -> jobs.submit(OWNER, Problems.tiny(), "key", "body").id();
        Set<String> ids = new HashSet<>();
        for (Future<String> reply : clients.invokeAll(Collections.nCopies(8, retry))) {
            ids.add(reply.get());
        }
        clients.shutdown();

        assertThat(ids).hasSize(1);
        assertThat(node.count("job")).isOne();
        assertRefused(Kind.KEY_REUSED, () -> jobs.submit(OWNER, Problems.tiny(), "key", "another body"));
        String others = jobs.submit("other", Problems.tiny(), "key", "body").id();
        assertThat(ids).doesNotContain(others);
        jobs.delete("other", others);
    }

    @Test
    void longJobsMakeWayForASmallOne() {
        String first = node.submit(Problems.endless());
        String second = node.submit(Problems.endless());
        eventually(() -> node.iteration(second) > 0);

        assertThat(node.ended(node.submit(Problems.tiny())).status()).isEqualTo(Status.SOLVED);

        assertThat(node.find(first).status()).isEqualTo(Status.RUNNING);
        assertThat(node.find(second).status()).isEqualTo(Status.QUEUED);
        assertThat(node.checkpointed(second)).as("it starts afresh").isZero();
        Result waited = node.cancelled(second);
        assertThat(waited.status()).isEqualTo(Status.CANCELLED);
        assertThat(jobs.iterate(OWNER, second, waited.iterations())).isEqualTo(waited.completion());
    }

    @Test
    void samplesGiveWhatOneThreadGives() {
        Problem problem = Problems.sampled(100);
        List<Sample> expected = new ArrayList<>();
        Result alone = solver.sampling(problem).runAll(expected::add);

        String id = node.submit(problem);

        assertSameButForTimes(node.result(id), alone);
        assertThat(jobs.samples(OWNER, id)).containsExactlyElementsOf(expected);
        assertThat(node.find(id).progress().samplesFinished()).isEqualTo(100);
        assertRefused(Kind.NOT_FOUND, () -> jobs.samples(OWNER, node.submit(Problems.tiny())));
    }

    @Test
    void samplesThatAreCutShortKeepTheRunsSoFar() {
        String cancelled = node.submit(Problems.sampled(500_000));
        eventually(() -> node.iteration(cancelled) > 0);
        Result result = node.cancelled(cancelled);
        String late = node.submit(Problems.steps(10)
                .samples(500_000)
                .solver(options -> options.timeLimitSeconds(0.3))
                .build());

        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(jobs.samples(OWNER, cancelled))
                .isNotEmpty()
                .hasSize(result.summary().samples());
        assertThat(node.result(late).reason()).isEqualTo(Reason.TIME_LIMIT);
        assertThat(node.result(late).warnings()).extracting(Warning::code).contains("incomplete");
    }

    @Test
    void refusesWhatCanNeverFitAndStoresNothing() {
        Problem huge = Problem.builder(Constraint.CORRELATION).size(16_000).build();

        assertThatThrownBy(() -> node.submit(huge)).isInstanceOfSatisfying(InvalidProblemException.class, fault -> {
            assertThat(fault.kind()).isEqualTo(InvalidProblemException.Kind.TOO_LARGE);
            assertThat(fault).hasMessageContaining("700 MB");
        });
        assertThat(node.count("job")).isZero();
    }

    @Test
    void refusesSamplesThatCouldNotBeStored() {
        ProblemBuilder draws = Problem.builder(Constraint.ROW_STOCHASTIC).size(100);
        assertThat(jobs.admit(OWNER, draws.samples(1000).build())).isEmpty();
        Problem tooMany = draws.samples(1_000_000).build();

        for (Runnable call : List.<Runnable>of(() -> node.submit(tooMany), () -> jobs.admit(OWNER, tooMany))) {
            assertThatThrownBy(call::run).isInstanceOfSatisfying(InvalidProblemException.class, fault -> {
                assertThat(fault.kind()).isEqualTo(InvalidProblemException.Kind.TOO_LARGE);
                assertThat(fault).hasMessageContainingAll("lacuna.jobs.storage", "at most 670820");
            });
        }
        assertThat(node.count("job")).isZero();
    }

    @Test
    void aValueOfManyChunksIsReplacedAtOnceAndItsRestSweptLater() {
        UUID id = UUID.fromString(node.ended(node.submit(Problems.tiny())).id());
        Parts parts = node.bean(Parts.class);
        Random random = new Random(3);

        for (int chunks : List.of(20, 3, 1, 4, 2)) {
            double[] state = random.doubles(chunks * BinaryWriter.CHUNK_BYTES / Double.BYTES - 100)
                    .toArray();
            Checkpoint seen = node.bean(Storage.class).write(() -> {
                Job job = node.bean(EntityManager.class).find(Job.class, id);
                int before = node.count("chunk where kind = 'checkpoint'");
                parts.replace(job, Part.CHECKPOINT, new Checkpoint(1, 1, List.of(), Map.of("x", state)));
                if (chunks == 3) {
                    assertThat(node.count("chunk where kind = 'checkpoint'")).isEqualTo(before - 1 + chunks);
                }
                return parts.get(id, Part.CHECKPOINT, Parts.ONLY);
            });
            assertThat(Arrays.equals(seen.state().get("x"), state)).isTrue();
            assertThat(Arrays.equals(
                            parts.get(id, Part.CHECKPOINT, Parts.ONLY).state().get("x"), state))
                    .isTrue();
        }

        eventually(() -> node.count("discarded") == 0);
        assertThat(node.count("chunk where kind = 'checkpoint'")).isEqualTo(2);
        assertThat(parts.find(id, Part.CHECKPOINT, Parts.ONLY)).isPresent();
    }

    @Test
    void samplesThatAreDeletedWhileTheyAreReadDoNotSeemToEnd() {
        String id = node.ended(node.submit(Problems.sampled(8))).id();
        Iterable<Sample> samples = jobs.samples(OWNER, id);
        jobs.delete(OWNER, id);
        eventually(() -> node.count("chunk") == 0);

        assertRefused(Kind.NOT_FOUND, () -> samples.forEach(sample -> {}));
    }

    @Test
    void aTinyJobThatIsAwaitedEndsWithoutTheQueueAndAsItWouldInIt() {
        Problem problem = Problems.hadamard(8).build();
        String queued = node.ended(node.submit(problem)).id();
        AtomicReference<Accepted> accepted = new AtomicReference<>();

        // A busy machine sends some to the queue.
        eventually(() -> {
            accepted.set(jobs.submit(OWNER, problem, null, "", true));
            return !accepted.get().job().status().live();
        });

        String id = accepted.get().job().id();
        assertThat(node.find(id)).isEqualTo(accepted.get().job());
        assertThat(accepted.get().result().result()).usingRecursiveComparison().isEqualTo(node.result(id));
        assertSameButForTimes(node.result(id), node.result(queued));
        assertThat(node.history(id))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("seconds")
                .isEqualTo(node.history(queued));
        assertThat(node.count("share where job_id = '" + id + "'")).isZero();
        assertThat(jobs.readingBytes(OWNER, id)).isEqualTo(jobs.readingBytes(OWNER, queued));
    }

    @Test
    void aTinyJobThatIsAwaitedKeepsItsKeyAndItsReason() {
        Problem problem = Problems.steps(2).size(12).name("two steps").build();
        AtomicReference<JobView> ended = new AtomicReference<>();
        AtomicReference<String> key = new AtomicReference<>();

        eventually(() -> {
            key.set(UUID.randomUUID().toString());
            ended.set(jobs.submit(OWNER, problem, key.get(), "digest", true).job());
            return !ended.get().status().live();
        });

        assertThat(ended.get().reason()).isEqualTo(Reason.ITERATION_LIMIT);
        assertThat(jobs.submit(OWNER, problem, key.get(), "digest", true).job()).isEqualTo(ended.get());
    }

    @Test
    void aTinyJobThatTurnsOutLongStartsAfreshInTheQueue() {
        Problem problem = Problems.steps(1_000_000_000).size(12).build();

        JobView job = jobs.submit(OWNER, problem, null, "", true).job();

        assertThat(job.status()).isEqualTo(Status.QUEUED);
        eventually(() -> node.iteration(job.id()) > 0);
        assertThat(node.cancelled(job.id()).status()).isEqualTo(Status.CANCELLED);
        assertThat(node.history(job.id()).get(0).iteration()).isOne();
    }

    @Test
    void tellsWhatIsStored() {
        Gauge stored = node.bean(MeterRegistry.class).get("lacuna.storage").gauge();
        Matrix matrix = new Matrix(1000, 1000, new Random(1).doubles(1_000_000).toArray());
        UUID id = UUID.fromString(node.ended(node.submit(Problems.tiny())).id());

        node.bean(Storage.class).writeDurably(() -> {
            node.bean(Parts.class)
                    .add(
                            node.bean(EntityManager.class).find(Job.class, id),
                            Part.ITERATE,
                            999,
                            Completion.ofMatrix(matrix));
            return true;
        });

        assertThat(stored.value()).isBetween(7e6, 1e9);
    }

    @Test
    void countsJobsByStatusAndConstraint() {
        MeterRegistry meters = node.bean(MeterRegistry.class);
        Counter ended = meters.counter("lacuna.jobs.ended", "constraint", "hadamard", "status", "infeasible");
        double before = ended.count();

        node.ended(node.submit(Problems.hadamard(6).build()));
        String endless = node.submit(Problems.endless());

        eventually(() -> ended.count() == before + 1 && node.iteration(endless) > 0);
        assertThat(meters.get("lacuna.jobs.running").gauge().value()).isOne();
        assertThat(meters.get("lacuna.jobs.queued").gauge().value()).isZero();
    }

    private void assertCannotResume(ProblemBuilder problem, String id, String why) {
        assertThatThrownBy(() -> node.submit(resuming(problem, id)))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining(why);
    }

    private static Problem resuming(ProblemBuilder problem, String id) {
        return problem.solver(options -> options.resume(id)).build();
    }
}
