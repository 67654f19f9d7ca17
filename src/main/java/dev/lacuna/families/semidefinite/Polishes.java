package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the polishes of a convex instance, and their moments. Each comes once the search has spent a fair share of
 * what it would cost, so that a search which converges quickly is left to do so.
 */
final class Polishes implements Polish {

    private static final int SMALL_ORDER = 100;
    private static final int CLOSED_FORM_STEP = 10;
    private static final int FIRST_STEP = 40;
    private static final int ITERATIVE_STEP = 200;

    /** An interior-point run on m unknowns costs some four times (m / n)³ over this many steps of the search. */
    private static final double INTERIOR_COST = 40;

    /** A known block with an eigenvalue below this is singular. */
    private static final double SINGULAR = 0.1 * SemidefiniteCheck.EIGENVALUE_SLACK;

    /** Eigenvalues below this share of the largest are all alike in the search for the gap that marks a rank. */
    private static final double NEGLIGIBLE = 1e-4;

    private record Planned(long step, Supplier<@Nullable Finding> polish) {}

    private final Trial trial;
    private final Instance instance;
    private final List<Planned> plan = new ArrayList<>();
    private Matrix shadow;
    private Matrix conePoint;
    private boolean singular;

    Polishes(Trial trial) {
        this.trial = trial;
        instance = trial.instance();
        shadow = instance.target();
        conePoint = shadow;
        if (seeksPlainDeterminant()) {
            plan.add(
                    new Planned(instance.order() <= SMALL_ORDER ? CLOSED_FORM_STEP : 1, () -> Chordal.complete(trial)));
        }
        plan.add(new Planned(FIRST_STEP, this::planTheRest));
    }

    @Override
    public @Nullable Finding attempt(long steps, Matrix latestShadow, Matrix latestConePoint) {
        shadow = latestShadow;
        conePoint = latestConePoint;
        while (!plan.isEmpty() && plan.get(0).step() <= steps && trial.proceed()) {
            Finding finding = plan.remove(0).polish().get();
            if (finding != null && !finding.isOpen()) {
                return instance.objective() == Objective.FEASIBLE ? finding.ifValid(Finding.Kind.SOLVED) : finding;
            }
        }
        return null;
    }

    private boolean seeksPlainDeterminant() {
        return instance.objective() == Objective.MAX_DETERMINANT && !CentralPath.hasHessian(instance);
    }

    private @Nullable Finding planTheRest() {
        boolean direct = InteriorPoint.isDirect(instance);
        double cost = Math.pow((double) NewtonEquations.size(instance) / instance.order(), 3) / INTERIOR_COST;
        long interiorStep = direct ? (long) cost : ITERATIVE_STEP;
        if (instance.objective() != Objective.FEASIBLE && !seeksPlainDeterminant()) {
            if (direct) {
                plan.add(new Planned(interiorStep, () -> InteriorPoint.solve(trial, shadow)));
            }
            return null;
        }
        KnownBlocks.Block block =
                KnownBlocks.below(SINGULAR, instance, trial.algebra()).orElse(null);
        singular = block != null;
        if (block != null) {
            plan.add(new Planned(
                    0,
                    () -> Separation.from(
                            block.lowestDirection(instance, trial.algebra()), instance, trial.algebra())));
            plan.add(new Planned(0, () -> Chordal.complete(trial)));
        }
        if (instance.objective() == Objective.FEASIBLE || (singular && interiorStep > FIRST_STEP)) {
            plan.add(new Planned(0, () -> fitFactor(conePoint)));
        }
        plan.add(new Planned(interiorStep, this::followPath));
        return null;
    }

    /** Where rounding stops the path short of a singular answer, it has at least shown the rank. */
    private Finding followPath() {
        Finding finding = InteriorPoint.solve(trial, shadow);
        return finding.isOpen() ? fitFactor(finding.matrix()) : finding;
    }

    /** Tries the rank at the widest gap in the spectrum, and then every direction that the point has. */
    private Finding fitFactor(Matrix point) {
        Trial feasibility = trial.about(instance.feasibility());
        Eigen eigen = trial.algebra().eigen(point);
        double[] values = eigen.values();
        int n = values.length;
        double least = NEGLIGIBLE * values[n - 1];
        int atGap = 1;
        int positive = 1;
        for (int rank = 1; rank < n && values[n - rank] > 0; rank++) {
            double ratio = values[n - rank] / Math.max(least, values[n - rank - 1]);
            atGap = ratio > values[n - atGap] / Math.max(least, values[n - atGap - 1]) ? rank : atGap;
            positive = values[n - rank] > SINGULAR ? rank + 1 : positive;
        }
        Finding finding = FactorFit.from(eigen, atGap, feasibility);
        if (finding.isOpen() && positive > atGap) {
            finding = FactorFit.from(eigen, positive, feasibility);
        }
        return finding.ifValid(singular ? Finding.Kind.SINGULAR : Finding.Kind.VALID);
    }
}
