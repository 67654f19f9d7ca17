package dev.lacuna.jobs.work;

import dev.lacuna.jobs.queue.Attempt;
import dev.lacuna.jobs.store.Lane;
import dev.lacuna.methods.Checkpoint;
import dev.lacuna.methods.Monitor;
import dev.lacuna.methods.Progress;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The monitor of a job's run. It only fills slots, which another thread empties, so storing never stalls the solver. */
final class RunRecorder implements Monitor {

    /** Checkpoints may take one part in this many of a run's time. */
    private static final int COST_RATIO = 20;

    /** Nobody watches a run as short as this, and a few large iterates would add much to its time. */
    private static final Duration BRIEF = Duration.ofSeconds(1);

    private final Attempt attempt;
    private final RunTrace trace;
    private final long intervalNanos;
    private final long iteratesFrom;
    private long nextCheckpoint;
    private volatile boolean checkpointDue;
    private volatile @Nullable Checkpoint checkpoint;
    private long copyNanos;
    private volatile long askedAt;

    RunRecorder(Attempt attempt, Problem problem, RunTrace trace, Duration checkpointInterval) {
        this.attempt = attempt;
        this.trace = trace;
        intervalNanos = checkpointInterval.toNanos();
        nextCheckpoint = System.nanoTime() + intervalNanos;
        iteratesFrom = System.nanoTime() + (hasCostlyIterates(problem) ? BRIEF.toNanos() : 0);
    }

    /** Whether they are large dense matrices, which nobody has asked for. */
    private static boolean hasCostlyIterates(Problem problem) {
        return problem.solver().keepEvery() == null
                && (problem.constraint().semidefinite() || problem.constraint().stochastic())
                && !MemoryPlan.isSmall(problem);
    }

    /** Looks at the clock, which spares the solver doing so at every step. A turn in the quick lane is too short to save. */
    synchronized void tick() {
        if (attempt.lane() == Lane.MAIN
                && !attempt.stopped()
                && checkpoint == null
                && System.nanoTime() - nextCheckpoint >= 0) {
            checkpointDue = true;
        }
    }

    /** The checkpoint that waits to be stored. */
    @Nullable
    Checkpoint unsaved() {
        return checkpoint;
    }

    /** Empties the slot, and sets the time of the next checkpoint by what this one cost. */
    synchronized void saved(Checkpoint stored, long storeNanos) {
        nextCheckpoint = askedAt + Math.max(intervalNanos, COST_RATIO * (copyNanos + storeNanos));
        if (stored.equals(checkpoint)) {
            checkpoint = null;
        }
    }

    @Override
    public boolean cancelled() {
        return attempt.stopped();
    }

    @Override
    public boolean listens() {
        return true;
    }

    @Override
    public void progress(Progress progress) {
        attempt.reach(progress);
    }

    @Override
    public void history(Progress progress) {
        trace.add(progress);
    }

    @Override
    public boolean wantsIterate() {
        return !trace.full() && System.nanoTime() - iteratesFrom >= 0;
    }

    @Override
    public void iterate(long iteration, Completion shadow) {
        trace.add(iteration, shadow);
    }

    @Override
    public boolean wantsCheckpoint() {
        if (!checkpointDue) {
            return false;
        }
        askedAt = System.nanoTime();
        return true;
    }

    @Override
    public synchronized void checkpoint(Checkpoint state) {
        copyNanos = System.nanoTime() - askedAt;
        checkpoint = state;
        checkpointDue = false;
    }

    /** An evicted run starts afresh, since going on from a checkpoint would make its answer depend on the load. */
    @Override
    public synchronized void stopped(Checkpoint state) {
        if (!attempt.stoppedAs(Attempt.Stop.EVICTED)) {
            checkpoint = state;
        }
    }
}
