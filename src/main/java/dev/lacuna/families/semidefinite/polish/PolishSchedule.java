package dev.lacuna.families.semidefinite.polish;

import dev.lacuna.families.semidefinite.check.SemidefiniteCheck;
import dev.lacuna.families.semidefinite.model.CellPattern;
import dev.lacuna.families.semidefinite.model.HeapFootprint;
import dev.lacuna.families.semidefinite.model.KnownBlocks;
import dev.lacuna.families.semidefinite.model.SemidefiniteCandidate;
import dev.lacuna.families.semidefinite.model.SemidefiniteModel;
import dev.lacuna.families.semidefinite.model.SemidefiniteTrial;
import dev.lacuna.families.semidefinite.polish.dual.GuessedHoles;
import dev.lacuna.families.semidefinite.polish.factor.FactorFit;
import dev.lacuna.families.semidefinite.polish.interior.CentralPath;
import dev.lacuna.families.semidefinite.polish.interior.InteriorPoint;
import dev.lacuna.families.semidefinite.proof.Separation;
import dev.lacuna.families.semidefinite.proof.SingularCompletions;
import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the polishes of a convex model, and their moments. Each comes once the search has spent a fair share of
 * what it would cost, so that a search which converges quickly is left to do so.
 */
public final class PolishSchedule implements SemidefinitePolish {

    private static final int FIRST_STEP = 40;
    private static final int ITERATIVE_STEP = 200;

    /** An interior-point run on m unknowns costs some four times (m / n)³ over this many steps of the search. */
    private static final double INTERIOR_COST = 40;

    /** A known block with an eigenvalue below this is singular. */
    private static final double SINGULAR = 0.1 * SemidefiniteCheck.EIGENVALUE_SLACK;

    /** Eigenvalues below this share of the largest are all alike in the search for the gap that marks a rank. */
    private static final double NEGLIGIBLE = 1e-4;

    private static final int SPARE_COLUMNS = 2;

    /** A tie costs each interior-point step a few products, and a whole run as much as this many steps of the search. */
    private static final long STEPS_PER_TIE = 4;

    private record Planned(long step, Supplier<@Nullable SemidefiniteCandidate> polish) {}

    private final SemidefiniteTrial trial;
    private final SemidefiniteModel model;
    private final List<Planned> plan = new ArrayList<>();
    private Matrix shadow;
    private Matrix conePoint;
    private boolean singular;

    public PolishSchedule(SemidefiniteTrial trial) {
        this.trial = trial;
        model = trial.model();
        shadow = model.target();
        conePoint = shadow;
        if (seeksPlainDeterminant()) {
            plan.add(new Planned(1, () -> ChordalCompletion.complete(trial)));
        }
        plan.add(new Planned(FIRST_STEP, this::planTheRest));
    }

    @Override
    public @Nullable SemidefiniteCandidate attempt(long steps, Matrix latestShadow, Matrix latestConePoint) {
        shadow = latestShadow;
        conePoint = latestConePoint;
        while (!plan.isEmpty() && plan.get(0).step() <= steps && trial.proceed()) {
            SemidefiniteCandidate candidate = plan.remove(0).polish().get();
            if (candidate != null && !candidate.isOpen()) {
                return model.objective() == Objective.FEASIBLE
                        ? candidate.ifValid(SemidefiniteCandidate.Kind.SOLVED)
                        : candidate;
            } else if (candidate != null) {
                trial.offer(candidate.matrix());
            }
        }
        return null;
    }

    private boolean seeksPlainDeterminant() {
        return model.objective() == Objective.MAX_DETERMINANT && !CentralPath.hasHessian(model);
    }

    private @Nullable SemidefiniteCandidate planTheRest() {
        long unknowns = InteriorPoint.unknowns(model);
        boolean direct = unknowns <= HeapFootprint.LARGEST_FACTORED;
        long interiorStep =
                direct ? (long) (Math.pow((double) unknowns / model.order(), 3) / INTERIOR_COST) : ITERATIVE_STEP;
        interiorStep += STEPS_PER_TIE * model.ties().size();
        boolean affordable = !HeapFootprint.isLarge(model.order());
        if (model.objective() == Objective.FEASIBLE || seeksPlainDeterminant()) {
            planForSingularBlock();
            if (affordable) {
                planCompletion(interiorStep);
            }
        } else if (affordable) {
            planOptimum(direct, interiorStep);
        }
        return null;
    }

