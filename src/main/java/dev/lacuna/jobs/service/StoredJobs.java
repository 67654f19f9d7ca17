package dev.lacuna.jobs.service;

import dev.lacuna.jobs.Accepted;
import dev.lacuna.jobs.HistoryPoint;
import dev.lacuna.jobs.JobException;
import dev.lacuna.jobs.JobResult;
import dev.lacuna.jobs.JobView;
import dev.lacuna.jobs.Jobs;
import dev.lacuna.jobs.Page;
import dev.lacuna.jobs.codec.Part;
import dev.lacuna.jobs.queue.Attempt;
import dev.lacuna.jobs.queue.Attempts;
import dev.lacuna.jobs.queue.JobLookup;
import dev.lacuna.jobs.queue.Ledger;
import dev.lacuna.jobs.queue.Waiters;
import dev.lacuna.jobs.store.Job;
import dev.lacuna.jobs.store.JobIds;
import dev.lacuna.jobs.store.JobRepository;
import dev.lacuna.jobs.store.Parts;
import dev.lacuna.jobs.store.database.Storage;
import dev.lacuna.jobs.work.NodeServices;
import dev.lacuna.jobs.work.Rehearsals;
import dev.lacuna.methods.Progress;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Sample;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import dev.lacuna.solver.Solver;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Service;

/** {@link Jobs} on the database. */
@Service
class StoredJobs implements Jobs {

    private static final long NO_MORE_BLOCKS = -1;
    private static final UUID AFTER_ALL = new UUID(Long.MAX_VALUE, 0);

    private final Storage storage;
    private final JobRepository jobs;
    private final Parts parts;
    private final JobLookup views;
    private final Submissions submissions;
    private final Rehearsals rehearsals;
    private final Waiters waiters;
    private final Ledger ledger;
    private final Attempts attempts;

    StoredJobs(
            NodeServices node,
            JobRepository jobs,
            JobLookup views,
            Submissions submissions,
            Rehearsals rehearsals,
            Waiters waiters) {
        storage = node.storage();
        parts = node.parts();
        ledger = node.ledger();
        attempts = node.attempts();
        this.jobs = jobs;
        this.views = views;
        this.submissions = submissions;
        this.rehearsals = rehearsals;
        this.waiters = waiters;
    }

    @Override
    public Accepted submit(
            String owner, Problem problem, @Nullable String idempotencyKey, String requestDigest, boolean awaited) {
        attempts.announceWork();
        return idempotencyKey == null
                ? submissions.submit(owner, problem, awaited)
                : submissions.submitOnce(owner, problem, idempotencyKey, requestDigest, awaited);
    }

    @Override
    public List<Warning> admit(String owner, Problem problem) {
        submissions.admit(owner, problem);
        return Solver.warnings(problem);
    }

    @Override
    public boolean idle() {
        return attempts.idle();
    }

    @Override
    public Optional<Result> rehearse(Problem problem) {
        // The first search of any kind loads Hibernate's parser of queries, and a request with a key begins with this
        // one.
        storage.read(() -> jobs.findByIdempotencyKey(""));
        return rehearsals.rehearse(problem);
    }

    @Override
    public JobView find(String owner, String id) {
        return views.view(views.owned(owner, id));
    }

    @Override
    public Page<JobView> list(String owner, @Nullable Status status, int limit, @Nullable String cursor) {
        UUID before = cursor == null
                ? AFTER_ALL
                : JobIds.parse(cursor)
                        .orElseThrow(() -> new JobException(
                                JobException.Kind.BAD_CURSOR,
                                "The cursor is not valid. Pass the 'next' of the page before, as it is."));
        Limit oneMore = Limit.of(limit + 1);
        List<Job> found = storage.read(() -> status == null
                ? jobs.findByOwnerAndIdLessThanOrderByOwnerAscIdDesc(owner, before, oneMore)
                : jobs.findByOwnerAndStatusAndIdLessThanOrderByStatusAscOwnerAscIdDesc(owner, status, before, oneMore));
        return page(found.stream().map(views::view).toList(), limit, JobView::id);
    }

    @Override
    public CompletableFuture<JobView> whenEnded(String owner, String id, Duration patience) {
        return waiters.whenEnded(owner, id, patience);
    }

