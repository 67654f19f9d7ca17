package dev.lacuna.jobs.service;

import dev.lacuna.jobs.Accepted;
import dev.lacuna.jobs.JobException;
import dev.lacuna.jobs.JobResult;
import dev.lacuna.jobs.JobView;
import dev.lacuna.jobs.codec.Part;
import dev.lacuna.jobs.queue.JobLookup;
import dev.lacuna.jobs.queue.JobMetrics;
import dev.lacuna.jobs.queue.QueueLimit;
import dev.lacuna.jobs.store.Job;
import dev.lacuna.jobs.store.JobRepository;
import dev.lacuna.jobs.store.Lane;
import dev.lacuna.jobs.store.Parts;
import dev.lacuna.jobs.store.Share;
import dev.lacuna.jobs.store.Ticket;
import dev.lacuna.jobs.store.database.ServiceThreads;
import dev.lacuna.jobs.work.NodeServices;
import dev.lacuna.jobs.work.Trials;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import dev.lacuna.solver.Solver;
import jakarta.persistence.LockModeType;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Turns a problem into a stored job, with a task in its lane or with its result, all in one transaction. */
@Component
class Submissions {

    private static final Logger LOG = LoggerFactory.getLogger(Submissions.class);
    private static final String RESUME = "/solver/resume";

    /** What a job needs of memory, and the job that it goes on from. */
    record Admission(long memoryBytes, Optional<Job> resumed) {}

    private final NodeServices node;
    private final JobRepository jobs;
    private final JobLookup views;
    private final QueueLimit limit;
    private final StorageLimit space;
    private final Trials trials;
    private final JobMetrics metrics;

    Submissions(
            NodeServices node,
            JobRepository jobs,
            JobLookup views,
            QueueLimit limit,
            StorageLimit space,
            Trials trials,
            JobMetrics metrics) {
        this.node = node;
        this.jobs = jobs;
        this.views = views;
        this.limit = limit;
        this.space = space;
        this.trials = trials;
        this.metrics = metrics;
    }

    Accepted submit(String owner, Problem problem, boolean awaited) {
        return store(owner, problem, awaited, job -> {});
    }

    /** Of retries that arrive together one stores the job. A unique index stops the others, which then find it. */
    Accepted submitOnce(String owner, Problem problem, String idempotencyKey, String requestDigest, boolean awaited) {
        String key = hash(owner + "\n" + idempotencyKey);
        String digest = hash(requestDigest);
        return earlier(key, digest).orElseGet(() -> {
            try {
                return store(owner, problem, awaited, job -> job.answers(key, digest));
            } catch (RuntimeException fault) {
                return earlier(key, digest).orElseThrow(() -> fault);
            }
        });
    }

    private Optional<Accepted> earlier(String key, String digest) {
        Optional<Job> found = node.storage().read(() -> jobs.findByIdempotencyKey(key));
        if (found.isPresent()) {
            // Its own request may not have got it to the disk yet.
            found = node.storage().writeDurably(() -> jobs.findByIdempotencyKey(key));
        }
        if (found.isPresent() && !found.get().wasRequestedAs(digest)) {
            throw new JobException(
                    JobException.Kind.KEY_REUSED,
                    "This Idempotency-Key belongs to job " + found.get().id()
                            + ", which came from a different request. Use a new key for a new request.");
        }
        return found.map(job -> new Accepted(views.view(job), null));
    }

    /** Throws what is wrong with the problem itself. */
    Admission admit(String owner, Problem problem) {
        Solver.validate(problem);
        long bytes = node.memory().estimate(problem);
        space.admit(problem);
        return new Admission(
                bytes, Optional.ofNullable(problem.solver().resume()).map(id -> resumable(owner, id, problem)));
    }

    private Accepted store(String owner, Problem problem, boolean awaited, Consumer<Job> mark) {
        Admission admission = admit(owner, problem);
        limit.admit(owner);
        Lane lane = node.memory().lane(problem, admission.memoryBytes());
        Job job = new Job(owner, problem, lane, node.clock().instant());
        mark.accept(job);
        Optional<Trials.Ending> ending = awaited ? trials.attempt(job, problem) : Optional.empty();
        JobView view = ending.map(Trials.Ending::store).orElseGet(() -> queue(job, problem, admission));
        metrics.submitted(view);
        return new Accepted(
                view,
                ending.map(end -> new JobResult(view.id(), problem, end.result()))
                        .orElse(null));
    }

    private JobView queue(Job job, Problem problem, Admission admission) {
        JobView view = node.storage().writeDurably(() -> {
            node.parts().addFinal(job, Part.PROBLEM, problem);
            admission.resumed().ifPresent(old -> inherit(old, job));
            Ticket ticket = new Ticket(job.id(), 0, admission.memoryBytes());
            node.entities().persist(new Share(ticket));
            node.queue().add(job, ticket, problem);
            node.entities().persist(job);
            return job.view();
        });
        ServiceThreads.runForJob(
                job.id(),
                () -> LOG.info("Queued {}, {} by {}", problem.constraint().id(), problem.rows(), problem.columns()));
        return view;
    }

    private Job resumable(String owner, String id, Problem problem) {
        Job old = views.find(owner, id).orElseThrow(() -> noSuchJob(id));
        if (problem.samples() != null) {
            throw InvalidProblemException.wrong(
                    RESUME, "solver.resume cannot go with samples, whose runs each start from their seed. Drop one.");
        }
        if (old.status().live()) {
            throw InvalidProblemException.wrong(
                    RESUME, "solver.resume names a job that has not ended. Wait for job " + id + ", or cancel it.");
        }
        if (!old.hasCompletion()) {
            throw InvalidProblemException.wrong(
                    RESUME,
                    "solver.resume names a job that ended " + old.status().id()
                            + " with no iterate to go on from. Submit the problem without it.");
        }
        Problem before = node.storage()
                .read(() -> node.parts().find(old.id(), Part.OUTLINE, Parts.ONLY))
                .orElseThrow(() -> noSuchJob(id));
        if (!describe(before).equals(describe(problem))) {
            throw InvalidProblemException.wrong(
                    RESUME,
                    "solver.resume names a job that is " + describe(before) + ", but this problem is "
                            + describe(problem) + ". They must be of the same constraint and shape.");
        }
        return old;
    }

    /** Copies what the new job goes on from, under a lock that keeps the old one from being deleted half way. */
    private void inherit(Job old, Job job) {
        if (node.entities().find(Job.class, old.id(), LockModeType.PESSIMISTIC_WRITE) == null) {
            throw noSuchJob(old.id().toString());
        }
        node.parts().copy(old.id(), Part.RESULT, job, Part.RESUMED_RESULT);
        node.parts().copy(old.id(), Part.CHECKPOINT, job, Part.RESUMED_CHECKPOINT);
    }

    private static InvalidProblemException noSuchJob(String id) {
        return InvalidProblemException.wrong(
                RESUME, "solver.resume names no job: there is no " + id + ". Give the id of a job that has ended.");
    }

    private static String describe(Problem problem) {
        return problem.constraint().id() + ", " + problem.rows() + " by " + problem.columns();
    }

    private static String hash(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java has SHA-256", impossible);
        }
    }
}