    private void planOptimum(boolean direct, long interiorStep) {
        if (model.objective() == Objective.NEAREST
                && model.ties().isEmpty()
                && (!direct || interiorStep > ITERATIVE_STEP)) {
            plan.add(new Planned(ITERATIVE_STEP, () -> GuessedHoles.solve(trial, shadow)));
        }
        if (direct) {
            plan.add(new Planned(interiorStep, () -> InteriorPoint.solve(trial, shadow)));
        }
    }

    private void planForSingularBlock() {
        KnownBlocks.Block block =
                KnownBlocks.below(SINGULAR, model, trial.algebra()).orElse(null);
        singular = block != null;
        if (block != null) {
            plan.add(new Planned(
                    0, () -> Separation.from(block.lowestDirection(model, trial.algebra()), model, trial.algebra())));
            plan.add(new Planned(0, () -> ChordalCompletion.complete(trial)));
        }
    }

    private void planCompletion(long interiorStep) {
        if (interiorStep > FIRST_STEP) {
            boolean anyWillDo = model.objective() == Objective.FEASIBLE || singular;
            plan.add(new Planned(0, anyWillDo ? () -> fitCompletion(conePoint) : this::fitIfAllAreSingular));
        }
        plan.add(new Planned(interiorStep, this::followPath));
    }

    /** Where rounding stops the path short of a singular answer, it has at least shown the rank. */
    private @Nullable SemidefiniteCandidate followPath() {
        SemidefiniteCandidate candidate = InteriorPoint.solve(trial, shadow);
        if (!candidate.isOpen()) {
            return candidate;
        }
        return isDefinite(shadow) || isDefinite(candidate.matrix()) ? null : fitCompletion(candidate.matrix());
    }

    private boolean isDefinite(Matrix point) {
        return trial.algebra().cholesky(Dense.shifted(point, -SINGULAR)) != null;
    }

    /** Tries the rank at the widest gap in the spectrum, and then every direction that the point has. */
    private SemidefiniteCandidate fitCompletion(Matrix point) {
        SemidefiniteTrial feasibility = trial.about(model.feasibility());
        Eigen eigen = trial.algebra().eigen(point);
        SemidefiniteCandidate candidate = FactorFit.from(eigen, rankAtGap(eigen), feasibility);
        if (candidate.isOpen() && rankWithRoom(eigen) > rankAtGap(eigen)) {
            candidate = FactorFit.from(eigen, rankWithRoom(eigen), feasibility);
        }
        boolean onlySingular = singular
                || (seeksPlainDeterminant()
                        && candidate.isValid()
                        && SingularCompletions.allAreSingular(candidate.matrix(), trial));
        return candidate.ifValid(onlySingular ? SemidefiniteCandidate.Kind.SINGULAR : SemidefiniteCandidate.Kind.VALID);
    }

    /** Many known cells of a matrix of low rank leave no other completion, and that is far quicker to find than the path. */
    private @Nullable SemidefiniteCandidate fitIfAllAreSingular() {
        Eigen eigen = trial.algebra().eigen(conePoint);
        int rank = rankAtGap(eigen);
        long freedom = (long) rank * (2L * model.order() - rank + 1) / 2;
        if (freedom >= CellPattern.count(model.order(), model::isFixed) || isDefinite(shadow)) {
            return null;
        }
        SemidefiniteCandidate candidate = FactorFit.from(eigen, rank, trial.about(model.feasibility()));
        return candidate.isValid() && SingularCompletions.allAreSingular(candidate.matrix(), trial)
                ? candidate.ifValid(SemidefiniteCandidate.Kind.SINGULAR)
                : null;
    }

    private static int rankAtGap(Eigen eigen) {
        double[] values = eigen.values();
        int n = values.length;
        IntToDoubleFunction gap = rank -> values[n - rank] / Math.max(NEGLIGIBLE * values[n - 1], values[n - rank - 1]);
        return IntStream.range(1, n)
                .boxed()
                .max(Comparator.comparingDouble(gap::applyAsDouble))
                .orElse(1);
    }

    /** The number of positive eigenvalues, and a few more for directions that are yet to open. */
    private static int rankWithRoom(Eigen eigen) {
        long positive =
                Arrays.stream(eigen.values()).filter(value -> value > SINGULAR).count();
        return (int) Math.min(eigen.values().length, positive + SPARE_COLUMNS);
    }
}
