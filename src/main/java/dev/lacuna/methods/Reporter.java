package dev.lacuna.methods;

import dev.lacuna.problem.Completion;
import org.jspecify.annotations.Nullable;

/** Decides which steps the monitor hears of, so that a run of any length reports little and stays fast. */
final class Reporter {

    private static final double PROGRESS_SECONDS = 0.05;

    /** The history has every step up to this one, and then gaps of this fraction of the count. */
    private static final int HISTORY_DENSITY = 50;

    /** The relative error costs a projection, so it may take one part in this many of the run's time. */
    private static final int ERROR_COST_RATIO = 20;

    private static final double ALWAYS_AFFORDABLE_SECONDS = 0.05;

    private final Monitor monitor;
    private final long keepEvery;
    private double lastProgress = Double.NEGATIVE_INFINITY;
    private double errorSeconds;
    private long nextHistory;
    private long nextIterate;

    /** The newest point waits here, so that the final one can take its place if no step follows. */
    private @Nullable Progress pending;

    private @Nullable Completion pendingShadow;

    Reporter(Monitor monitor, long keepEvery, long iterations) {
        this.monitor = monitor;
        this.keepEvery = keepEvery;
        nextHistory = iterations + 1;
        nextIterate = iterateAfter(iterations);
    }

    void position(long iteration, String stage, double residual, double seconds) {
        if (seconds - lastProgress >= PROGRESS_SECONDS) {
            lastProgress = seconds;
            monitor.progress(new Progress(iteration, stage, residual, Double.NaN, seconds));
        }
    }

    void step(long iteration, String stage, double residual, double seconds, @Nullable Watch watch) {
        if (!monitor.listens()) {
            return;
        }
        position(iteration, stage, residual, seconds);
        flushBefore(iteration);
        boolean keep = watch != null && iteration >= nextIterate && monitor.wantsIterate();
        if (watch != null && keep) {
            pendingShadow = watch.shadow();
            nextIterate = iterateAfter(iteration);
        }
        if (keep || iteration >= nextHistory) {
            double error = error(watch, keep ? pendingShadow : null, seconds);
            pending = new Progress(iteration, stage, residual, error, seconds);
            nextHistory = iteration + Math.max(1, iteration / HISTORY_DENSITY);
        }
    }

    void finish(Progress last, @Nullable Completion completion) {
        flushBefore(last.iteration());
        monitor.progress(last);
        monitor.history(last);
        if (completion != null) {
            monitor.iterate(last.iteration(), completion);
        }
    }

    private void flushBefore(long iteration) {
        if (pending != null && pending.iteration() < iteration) {
            monitor.history(pending);
            if (pendingShadow != null) {
                monitor.iterate(pending.iteration(), pendingShadow);
            }
            pending = null;
            pendingShadow = null;
        }
    }

    private double error(@Nullable Watch watch, @Nullable Completion shadow, double seconds) {
        if (watch == null || errorSeconds > ALWAYS_AFFORDABLE_SECONDS + seconds / ERROR_COST_RATIO) {
            return Double.NaN;
        }
        long began = System.nanoTime();
        double decibels = shadow == null ? watch.relativeErrorDb() : watch.relativeErrorDb(shadow);
        errorSeconds += (System.nanoTime() - began) * 1e-9;
        return decibels;
    }

    private long iterateAfter(long iteration) {
        return keepEvery > 0 ? (iteration / keepEvery + 1) * keepEvery : Math.max(1, 2 * iteration);
    }
}
