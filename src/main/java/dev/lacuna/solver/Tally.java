package dev.lacuna.solver;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Sample;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Summary;
import dev.lacuna.problem.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sums blocks of runs up into one result, without keeping the runs. */
public final class Tally {

    /** Beyond this many different matrices the counts stop, so that memory has a bound. */
    private static final int MOST_COUNTED = 1 << 20;

    private static final int MOST_CLASSES = 1 << 16;

    /** Runs whose distances differ by less than this share have found the same optimum. */
    private static final double SAME_DISTANCE = 1e-9;

    private final Problem problem;
    private final Fingerprints distinct = new Fingerprints(MOST_COUNTED);
    private final Set<String> classes = new HashSet<>();
    private final Bins iterations = Bins.ofCounts();
    private final Bins entries;
    private final Map<String, Stage> stages = new LinkedHashMap<>();
    private @Nullable Result shown;
    private int finished;
    private int solved;

    Tally(Problem problem) {
        this.problem = problem;
        Constraint kind = problem.constraint();
        entries = kind == Constraint.CORRELATION || kind.hadamard() ? Bins.between(-1, 1) : Bins.ofAnyRange();
    }

    static long memoryBytes(int samples) {
        return 48L * Math.min(samples, MOST_COUNTED) + 256L * Math.min(samples, MOST_CLASSES);
    }

    /** The nearest solved run is shown, or else the first solved; failing that a proof of infeasibility; failing that the first run. */
    static Result betterToShow(Result earlier, Result later) {
        boolean nearer = standing(later) == standing(earlier)
                && later.objective() == Objective.NEAREST
                && distance(later) < (1 - SAME_DISTANCE) * distance(earlier);
        return nearer || standing(later) > standing(earlier) ? later : earlier;
    }

    private static double distance(Result result) {
        return result.check().getOrDefault(Measure.DISTANCE, Double.POSITIVE_INFINITY);
    }

    private static int standing(Result result) {
        return result.status() == Status.SOLVED ? 2 : result.status() == Status.INFEASIBLE ? 1 : 0;
    }

    public void add(SampleBlock block) {
        shown = shown == null ? block.shown() : betterToShow(shown, block.shown());
        block.stages().forEach(stage -> stages.merge(stage.name(), stage, Stage::plus));
        for (Sample sample : block.samples()) {
            finished++;
            Completion completion = sample.completion();
            if (sample.status() == Status.SOLVED && completion != null) {
                solved++;
                distinct.add(completion.fingerprint());
                if (sample.equivalenceClass() != null && classes.size() < MOST_CLASSES) {
                    classes.add(sample.equivalenceClass());
                }
                iterations.add((double) sample.iterations());
                addEntries(completion.matrix());
            }
        }
    }

    /** The entries that the runs were free to choose: those not pinned, and each pair of a symmetric kind once. */
    private void addEntries(@Nullable Matrix matrix) {
        Constraint kind = problem.constraint();
        int skipsDiagonal = kind.impliesDiagonal() ? 1 : 0;
        for (int i = 0; matrix != null && i < matrix.rows(); i++) {
            for (int j = kind.symmetric() ? i + skipsDiagonal : 0; j < matrix.columns(); j++) {
                int given = problem.cells().find(i, j);
                if (given < 0 || problem.least(given) < problem.most(given)) {
                    entries.add(matrix.get(i, j));
                }
            }
        }
    }

    /**
     * The job's result: the run to show, with the iterations and stages of all runs.
     *
     * @param cancelled whether a user stopped the job; otherwise runs are missing only for lack of time
     */
    public Result result(double seconds, boolean cancelled) {
        Result run = shown == null ? Result.empty(Status.UNSOLVED, Reason.TIME_LIMIT, problem.objective()) : shown;
        int asked = Objects.requireNonNull(problem.samples());
        Status status = run.status();
        Reason reason = run.reason();
        List<Warning> warnings = new ArrayList<>(run.warnings());
        if (finished < asked) {
            warnings.add(new Warning(
                    "incomplete",
                    "Only " + finished + " of the " + asked + " runs finished"
                            + (cancelled
                                    ? " before the job was cancelled."
                                    : ". Raise solver.timeLimitSeconds for the rest.")));
            if (cancelled) {
                status = Status.CANCELLED;
                reason = null;
            } else if (standing(run) == 0) {
                status = Status.UNSOLVED;
                reason = Reason.TIME_LIMIT;
            }
        }
        if (distinct.size() == MOST_COUNTED || classes.size() == MOST_CLASSES) {
            warnings.add(new Warning(
                    "count-capped",
                    "Counting stops at " + MOST_COUNTED + " distinct matrices and " + MOST_CLASSES
                            + " classes, so there may be more."));
        }
        Summary summary = new Summary(
                finished, solved, distinct.size(), inequivalent(), iterations.histogram(), entries.histogram());
        return new Result(
                status,
                reason,
                run.objective(),
                run.optimality(),
                run.completion(),
                run.rank(),
                stages.values().stream().mapToLong(Stage::iterations).sum(),
                seconds,
                List.copyOf(stages.values()),
                run.check(),
                run.changes(),
                List.copyOf(warnings),
                run.conflict(),
                summary,
                run.fields());
    }

    private @Nullable Integer inequivalent() {
        boolean noneToCompare =
                solved == 0 && problem.constraint().hadamard() && problem.constraint() != Constraint.COMPLEX_HADAMARD;
        return noneToCompare || !classes.isEmpty() ? Integer.valueOf(classes.size()) : null;
    }
}
