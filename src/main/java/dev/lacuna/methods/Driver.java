package dev.lacuna.methods;

import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Owns the limits, the cancelling, the progress and the record of stages for one run, on one thread. Either hand it an
 * iteration to {@link #run}, or loop yourself:
 *
 * <pre>{@code
 * driver.begin(Stage.POLISH);
 * while (driver.proceed() && !converged) { ...; driver.step(residual); }
 * }</pre>
 */
public final class Driver {

    /** Why a run may not go on. */
    public enum Stop {
        ITERATION_LIMIT,
        TIME_LIMIT,
        CANCELLED
    }

    private final Limits limits;
    private final Monitor monitor;
    private final Reporter reporter;
    private final List<Stage> stages;
    private final long origin;
    private long iterations;
    private @Nullable String stage;
    private long stageFirstIteration;
    private double stageBegan;
    private double residual = Double.NaN;
    private @Nullable Watch watch;
    private @Nullable Stop stop;

    /** A run that goes on from {@code from}'s counts. {@code keepEvery} is 0 where the user did not choose. */
    public Driver(Limits limits, Monitor monitor, long keepEvery, Checkpoint from) {
        this.limits = limits;
        this.monitor = monitor;
        reporter = new Reporter(monitor, keepEvery, from.iterations());
        stages = new ArrayList<>(from.stages());
        iterations = from.iterations();
        origin = System.nanoTime() - (long) (from.seconds() * 1e9);
    }

    /**
     * A silent driver for a part of the work, which may run on another thread. It shares this one's deadline and
     * cancelling, and has its own count: add that to this one by {@link #advance}.
     */
    public Driver child(long maxIterations) {
        Monitor cancelling = new Monitor() {
            @Override
            public boolean cancelled() {
                return monitor.cancelled();
            }
        };
        return new Driver(
                new Limits(maxIterations, limits.timeLimitSeconds() - seconds()), cancelling, 0, Checkpoint.NONE);
    }

    /** Says where shadows and checkpoints come from, from now on. */
    public void watch(Watch watch) {
        this.watch = watch;
    }

    /** Ends the current stage and begins this one. A stage that ran before under the same name is added to. */
    public void begin(String name) {
        if (!name.equals(stage)) {
            List<Stage> closed = stages();
            stages.clear();
            stages.addAll(closed);
            stage = name;
            stageFirstIteration = iterations;
            stageBegan = seconds();
            reporter.position(iterations, name, residual, stageBegan);
        }
    }

    /**
     * Steps under this stage name until {@code done} accepts a residual, {@code steps} are taken, or the run must stop.
     *
     * @return whether {@code done} accepted one
     */
    public boolean run(String name, Iteration iteration, long steps, DoublePredicate done) {
        for (long taken = 0; taken < steps && proceed(); taken++) {
            begin(name);
            double reached = iteration.step();
            step(reached);
            if (done.test(reached)) {
                return true;
            }
        }
        return false;
    }

    /** Whether another step is allowed. */
    public boolean proceed() {
        if (!interrupted() && iterations >= limits.maxIterations()) {
            stop = Stop.ITERATION_LIMIT;
        }
        return stop == null;
    }

    /** Whether the run is cancelled or out of time. Ask it inside long work that is not made of counted steps. */
    public boolean interrupted() {
        if (monitor.cancelled()) {
            stop = Stop.CANCELLED;
        } else if (stop == null && seconds() >= limits.timeLimitSeconds()) {
            stop = Stop.TIME_LIMIT;
        }
        return stop == Stop.CANCELLED || stop == Stop.TIME_LIMIT;
    }

    /** Counts one step of the current stage. */
    public void step(double residual) {
        advance(1, residual);
    }

    /** Counts several steps of the current stage at once. */
    public void advance(long steps, double residual) {
        if (stage == null) {
            throw new IllegalStateException("A step outside any stage");
        }
        iterations += steps;
        this.residual = residual;
        reporter.step(iterations, stage, residual, seconds(), watch);
        if (watch != null && monitor.wantsCheckpoint()) {
            monitor.checkpoint(checkpoint());
        }
    }

    /** Closes the history with the completion that the run returns. */
    public void finish(@Nullable Completion last, double relativeErrorDb) {
        reporter.finish(
                new Progress(iterations, stage == null ? Stage.START : stage, residual, relativeErrorDb, seconds()),
                last);
    }

    public Checkpoint checkpoint() {
        return new Checkpoint(iterations, seconds(), stages(), watch == null ? Map.of() : watch.state());
    }

    /** What ended the run, or null where nothing has. */
    public @Nullable Stop stop() {
        return stop;
    }

    public long iterations() {
        return iterations;
    }

    public long remainingIterations() {
        return Math.max(0, limits.maxIterations() - iterations);
    }

    public double seconds() {
        return (System.nanoTime() - origin) * 1e-9;
    }

    /** What ran so far, in the order in which each first began. */
    public List<Stage> stages() {
        List<Stage> all = new ArrayList<>(stages);
        if (stage != null) {
            Stage current = new Stage(stage, iterations - stageFirstIteration, seconds() - stageBegan);
            int earlier = all.stream().map(Stage::name).toList().indexOf(stage);
            if (earlier < 0) {
                all.add(current);
            } else {
                all.set(earlier, all.get(earlier).plus(current));
            }
        }
        return List.copyOf(all);
    }
}
