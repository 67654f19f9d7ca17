package dev.lacuna.jobs.store;

import dev.lacuna.jobs.HistoryPoint;
import dev.lacuna.jobs.JobView;
import dev.lacuna.methods.Progress;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Status;
import dev.lacuna.solver.SampleBlock;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;

/** A job's scalars, which are cheap to rewrite, and the changes of its state. Its large values are {@link Part}s. */
@Entity
public final class Job {

    private static final String INSERT_ENDED = """
            insert into job (id, owner, idempotency_key, request_digest, name, kind, status, reason, lane, has_completion,
                largest_part_bytes, created_at, started_at, finished_at, stage, iteration, residual, seconds,
                cancel_requested, samples_finished, shares_opened)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, false, 0, 1)""";

    @Id
    private UUID id;

    private String owner;

    private @Nullable String idempotencyKey;

    private @Nullable String requestDigest;
    private @Nullable String name;

    @Enumerated(EnumType.STRING)
    private Constraint kind;

    @Enumerated(EnumType.STRING)
    private Status status;

    @Enumerated(EnumType.STRING)
    private @Nullable Reason reason;

    @Enumerated(EnumType.STRING)
    private Lane lane;

    private @Nullable String failure;
    private boolean cancelRequested;
    private boolean hasCompletion;
    private long largestPartBytes;

    private Instant createdAt;
    private @Nullable Instant startedAt;
    private @Nullable Instant finishedAt;

    private @Nullable String stage;
    private long iteration;
    private @Nullable Double residual;
    private double seconds;

    private @Nullable Integer samples;
    private int samplesFinished;
    private int sharesOpened;
    private @Nullable Instant clockedUntil;

    Job() {}

    public Job(String owner, Problem problem, Lane lane, Instant now) {
        id = JobIds.next(now);
        this.owner = owner;
        this.lane = lane;
        name = problem.name();
        kind = problem.constraint();
        samples = problem.samples();
        status = Status.QUEUED;
        createdAt = now;
        sharesOpened = 1;
    }

    /** Stores a new job that has ended already, and so will not change. Hibernate would take longer over it than its solve. */
    public void insertEnded(JdbcTemplate jdbc) {
        jdbc.update(INSERT_ENDED, row -> {
            row.setObject(1, id);
            row.setString(2, owner);
            row.setString(3, idempotencyKey);
            row.setString(4, requestDigest);
            row.setString(5, name);
            row.setString(6, kind.name());
            row.setString(7, status.name());
            row.setString(8, reason == null ? null : reason.name());
            row.setString(9, lane.name());
            row.setBoolean(10, hasCompletion);
            row.setLong(11, largestPartBytes);
            row.setObject(12, createdAt.atOffset(ZoneOffset.UTC));
            row.setObject(13, Objects.requireNonNull(startedAt).atOffset(ZoneOffset.UTC));
            row.setObject(14, Objects.requireNonNull(finishedAt).atOffset(ZoneOffset.UTC));
            row.setString(15, stage);
            row.setLong(16, iteration);
            row.setObject(17, residual);
            row.setDouble(18, seconds);
        });
    }

    public void answers(String idempotencyKey, String requestDigest) {
        this.idempotencyKey = idempotencyKey;
        this.requestDigest = requestDigest;
    }

    public void start(Instant now) {
        status = Status.RUNNING;
        startedAt = Objects.requireNonNullElse(startedAt, now);
    }

    public void waitAgain() {
        status = Status.QUEUED;
    }

    public void leaveQuickLane() {
        lane = Lane.MAIN;
    }

    public void requestCancel() {
        cancelRequested = true;
    }

    public void reach(Progress progress) {
        stage = progress.stage();
        iteration = progress.iteration();
        residual = HistoryPoint.known(progress.residual());
        seconds = progress.seconds();
    }

    public void count(SampleBlock block) {
        samplesFinished += block.samples().size();
        for (Stage ran : block.stages()) {
            iteration += ran.iterations();
            stage = ran.name();
        }
    }

    /** Counts the time that a share has run since {@code began}, but for what another share has counted already. */
    public void clock(Instant began, Instant now) {
        Instant from = clockedUntil != null && clockedUntil.isAfter(began) ? clockedUntil : began;
        if (now.isAfter(from)) {
            seconds += Duration.between(from, now).toNanos() * 1e-9;
            clockedUntil = now;
        }
        stage = Objects.requireNonNullElse(stage, Stage.START);
    }

    /** Says whether this share is the next to be queued, and counts it as queued if so. */
    public boolean open(int share) {
        boolean next = share == sharesOpened;
        sharesOpened += next ? 1 : 0;
        return next;
    }

    void holds(long partBytes) {
        largestPartBytes = Math.max(largestPartBytes, partBytes);
    }

    public void finish(Result result, Instant now) {
        status = result.status();
        reason = result.reason();
        iteration = result.iterations();
        seconds = result.seconds();
        hasCompletion = result.completion() != null;
        finishedAt = now;
    }

    public void fail(String why, Instant now) {
        status = Status.FAILED;
        failure = why;
        finishedAt = now;
    }

    /** Whether the result's completion stands for this iteration's shadow, which is then not stored a second time. */
    public boolean endedAt(long iteration) {
        return hasCompletion && samples == null && this.iteration == iteration;
    }

    public boolean belongsTo(String owner) {
        return this.owner.equals(owner);
    }

    public boolean wasRequestedAs(String requestDigest) {
        return requestDigest.equals(this.requestDigest);
    }

    public String owner() {
        return owner;
    }

    public int samplesFinished() {
        return samplesFinished;
    }

    public UUID id() {
        return id;
    }

    public Status status() {
        return status;
    }

    public Lane lane() {
        return lane;
    }

    public boolean cancelRequested() {
        return cancelRequested;
    }

    public boolean sampled() {
        return samples != null;
    }

    public boolean hasCompletion() {
        return hasCompletion;
    }

    public double seconds() {
        return seconds;
    }

    public long largestPartBytes() {
        return largestPartBytes;
    }

    public Instant createdAt() {
        return createdAt;
    }

    public JobView view() {
        JobView.Position position = stage == null
                ? null
                : new JobView.Position(stage, iteration, residual, seconds, sampled() ? samplesFinished : null);
        return new JobView(
                id.toString(),
                name,
                kind,
                status,
                reason,
                failure,
                createdAt,
                startedAt,
                finishedAt,
                position,
                samples);
    }
}