    @Override
    public long readingBytes(String owner, String id) {
        return views.owned(owner, id).largestPartBytes();
    }

    @Override
    public JobResult result(String owner, String id) {
        Job job = views.owned(owner, id);
        if (job.status().live()) {
            throw new JobException(
                    JobException.Kind.NO_RESULT,
                    "Job " + id + " is still " + job.status().id()
                            + ". Ask again later, or send 'Prefer: wait=60' to wait for it.");
        }
        if (job.status() == Status.FAILED) {
            throw new JobException(
                    JobException.Kind.NO_RESULT,
                    "Job " + id + " failed, and has no result. " + job.view().failure());
        }
        return new JobResult(
                job.id().toString(),
                load(job, Part.OUTLINE),
                storage.read(() -> parts.getFinal(job.id(), Part.RESULT)));
    }

    @Override
    public Problem problem(String owner, String id) {
        return load(views.owned(owner, id), Part.PROBLEM);
    }

    @Override
    public Problem outline(String owner, String id) {
        return load(views.owned(owner, id), Part.OUTLINE);
    }

    @Override
    public Page<HistoryPoint> history(String owner, String id, long after, int limit) {
        Job job = views.owned(owner, id);
        List<Progress> all = storage.read(() -> parts.find(job.id(), Part.HISTORY, Parts.ONLY))
                .orElse(List.of());
        Set<Long> stored = parts.numbers(job.id(), Part.ITERATE).collect(Collectors.toSet());
        List<HistoryPoint> points = all.stream()
                .filter(point -> point.iteration() > after)
                .map(point ->
                        HistoryPoint.of(point, stored.contains(point.iteration()) || job.endedAt(point.iteration())))
                .toList();
        return page(points, limit, point -> Long.toString(point.iteration()));
    }

    @Override
    public Completion iterate(String owner, String id, long iteration) {
        Job job = views.owned(owner, id);
        if (job.endedAt(iteration)) {
            return Objects.requireNonNull(load(job, Part.RESULT).completion());
        }
        return storage.read(() -> parts.find(job.id(), Part.ITERATE, iteration))
                .orElseThrow(() -> new JobException(
                        JobException.Kind.NOT_FOUND,
                        "Job " + id + " has not stored iteration " + iteration
                                + ". Its history marks those that it has, and solver.keepEvery stores more."));
    }

    @Override
    public Iterable<Sample> samples(String owner, String id) {
        Job job = views.owned(owner, id);
        if (!job.sampled()) {
            throw new JobException(
                    JobException.Kind.NOT_FOUND,
                    "Job " + id + " has no samples. Submit the problem with the field 'samples' to get them.");
        }
        // A stream's iterator takes in one element of the source at a time, so one block is in memory.
        return () -> Stream.concat(parts.numbers(job.id(), Part.BLOCK), Stream.of(NO_MORE_BLOCKS))
                .flatMap(block -> block(owner, job, block).stream())
                .iterator();
    }

    /** The blocks of a job that is deleted meanwhile run out early, which must not pass for their end. */
    private List<Sample> block(String owner, Job job, long block) {
        if (block == NO_MORE_BLOCKS) {
            views.owned(owner, job.id().toString());
            return List.of();
        }
        return storage.read(() -> parts.get(job.id(), Part.BLOCK, block)).samples();
    }

    @Override
    public JobView cancel(String owner, String id) {
        Job job = views.owned(owner, id);
        if (job.status().live()) {
            job = ledger.cancel(job.id());
            attempts.stop(job.id(), Attempt.Stop.CANCELLED);
        }
        return views.view(job);
    }

    @Override
    public void delete(String owner, String id) {
        UUID job = views.owned(owner, id).id();
        ledger.delete(List.of(job));
    }

    private <T> T load(Job job, Part<T> part) {
        return storage.read(() -> parts.get(job.id(), part, Parts.ONLY));
    }

    private static <T> Page<T> page(List<T> items, int limit, Function<T, String> cursor) {
        return items.size() <= limit
                ? new Page<>(items, null)
                : new Page<>(items.subList(0, limit), cursor.apply(items.get(limit - 1)));
    }
}
