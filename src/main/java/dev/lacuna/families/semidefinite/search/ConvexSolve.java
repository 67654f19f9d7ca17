package dev.lacuna.families.semidefinite.search;

import dev.lacuna.families.semidefinite.check.SemidefiniteCheck;
import dev.lacuna.families.semidefinite.model.EigenvalueFloor;
import dev.lacuna.families.semidefinite.model.KnownBlocks;
import dev.lacuna.families.semidefinite.model.RowScaling;
import dev.lacuna.families.semidefinite.model.SemidefiniteCandidate;
import dev.lacuna.families.semidefinite.model.SemidefiniteModel;
import dev.lacuna.families.semidefinite.model.SemidefiniteTrial;
import dev.lacuna.families.semidefinite.search.SemidefiniteTrials.Scaled;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.semidefinite.AllowedCells;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Solves a problem but for its rank and its decimals, which leaves it convex. */
public final class ConvexSolve {

    /** Scaled to a unit diagonal, a known block with an eigenvalue below this may be short of a tiny floor. */
    private static final double NEARLY_SINGULAR = 1e-9;

    private final SemidefiniteTrials trials;
    private final Problem problem;
    private final EigenvalueFloor floor;

    public ConvexSolve(SemidefiniteTrials trials) {
        this.trials = trials;
        problem = trials.problem();
        floor = trials.floor();
    }

    public SemidefiniteConclusion solve(Objective objective) {
        SemidefiniteConclusion answer = onThisFloor(objective);
        boolean unproven = answer.candidate().isInfeasible() && answer.conflict() == null;
        if (!unproven || !trials.wordsConflicts() || !floor.isRaised(trials.variances())) {
            return answer;
        }
        // The raised floor may have hidden a conflict, or made one.
        Conflict conflict = withoutFloor();
        return conflict != null
                ? SemidefiniteConclusion.infeasible(answer.matrix(), conflict)
                : new ConvexSolve(trials.withFloor(floor.unraised())).solve(objective);
    }

    private SemidefiniteConclusion onThisFloor(Objective objective) {
        if (objective.moves()) {
            return new Repair(trials).solve();
        } else if (objective != Objective.MAX_DETERMINANT || floor.level() == 0 || floor.margin() > 0) {
            return complete(objective, true);
        }
        SemidefiniteConclusion obstacle = floor.slack() > 0 ? null : obstacle();
        return obstacle != null ? obstacle : determinantAboveFloor();
    }

