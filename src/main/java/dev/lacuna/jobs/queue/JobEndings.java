package dev.lacuna.jobs.queue;

import dev.lacuna.jobs.JobView;
import dev.lacuna.jobs.codec.Part;
import dev.lacuna.jobs.store.Job;
import dev.lacuna.jobs.store.Parts;
import dev.lacuna.jobs.store.Share;
import dev.lacuna.jobs.store.ShareRepository;
import dev.lacuna.jobs.store.database.ServiceThreads;
import dev.lacuna.jobs.store.database.Storage;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Status;
import dev.lacuna.solver.Solver;
import dev.lacuna.solver.Tally;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** The ways in which a job ends. Each runs in a transaction of the {@link Ledger}, which has locked the job. */
@Component
public class JobEndings {

    private static final Logger LOG = LoggerFactory.getLogger(JobEndings.class);

    private final Storage storage;
    private final EntityManager entities;
    private final ShareRepository shares;
    private final Parts parts;
    private final Solver solver;
    private final Attempts attempts;
    private final Waiters waiters;
    private final JobMetrics metrics;
    private final Clock clock;

    JobEndings(
            Storage storage,
            EntityManager entities,
            ShareRepository shares,
            Parts parts,
            Solver solver,
            Attempts attempts,
            Waiters waiters,
            JobMetrics metrics,
            Clock clock) {
        this.storage = storage;
        this.entities = entities;
        this.shares = shares;
        this.parts = parts;
        this.solver = solver;
        this.attempts = attempts;
        this.waiters = waiters;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** Ends a job that has no result stored, and no other share left. */
    public void finish(Job job, Share last, Result result) {
        entities.remove(last);
        conclude(job, result);
    }

    /** Ends a single run that no worker holds, with the best that it has stored. */
    void cancel(Job job) {
        cancel(job, bestStored(job));
    }

    void cancel(Job job, Result result) {
        removeShares(job);
        parts.remove(job, Part.RESULT);
        conclude(job, result);
    }

    public void fail(Job job, String why) {
        removeShares(job);
        parts.remove(job, Part.RESULT);
        job.fail(why, clock.instant());
        announce(job);
    }

    void remove(Job job) {
        removeShares(job);
        parts.removeAll(job);
        entities.remove(job);
        storage.onceDurable(() -> {
            attempts.stop(job.id(), Attempt.Stop.LOST);
            waiters.release(job.id());
        });
    }

    /** The result of the blocks of samples that are stored, taken in their order and one at a time. */
    public Result fold(Job job, boolean cancelled) {
        Tally tally =
                solver.sampling(parts.get(job.id(), Part.PROBLEM, Parts.ONLY)).tally();
        parts.numbers(job.id(), Part.BLOCK).forEach(block -> tally.add(parts.get(job.id(), Part.BLOCK, block)));
        return tally.result(job.seconds(), cancelled);
    }

    /** What the last worker left as it handed back, or after a crash the newest iterate, whichever came later. */
    private Result bestStored(Job job) {
        Problem outline = parts.get(job.id(), Part.OUTLINE, Parts.ONLY);
        Result left = parts.find(job.id(), Part.RESULT, Parts.ONLY)
                .orElseGet(() -> Result.empty(Status.CANCELLED, null, outline.objective()));
        long newest = parts.numbers(job.id(), Part.ITERATE).reduce(0L, Math::max);
        if (newest <= left.iterations()) {
            return left;
        }
        return new Result(
                Status.CANCELLED,
                null,
                left.objective(),
                null,
                parts.get(job.id(), Part.ITERATE, newest),
                null,
                newest,
                job.seconds(),
                List.of(),
                Map.of(),
                List.of(),
                outline.warnings(),
                null,
                null);
    }

    /** Ends a job that has no result stored, and no share. */
    public void conclude(Job job, Result result) {
        parts.addFinal(job, Part.RESULT, result);
        job.finish(result, clock.instant());
        announce(job);
    }

    private void removeShares(Job job) {
        shares.findByJobId(job.id()).forEach(entities::remove);
    }

    private void announce(Job job) {
        storage.onceDurable(() -> ServiceThreads.runForJob(job.id(), () -> {
            JobView view = job.view();
            metrics.ended(view);
            waiters.ended(job);
            LOG.info("Ended {}{}", view.status().id(), view.failure() == null ? "" : ": " + view.failure());
        }));
    }
}
