package dev.lacuna.families.distance;

import dev.lacuna.families.Context;
import dev.lacuna.families.Outcome;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Stage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run: chooses the search that the problem calls for, and seeks a proof of conflict where that search falters. */
final class DistanceRun {

    /** The shares of the check's tolerance that the solver keeps within. An error in a length doubles in its square. */
    private static final double SAFE_SHARE = 0.9;

    private static final double SAFE_SHARE_OF_SQUARES = 0.4;

    /** An engine on its own takes this many steps before a conflict is first looked for. */
    private static final int STEPS_BEFORE_DOUBT = 100;

    private final Problem problem;
    private final Context context;
    private final Instance instance;
    private final Scope scope;
    private final Tracker tracker;
    private final Conflicts conflicts;

    DistanceRun(Problem problem, Context context) {
        this.problem = problem;
        this.context = context;
        context.driver().begin(Stage.START);
        instance = new Instance(problem);
        double acceptable = DistanceCheck.TOLERANCE * (problem.squared() ? SAFE_SHARE_OF_SQUARES : SAFE_SHARE);
        scope = new Scope(
                context.driver(),
                context.algebra(),
                problem.solver(),
                context.random(0),
                Math.min(problem.solver().tolerance(), acceptable) * instance.longest,
                acceptable * instance.longest,
                null);
        tracker = new Tracker(instance, context.algebra());
        conflicts = new Conflicts(problem, instance, scope);
    }

    Outcome solve() {
        Conflict conflict = conflicts.inOneCell();
        if (conflict != null) {
            return Outcome.infeasible(conflict);
        }
        Integer dimension = DistanceOptions.dimension(problem);
        Attempt attempt;
        if (dimension != null) {
            attempt = inDimension(dimension, dimension, scope, Effort.patience(instance.network));
        } else if (problem.objective() == Objective.MIN_RANK) {
            attempt = DimensionLadder.lowest(
                    instance.network, Effort.highestDimension(problem), scope, this::tryDimension);
        } else {
            attempt = inAnyDimension();
        }
        return report(attempt);
    }

    private Attempt tryDimension(int dimension) {
        Attempt attempt = inDimension(dimension, dimension, scope.trying(dimension), Effort.PATIENCE_FOR_ONE_RANK);
        if (attempt.conflict() == null) {
            return attempt;
        }
        return new Attempt(attempt.found(), conflicts.near(attempt.found().points(), Integer.MAX_VALUE - 1, false));
    }

    /** Searches in one dimension. A conflict counts if it holds in every dimension up to {@code allowed}. */
    private Attempt inDimension(int dimension, int allowed, Scope own, int patience) {
        Engines engines = new Engines(instance, dimension, context, own);
        if (!own.options().polishes()) {
            return unpolished(engines, allowed, own);
        }
        Search search = new Search(instance, engines, tracker, own);
        context.driver().watch(tracker);
        return doubting(search.open(), allowed, () -> search.persist(patience));
    }

    private Attempt unpolished(Engines engines, int allowed, Scope own) {
        Engine engine = engines.first();
        tracker.follow(engine);
        context.driver().watch(tracker);
        PlainRun run = new PlainRun(instance, engine, own);
        long steps = own.triedRank() == null ? Long.MAX_VALUE : Effort.stepsForOneRank(own.driver());
        return doubting(run.found(run.advance(STEPS_BEFORE_DOUBT)), allowed, () -> run.found(run.advance(steps)));
    }

    private Attempt inAnyDimension() {
        int any = Integer.MAX_VALUE - 1;
        if (Effort.triesFewDimensions(problem)) {
            boolean dense = problem.rows() <= DistanceOptions.LARGEST_DENSE;
            int patience = dense ? -1 : Effort.PATIENCE_FOR_ONE_RANK;
            Attempt attempt = DimensionLadder.climb(
                    2,
                    dense ? Effort.FEW_DIMENSIONS : Effort.highestDimension(problem),
                    scope,
                    dimension -> inDimension(dimension, any, scope.trying(dimension), patience));
            if (!dense || attempt.decided() || !scope.driver().proceed()) {
                return attempt;
            }
        }
        Engines engines = new Engines(instance, null, context, scope);
        if (!scope.options().polishes()) {
            return unpolished(engines, any, scope);
        }
        ConvexSearch search = new ConvexSearch(instance, engines.first(), tracker, scope);
        context.driver().watch(tracker);
        return doubting(search.open(), any, search::persist);
    }

    /** If the opening is no answer, looks for a conflict, then does the rest, and if that fails looks harder. */
    private Attempt doubting(Found opening, int allowed, Supplier<Found> rest) {
        if (opening.converged()) {
            return new Attempt(opening, null);
        }
        @Nullable Conflict conflict = conflicts.near(opening.points(), allowed, false);
        if (conflict != null) {
            return new Attempt(opening, conflict);
        }
        Found found = rest.get();
        return new Attempt(found, found.converged() ? null : conflicts.near(found.points(), allowed, true));
    }

    private Outcome report(Attempt attempt) {
        if (attempt.conflict() != null) {
            return Outcome.infeasible(attempt.conflict());
        }
        Found found = attempt.found();
        Matrix points = found.points();
        Matrix padded = Points.inDimension(points, Math.max(1, points.columns()));
        return Outcome.of(found.converged(), Answer.of(problem, instance, padded, found.converged()))
                .withRank(points.columns())
                .with(Measure.RELATIVE_ERROR_DB, found.relativeErrorDb())
                .with(Warnings.of(problem, instance, found, scope));
    }
}
