package dev.lacuna.jobs.work;

import dev.lacuna.jobs.JobException;
import dev.lacuna.jobs.codec.Part;
import dev.lacuna.jobs.queue.Attempt;
import dev.lacuna.jobs.queue.Ledger;
import dev.lacuna.jobs.store.Lane;
import dev.lacuna.jobs.store.Ticket;
import dev.lacuna.jobs.store.database.ServiceThreads;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a task that a scheduler has picked through one attempt: admission, beginning, work and outcome. */
final class Worker {

    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    private final NodeServices node;
    private final LanePool quick;
    private final LanePool main;
    private final ScheduledExecutorService supervisors;

    Worker(NodeServices node, LanePool quick, LanePool main, ScheduledExecutorService supervisors) {
        this.node = node;
        this.quick = quick;
        this.main = main;
        this.supervisors = supervisors;
    }

    /** Returns whether the task is to stay in its lane, for another attempt. */
    boolean execute(Lane lane, Ticket ticket, long taskVersion) {
        // What is too large for this node takes the whole lane, and fails below if it is too large for the main one.
        long bytes = Math.min(ticket.memoryBytes(), node.memory().bytes(lane));
        Optional<LanePool.Slot> admitted = (lane == Lane.QUICK ? quick : main)
                .admit(bytes, () -> !node.attempts().closing() && node.ledger().wanted(ticket));
        if (admitted.isEmpty()) {
            return node.attempts().closing();
        }
        Attempt attempt = new Attempt(ticket, lane, taskVersion);
        try (LanePool.Slot slot = admitted.get()) {
            node.attempts().add(attempt);
            return node.attempts().closing() || attempt(attempt, slot) || orphaned(attempt);
        } finally {
            node.attempts().remove(attempt);
        }
    }

    /**
     * A database that failed may come back without an attempt's beginning, and then has no other task for the share.
     * Where a successor does exist, the task's version has moved on, and keeping it changes nothing.
     */
    private boolean orphaned(Attempt attempt) {
        return attempt.stoppedAs(Attempt.Stop.LOST)
                && node.patiently(() -> node.ledger().wanted(attempt.ticket()));
    }

    private boolean attempt(Attempt attempt, LanePool.Slot slot) {
        Optional<Ledger.Beginning> beginning =
                node.patiently(() -> node.ledger().begin(attempt));
        if (beginning.isEmpty()) {
            return false;
        }
        LOG.debug(
                "Began{}",
                beginning.get().job().sampled() ? " share " + attempt.ticket().share() : "");
        try {
            return supervise(attempt, prepare(attempt, beginning.get()), slot);
        } catch (JobException fault) {
            if (fault.kind() == JobException.Kind.NOT_FOUND) {
                return false;
            }
            throw fault;
        } catch (InvalidProblemException refusal) {
            return fail(attempt, String.valueOf(refusal.getMessage()));
        } catch (OutOfMemoryError fault) {
            node.health().observe(fault);
            throw fault;
        } catch (RuntimeException fault) {
            node.health().observe(fault);
            LOG.error("The solver failed", fault);
            return fail(attempt, "The solver failed, which is a fault in Lacuna. The service's log has the details.");
        }
    }

    private ShareWork prepare(Attempt attempt, Ledger.Beginning beginning) {
        long bytes = attempt.ticket().memoryBytes();
        if (bytes > node.memory().bytes(Lane.MAIN)) {
            throw InvalidProblemException.tooLarge("", node.memory().tooLarge(bytes));
        }
        Problem problem = node.read(() -> node.parts().getFinal(attempt.job(), Part.PROBLEM));
        return problem.samples() == null
                ? new SingleRun(node, attempt, problem, beginning.untried())
                : new SampleRun(node, attempt, problem, beginning);
    }

    private boolean supervise(Attempt attempt, ShareWork work, LanePool.Slot slot) {
        Future<?> supervision =
                ServiceThreads.repeat(supervisors, Supervisor.TICK, new Supervisor(attempt, work, slot, quick, main));
        try {
            return work.run();
        } finally {
            supervision.cancel(false);
        }
    }

    private boolean fail(Attempt attempt, String why) {
        node.record(attempt, (job, share) -> node.endings().fail(job, why));
        return false;
    }
}
