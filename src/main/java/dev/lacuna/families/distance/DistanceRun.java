package dev.lacuna.families.distance;

import dev.lacuna.families.Context;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.RankSearch;
import dev.lacuna.families.distance.check.DistanceCheck;
import dev.lacuna.families.distance.model.DistanceCandidate;
import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceEffort;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.DistanceOptions;
import dev.lacuna.families.distance.proof.CliqueConflicts;
import dev.lacuna.families.distance.proof.DistanceConflicts;
import dev.lacuna.families.distance.report.DistanceReport;
import dev.lacuna.families.distance.search.ConvexDistanceSearch;
import dev.lacuna.families.distance.search.DimensionLadder;
import dev.lacuna.families.distance.search.DimensionTrial;
import dev.lacuna.families.distance.search.DistanceEngines;
import dev.lacuna.families.distance.search.DistanceSearch;
import dev.lacuna.families.distance.search.PointsWatch;
import dev.lacuna.families.distance.search.UnpolishedSearch;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Stage;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run: chooses the search that the problem calls for, and seeks a proof of conflict where that search falters. */
final class DistanceRun {

    /** The shares of the check's tolerance that the solver keeps within. An error in a length doubles in its square. */
    private static final double SAFE_SHARE = 0.9;

    private static final double SAFE_SHARE_OF_SQUARES = 0.4;

    /** An engine on its own takes this many steps before a conflict is first looked for. */
    private static final int STEPS_BEFORE_DOUBT = 100;

    private static final int ANY = CliqueConflicts.NO_DIMENSION - 1;

    private final Problem problem;
    private final Context context;
    private final DistanceModel model;
    private final DistanceContext scope;
    private final PointsWatch tracker;
    private final DistanceConflicts conflicts;

    DistanceRun(Problem problem, Context context) {
        this.problem = problem;
        this.context = context;
        context.driver().begin(Stage.START);
        model = new DistanceModel(problem);
        double acceptable = DistanceCheck.TOLERANCE * (problem.squared() ? SAFE_SHARE_OF_SQUARES : SAFE_SHARE);
        scope = new DistanceContext(
                context.driver(),
                context.algebra(),
                problem.solver(),
                context.random(0),
                problem.solver().tolerance() * model.longest,
                acceptable * model.longest,
                null);
        tracker = new PointsWatch(model, context.algebra());
        conflicts = new DistanceConflicts(problem, model, scope);
    }

    Outcome solve() {
        Conflict conflict = conflicts.inOneCell();
        if (conflict != null) {
            return Outcome.infeasible(conflict);
        }
        Integer dimension = DistanceOptions.dimension(problem);
        DimensionTrial attempt;
        if (dimension != null) {
            attempt = inDimension(dimension, dimension, scope, DistanceEffort.patience(model.network));
        } else if (problem.objective() == Objective.MIN_RANK) {
            attempt = DimensionLadder.lowest(
                    RankSearch.of(problem),
                    model.network,
                    DistanceEffort.highestDimension(problem),
                    scope,
                    this::tryDimension);
        } else {
            attempt = inAnyDimension();
        }
        return report(attempt);
    }

    private DimensionTrial tryDimension(int dimension) {
        DimensionTrial attempt =
                inDimension(dimension, dimension, scope.trying(dimension), DistanceEffort.PATIENCE_FOR_ONE_RANK);
        if (attempt.conflict() == null) {
            return attempt;
        }
        return new DimensionTrial(
                attempt.found(), conflicts.near(attempt.found().points(), ANY, false));
    }

    /** Searches in one dimension. A conflict counts if it holds in every dimension up to {@code allowed}. */
    private DimensionTrial inDimension(int dimension, int allowed, DistanceContext own, int patience) {
        if (!own.options().polishes()) {
            return unpolished(new DistanceEngines(model, dimension, context, own), allowed, own);
        }
        DistanceSearch search = search(dimension, own);
        return doubting(search.open(), allowed, () -> search.persist(patience));
    }

    private DistanceSearch search(int dimension, DistanceContext own) {
        DistanceSearch search =
                new DistanceSearch(model, new DistanceEngines(model, dimension, context, own), tracker, own);
        context.driver().watch(tracker);
        return search;
    }

    private DimensionTrial unpolished(DistanceEngines engines, int allowed, DistanceContext own) {
        UnpolishedSearch run = new UnpolishedSearch(model, engines.first(), tracker, own);
        Matrix earlier = engines.earlierBest();
        if (earlier != null) {
            run.offer(earlier);
        }
        context.driver().watch(tracker);
        long steps = own.triedRank() == null ? Long.MAX_VALUE : DistanceEffort.stepsForOneRank(own.driver());
        return doubting(run.found(run.advance(STEPS_BEFORE_DOUBT)), allowed, () -> run.found(run.advance(steps)));
    }

    /** Any dimension will do. Sparse data mostly comes from very few, and those are far cheaper than the whole matrix. */
    private DimensionTrial inAnyDimension() {
        if (!DistanceOptions.dense(problem)) {
            return DimensionLadder.climb(
                    2,
                    DistanceEffort.highestDimension(problem),
                    scope,
                    dimension ->
                            inDimension(dimension, ANY, scope.trying(dimension), DistanceEffort.PATIENCE_FOR_ONE_RANK));
        }
        boolean cheap = problem.rows() <= DistanceEffort.CHEAP_ORDER;
        DistanceCandidate glanced = cheap ? null : glance();
        if (glanced != null) {
            return new DimensionTrial(glanced, null);
        }
        DistanceEngines engines = new DistanceEngines(model, null, context, scope);
        if (!scope.options().polishes()) {
            return unpolished(engines, ANY, scope);
        }
        ConvexDistanceSearch search = new ConvexDistanceSearch(
                model, engines.first(), DistanceEffort.highestDimension(problem) + 1, tracker, scope);
        context.driver().watch(tracker);
        return doubting(
                search.open(), ANY, () -> Objects.requireNonNullElseGet(cheap ? glance() : null, search::persist));
    }

    /** What the opening of a search in few dimensions finds, if that ends the run. */
    private @Nullable DistanceCandidate glance() {
        for (int dimension = 2;
                dimension <= DistanceEffort.FEW_DIMENSIONS && DistanceEffort.triesFewDimensions(problem);
                dimension++) {
            DistanceCandidate found = search(dimension, scope.trying(dimension)).open();
            if (found.converged() || !scope.driver().proceed()) {
                return found;
            }
        }
        tracker.keep(null);
        return null;
    }

    /** If the opening is no answer, looks for a conflict, then does the rest, and if that fails looks harder. */
    private DimensionTrial doubting(DistanceCandidate opening, int allowed, Supplier<DistanceCandidate> rest) {
        if (opening.converged()) {
            return new DimensionTrial(opening, null);
        }
        @Nullable Conflict conflict = conflicts.near(opening.points(), allowed, false);
        if (conflict != null) {
            return new DimensionTrial(opening, conflict);
        }
        DistanceCandidate found = rest.get();
        return new DimensionTrial(found, found.converged() ? null : conflicts.near(found.points(), allowed, true));
    }

    private Outcome report(DimensionTrial attempt) {
        if (attempt.conflict() != null) {
            return Outcome.infeasible(attempt.conflict());
        }
        return new DistanceReport(problem, model, attempt.found(), scope).outcome();
    }
}
