package dev.lacuna.jobs.work;

import dev.lacuna.jobs.JobView;
import dev.lacuna.jobs.codec.Part;
import dev.lacuna.jobs.queue.Attempt;
import dev.lacuna.jobs.store.Job;
import dev.lacuna.jobs.store.Lane;
import dev.lacuna.jobs.store.Parts;
import dev.lacuna.jobs.store.Ticket;
import dev.lacuna.jobs.store.database.ServiceThreads;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * Tries a tiny problem before it is stored, while its client waits. If it is done within moments, the job and its result
 * take one commit, and never see the queue. If not, the try is dropped and the job starts afresh, so the answer is the same.
 */
@Component
public class Trials implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Trials.class);
    private static final long MOST_CELLS = 16 * 16;
    private static final Duration PATIENCE = Duration.ofMillis(30);

    /** A try that was done in time. */
    public final class Ending {
        private final Job job;
        private final Problem problem;
        private final SingleRun run;
        private final Result result;

        private Ending(Job job, Problem problem, SingleRun run, Result result) {
            this.job = job;
            this.problem = problem;
            this.run = run;
            this.result = result;
        }

        public Result result() {
            return result;
        }

        /** Stores the new job with its problem and its end, durably. */
        public JobView store() {
            return node.storage().writeRowsDurably(() -> {
                node.parts().add(job, Part.PROBLEM, Parts.ONLY, problem);
                job.start(job.createdAt());
                run.endNew(job, result);
                job.insertEnded(jdbc);
                return job.view();
            });
        }
    }

    private final NodeServices node;
    private final JdbcTemplate jdbc;

    /** A request's own thread has too small a stack for LAPACK, and could not leave a step that takes long. */
    private final ThreadPoolExecutor threads;

    Trials(NodeServices node, JdbcTemplate jdbc) {
        this.node = node;
        this.jdbc = jdbc;
        int count = Math.max(1, node.settings().workerCount());
        threads = new ThreadPoolExecutor(
                count,
                count,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(16 * count),
                ServiceThreads.named("worker-trial", Parallel.STACK_BYTES));
    }

    /** Nothing where the job has to be queued. */
    public Optional<Ending> attempt(Job job, Problem problem) {
        if (!suits(job, problem)) {
            return Optional.empty();
        }
        Attempt attempt = new Attempt(new Ticket(job.id(), 0, 0), Lane.QUICK, 0);
        SingleRun run = new SingleRun(node, attempt, problem, true);
        try {
            Future<Result> solving = threads.submit(run::solve);
            try {
                Result result = solving.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
                return Optional.of(new Ending(job, problem, run, run.withIterateWarning(result)));
            } finally {
                attempt.stop(Attempt.Stop.LOST);
                solving.cancel(false);
            }
        } catch (TimeoutException | RejectedExecutionException | ExecutionException unfinished) {
            // A worker meets the same failure, and reports it.
            LOG.trace("Left to the queue", unfinished);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("A submission was interrupted", interrupt);
        }
        return Optional.empty();
    }

    private boolean suits(Job job, Problem problem) {
        return node.settings().workerCount() > 0
                && job.lane() == Lane.QUICK
                && (long) problem.rows() * problem.columns() <= MOST_CELLS
                && problem.samples() == null
                && problem.solver().resume() == null;
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}
