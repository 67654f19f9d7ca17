package dev.lacuna.jobs.work;

import dev.lacuna.jobs.codec.Part;
import dev.lacuna.jobs.queue.Attempt;
import dev.lacuna.jobs.store.Job;
import dev.lacuna.jobs.store.Parts;
import dev.lacuna.jobs.store.Share;
import dev.lacuna.methods.Checkpoint;
import dev.lacuna.methods.Progress;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;

/** The work of a job without {@code samples}: one run, from the beginning or from the last checkpoint. */
final class SingleRun implements ShareWork {

    private static final Logger LOG = LoggerFactory.getLogger(SingleRun.class);

    private static final int ITERATES_A_COMMIT = 16;

    private final NodeServices node;
    private final Parts parts;
    private final Attempt attempt;
    private final Problem problem;
    private final RunTrace trace;
    private final RunRecorder recorder;

    /** Null once the solver has it, so that its arrays can be collected. */
    private @Nullable Checkpoint from;

    /** Whether earlier writes may have left parts to replace. Most jobs end before their first, and skip those queries. */
    private boolean written;

    private boolean over;

    SingleRun(NodeServices node, Attempt attempt, Problem problem, boolean untried) {
        this.node = node;
        this.attempt = attempt;
        this.problem = problem;
        parts = node.parts();
        written = !untried;
        Checkpoint own = untried ? Checkpoint.NONE : load(Part.CHECKPOINT).orElse(Checkpoint.NONE);
        long iterateBytes = node.memory().iterateBytes(problem);
        trace = untried ? new RunTrace(iterateBytes, List.of(), 0) : rewind(own.iterations(), iterateBytes);
        recorder =
                new RunRecorder(attempt, problem, trace, node.settings().jobs().checkpointInterval());
        from = own;
    }

    /** Forgets what an earlier attempt stored beyond its last checkpoint, since those steps are taken again. */
    private RunTrace rewind(long iteration, long iterateBytes) {
        LOG.info("Going on from iteration {}", iteration);
        List<Progress> history = load(Part.HISTORY).orElse(List.of()).stream()
                .filter(point -> point.iteration() <= iteration)
                .toList();
        List<Long> stored =
                node.read(() -> parts.numbers(attempt.job(), Part.ITERATE).toList());
        List<Long> beyond = stored.stream().filter(number -> number > iteration).toList();
        for (int end = beyond.size(); end > 0; end -= ITERATES_A_COMMIT) {
            List<Long> some = beyond.subList(Math.max(0, end - ITERATES_A_COMMIT), end);
            node.record(attempt, (job, share) -> some.forEach(number -> parts.remove(job, Part.ITERATE, number)));
        }
        node.record(attempt, (job, share) -> parts.replace(job, Part.HISTORY, history));
        return new RunTrace(iterateBytes, history, stored.size() - beyond.size());
    }

    @Override
    public boolean run() {
        Result result = solve();

        boolean handsBack = result.status() == Status.CANCELLED && attempt.handsBack();
        synchronized (this) {
            over = true;
            try {
                return record(result, handsBack);
            } catch (DuplicateKeyException leftOver) {
                LOG.warn("A crash has left parts of an attempt without its beginning, and they are replaced");
                written = true;
                return record(result, handsBack);
            }
        }
    }

    private boolean record(Result result, boolean handsBack) {
        return node.record(attempt, (job, share) -> end(job, share, result, handsBack)) && handsBack;
    }

    Result solve() {
        Checkpoint start = Objects.requireNonNull(from);
        from = null;
        Completion warmStart = null;
        if (problem.solver().resume() != null) {
            warmStart = load(Part.RESUMED_RESULT).map(Result::completion).orElse(null);
            if (start.equals(Checkpoint.NONE)) {
                start = load(Part.RESUMED_CHECKPOINT).orElse(start).withoutCounts();
            }
        }
        Result result = node.solver().solve(problem, recorder, start, warmStart);
        trace.close(result.iterations());
        return result;
    }

    /** Stores the whole run in a job that is new, and so has no share. */
    void endNew(Job job, Result result) {
        storeLast(job, result);
        node.endings().conclude(job, result);
    }

    private void storeLast(Job job, Result result) {
        store(job, trace.unsaved());
        if (written) {
            parts.remove(job, Part.RESULT);
        }
        Checkpoint last = recorder.unsaved();
        boolean stoppedShort = result.status() == Status.UNSOLVED || result.status() == Status.CANCELLED;
        if (stoppedShort && last != null) {
            parts.replace(job, Part.CHECKPOINT, last);
        } else if (!stoppedShort && written) {
            parts.remove(job, Part.CHECKPOINT);
        }
    }

    void end(Job job, Share share, Result result, boolean handsBack) {
        storeLast(job, result);
        if (handsBack) {
            parts.add(job, Part.RESULT, Parts.ONLY, result);
            node.ledger().handBack(job, share);
            return;
        }
        if (problem.solver().resume() != null) {
            parts.remove(job, Part.RESUMED_RESULT);
            parts.remove(job, Part.RESUMED_CHECKPOINT);
        }
        node.endings().finish(job, share, withIterateWarning(result));
    }

    @Override
    public synchronized void save() {
        if (over) {
            return;
        }
        Checkpoint checkpoint = recorder.unsaved();
        RunTrace.Unsaved unsaved = trace.unsaved();
        long began = System.nanoTime();
        written = true;
        node.ledger().record(attempt, (job, share) -> {
            store(job, unsaved);
            if (checkpoint != null) {
                parts.replace(job, Part.CHECKPOINT, checkpoint);
                share.advance();
            }
        });
        trace.saved(unsaved);
        if (checkpoint != null) {
            recorder.saved(checkpoint, System.nanoTime() - began);
            LOG.debug("Checkpoint at iteration {}", checkpoint.iterations());
        }
        recorder.tick();
    }

    private void store(Job job, RunTrace.Unsaved unsaved) {
        Progress progress = attempt.progress();
        if (progress != null) {
            job.reach(progress);
        }
        if (written && !unsaved.history().isEmpty()) {
            parts.remove(job, Part.HISTORY);
        }

        if (!unsaved.history().isEmpty()) {
            parts.add(job, Part.HISTORY, Parts.ONLY, unsaved.history());
        }
        unsaved.iterates().forEach((iteration, shadow) -> {
            // A write whose commit was never confirmed may have stored it.
            if (!written || !parts.has(job.id(), Part.ITERATE, iteration)) {
                parts.add(job, Part.ITERATE, iteration, shadow);
            }
        });
    }

    Result withIterateWarning(Result result) {
        if (problem.solver().keepEvery() == null || trace.firstRefused() >= result.iterations()) {
            return result;
        }
        Warning warning = new Warning(
                "iterates-capped",
                "From iteration " + trace.firstRefused()
                        + " on only the last iterate was stored: this job had room for "
                        + RunTrace.MOST_ITERATES + " iterates or "
                        + (node.memory().iterateBytes(problem) >> 20)
                        + " MB, whichever is less. Raise solver.keepEvery to cover the whole run.");
        return new Result(
                result.status(),
                result.reason(),
                result.objective(),
                result.optimality(),
                result.completion(),
                result.rank(),
                result.iterations(),
                result.seconds(),
                result.stages(),
                result.check(),
                result.changes(),
                Stream.concat(result.warnings().stream(), Stream.of(warning)).toList(),
                result.conflict(),
                result.summary());
    }

    private <T> Optional<T> load(Part<T> part) {
        return node.read(() -> parts.find(attempt.job(), part, Parts.ONLY));
    }
}