    /** A conflict that needs no floor, or one with a known block that only exact arithmetic shows. */
    private @Nullable Conflict withoutFloor() {
        SemidefiniteTrials unfloored = trials.withFloor(floor.leftOut()).briefly();
        Scaled scaled = unfloored.open(Objective.FEASIBLE, RowScaling.OWN_SCALES, false);
        SemidefiniteModel model = scaled.trial().model();
        SemidefiniteTrial trial = scaled.trial()
                .judgedBy(point ->
                        trials.algebra().cholesky(Dense.shifted(point, SemidefiniteCheck.EIGENVALUE_SLACK)) != null);
        SemidefiniteCandidate candidate = SemidefiniteSearch.onCone(trial, model.target());
        Conflict conflict = candidate.isInfeasible() ? worded(candidate, trial, scaled.scaling()) : null;
        if (conflict != null) {
            return conflict;
        }
        return KnownBlocks.allBelow(NEARLY_SINGULAR, model, trials.algebra())
                .map(block -> Arrays.stream(block.rows())
                        .map(scaled.scaling()::row)
                        .boxed()
                        .toList())
                .distinct()
                .map(trials.conflicts()::belowTinyFloor)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The answer where the bounds alone cannot be met, and null where they can or it is not soon known. */
    @Nullable
    SemidefiniteConclusion obstacle() {
        if (problem.solver().tolerance() == 0
                || AllowedCells.holdsNothing(problem)
                || admitsDiagonalMatrix()
                || admitsLeastCells()) {
            return null;
        }
        SemidefiniteConclusion answer = new ConvexSolve(trials.briefly()).complete(Objective.FEASIBLE, true);
        return answer.candidate().isInfeasible() ? answer : null;
    }

    private boolean admitsDiagonalMatrix() {
        Cells cells = problem.cells();
        for (int k = 0; k < cells.size(); k++) {
            if (cells.row(k) != cells.column(k) && (problem.least(k) > 0 || problem.most(k) < 0)) {
                return false;
            }
        }
        return problem.objective() != Objective.SHRINK;
    }

    /** Whether the matrix with each covariance as near to 0 as it may be is definite, as it is around one valid block. */
    private boolean admitsLeastCells() {
        if (!trials.variances().allowed().ties().isEmpty()) {
            return false;
        }
        Cells cells = problem.cells();
        Matrix least = Matrix.zeros(problem.rows(), problem.rows());
        for (int k = 0; k < cells.size(); k++) {
            least.set(cells.row(k), cells.column(k), Math.max(0, problem.least(k)) + Math.min(0, problem.most(k)));
        }
        double[] size = trials.variances().size();
        for (int i = 0; i < size.length; i++) {
            double variance = Math.min(size[i] * size[i], trials.variances().most()[i]);
            least.set(i, i, (1 - NEARLY_SINGULAR) * variance - floor.level() - floor.margin());
        }
        return Vectors.isFinite(least.data()) && trials.algebra().cholesky(least) != null;
    }

    private SemidefiniteConclusion complete(Objective objective, boolean merge) {
        Scaled scaled = trials.open(objective, RowScaling.OWN_SCALES, merge);
        SemidefiniteModel model = scaled.trial().model();
        SemidefiniteTrial trial = !model.hasChoice()
                ? scaled.trial().about(model.feasibility())
                : floor.margin() > 0 ? scaled.trial().about(model.countingFromTheFloor()) : scaled.trial();
        SemidefiniteCandidate candidate = SemidefiniteSearch.onCone(trial, trials.start(scaled));
        if (!candidate.isInfeasible()) {
            boolean singular =
                    objective == Objective.MAX_DETERMINANT && scaled.scaling().isReduced() && floor.isAsGiven();
            return new SemidefiniteConclusion(
                    (singular ? candidate.ifValid(SemidefiniteCandidate.Kind.SINGULAR) : candidate)
                            .mapped(trial.restore()));
        } else if (trials.wordsConflicts() && scaled.scaling().hasTwins()) {
            // A certificate has to speak of the rows as they were given.
            return withoutTwins(objective);
        }
        return SemidefiniteConclusion.infeasible(
                trial.restore().apply(model.clip(model.target())),
                trials.wordsConflicts() ? worded(candidate, trial, scaled.scaling()) : null);
    }

    private @Nullable Conflict worded(SemidefiniteCandidate certificate, SemidefiniteTrial trial, RowScaling scaling) {
        ConflictShrinker small = new ConflictShrinker(trial, certificate.matrix());
        small.shrink();
        Conflict conflict = trials.conflicts().behind(small.certificate(), small.rows(), scaling);
        if (conflict == null && floor.level() > 0 && small.rows().length == 2) {
            return trials.conflicts()
                    .belowTinyFloor(Arrays.stream(small.rows())
                            .map(scaling::row)
                            .boxed()
                            .toList());
        }
        return conflict;
    }

    /** A conflict through twins can be so slight that a matrix passes the check all the same. It is then singular. */
    private SemidefiniteConclusion withoutTwins(Objective objective) {
        SemidefiniteConclusion answer = complete(Objective.FEASIBLE, false);
        return objective == Objective.MAX_DETERMINANT && answer.isValid()
                ? new SemidefiniteConclusion(answer.candidate().ifValid(SemidefiniteCandidate.Kind.SINGULAR))
                : answer;
    }

    /** The largest determinant often lies above the floor by itself. Where it does not, the floor joins the objective. */
    private SemidefiniteConclusion determinantAboveFloor() {
        Scaled unfloored =
                trials.withFloor(floor.leftOut()).open(Objective.MAX_DETERMINANT, RowScaling.OWN_SCALES, true);
        Scaled scaled = trials.open(Objective.MAX_DETERMINANT, RowScaling.ONE_SCALE, true);
        SemidefiniteTrial free = unfloored.trial().judgedBy(point -> true).limitedTo(trials.remainingSteps() / 2);
        SemidefiniteCandidate candidate =
                SemidefiniteSearch.onCone(free, trials.start(unfloored)).mapped(free.restore());
        if (candidate.isSolved() && trials.isWithinSlack(candidate.matrix())) {
            return new SemidefiniteConclusion(candidate);
        }
        return new SemidefiniteConclusion(SemidefiniteSearch.onCone(scaled.trial(), trials.start(scaled))
                .mapped(scaled.trial().restore()));
    }
}
