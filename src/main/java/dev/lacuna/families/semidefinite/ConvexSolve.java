package dev.lacuna.families.semidefinite;

import dev.lacuna.families.semidefinite.Trials.Framed;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import org.jspecify.annotations.Nullable;

/** Solves a problem but for its rank and its decimals, which leaves it convex. */
final class ConvexSolve {

    /** Under {@code nearest}, rows below this share of the largest have too few digits in one decomposition. */
    static final double RESOLUTION = 1e-4;

    /** The most steps for a question that only prepares or tidies the answer. */
    private static final long SIDE_STEPS = 3000;

    /** Changes all below this share of their cells' size suggest that none is needed. */
    private static final double NEGLIGIBLE_CHANGE = 1e-5;

    /**
     * A finding in the user's units.
     *
     * @param conflict the verified proof, where the finding is infeasible
     * @param magnified whether the rows below the {@link #RESOLUTION} were repaired at a larger scale than their own
     */
    record Answer(Finding finding, @Nullable Conflict conflict, boolean magnified) {

        Answer(Finding finding) {
            this(finding, null, false);
        }
    }

    private final Problem problem;
    private final SolverOptions options;
    private final Variances variances;
    private final Trials trials;
    private final double margin;

    /** The margin raises the floor, for rounding. No conflict is sought then. */
    ConvexSolve(Problem problem, Variances variances, Trials trials, double margin) {
        this.problem = problem;
        this.variances = variances;
        this.trials = trials;
        this.margin = margin;
        options = problem.solver();
    }

    Answer solve(Objective objective) {
        if (objective == Objective.NEAREST) {
            Answer obstacle = hasHardCovariances() ? obstacle() : null;
            return obstacle == null ? nearest() : obstacle;
        }
        if (objective == Objective.MAX_DETERMINANT && problem.minEigenvalue() > 0 && margin == 0) {
            return determinantAboveFloor();
        }
        return complete(objective, Long.MAX_VALUE, true);
    }

    /** The answer where the bounds alone cannot be met, and null where they can or it is not soon known. */
    @Nullable
    Answer obstacle() {
        if (options.tolerance() == 0) {
            return null;
        }
        Answer answer = complete(Objective.FEASIBLE, Math.min(SIDE_STEPS, trials.remainingSteps() / 2), true);
        return answer.finding().isInfeasible() ? answer : null;
    }

    /** Whether some covariance may not be zero. Otherwise a diagonal matrix meets every bound. */
    private boolean hasHardCovariances() {
        for (int k = 0; k < problem.cells().size(); k++) {
            if ((problem.least(k) > 0 || problem.most(k) < 0)
                    && problem.cells().row(k) != problem.cells().column(k)) {
                return true;
            }
        }
        return false;
    }

    private Answer complete(Objective objective, long steps, boolean merge) {
        Framed framed = trials.open(objective, Frame.OWN_SCALES, margin, merge);
        Trial trial = framed.trial().limitedTo(steps);
        Instance instance = trial.instance();
        if (instance.lower().equals(instance.upper())) {
            trial = trial.about(instance.feasibility());
        } else if (objective == Objective.MAX_DETERMINANT) {
            trial = trial.about(instance.countingFromTheFloor());
        }
        Finding finding = search(trial, trials.start(framed));
        if (!finding.isInfeasible()) {
            boolean singular =
                    objective == Objective.MAX_DETERMINANT && framed.frame().isReduced() && margin == 0;
            return new Answer((singular ? finding.ifValid(Finding.Kind.SINGULAR) : finding).mapped(trial.restore()));
        } else if (margin > 0) {
            return new Answer(finding);
        } else if (merge && framed.frame().isReduced()) {
            return complete(Objective.FEASIBLE, steps, false);
        }
        Conflict conflict =
                new Conflicts(problem, variances, trial.algebra()).behind(finding.matrix(), trial, framed.frame());
        return conflict == null
                ? new Answer(Finding.open(trial.restore().apply(instance.target())))
                : new Answer(finding, conflict, false);
    }

    private static Finding search(Trial trial, Matrix start) {
        return trial.instance().order() == 0
                ? Finding.of(trial.accepts(start), start)
                : new Search(trial, start).run(new Polishes(trial));
    }

    /** The largest determinant often lies above the floor by itself. Where it does not, the floor joins the objective. */
    private Answer determinantAboveFloor() {
        Answer obstacle = obstacle();
        if (obstacle != null) {
            return obstacle;
        }
        Framed unfloored = trials.open(Objective.MAX_DETERMINANT, Frame.OWN_SCALES, Frame.NO_FLOOR, true);
        Trial free = unfloored.trial().judgedBy(matrix -> true).limitedTo(trials.remainingSteps() / 2);
        Finding finding = search(free, trials.start(unfloored));
        if (finding.kind() == Finding.Kind.SOLVED && unfloored.trial().accepts(finding.matrix())) {
            return new Answer(finding.mapped(free.restore()));
        }
        Framed framed = trials.open(Objective.MAX_DETERMINANT, Frame.ONE_SCALE, 0, true);
        return new Answer(search(framed.trial(), trials.start(framed))
                .mapped(framed.trial().restore()));
    }

    private Answer nearest() {
        Framed framed = trials.open(Objective.NEAREST, RESOLUTION, margin, true);
        Trial trial = framed.trial();
        boolean polishes = options.polishes()
                && options.tolerance() > 0
                && trial.instance().order() > 0;
        boolean tuned =
                options.method() == Method.DOUGLAS_RACHFORD && options.relaxation() == null && !trials.startsAtRandom();
        Finding finding = polishes && tuned ? DualNewton.solve(trial) : null;
        if (finding == null || (finding.isOpen() && trial.proceed())) {
            finding = search(trial, trials.start(framed));
        }
        boolean magnified = variances.spread() < RESOLUTION;
        Finding restored =
                (polishes && finding.isValid() ? unchangedIfPossible(trial, finding) : finding).mapped(trial.restore());
        if (magnified && polishes && finding.isValid() && InteriorPoint.isDirect(trial.instance())) {
            Framed exact = trials.open(Objective.NEAREST, Frame.ONE_SCALE, margin, true);
            Finding refined = InteriorPoint.solve(exact.trial(), exact.frame().embed(restored.matrix()));
            if (refined.isValid()) {
                return new Answer(unchangedIfPossible(exact.trial(), refined)
                        .mapped(exact.trial().restore()));
            }
        }
        return new Answer(restored, null, magnified);
    }

    /** Values that all but stayed can usually stay altogether. */
    private static Finding unchangedIfPossible(Trial trial, Finding finding) {
        Instance instance = trial.instance();
        double largest = instance.largestChange(finding.matrix());
        if (largest == 0 || largest > NEGLIGIBLE_CHANGE) {
            return finding;
        }
        Trial pinned = trial.about(instance.pinned()).equilibrated().limitedTo(SIDE_STEPS);
        Finding unchanged = search(pinned, instance.toEquilibrated(finding.matrix()));
        return unchanged.isValid() ? unchanged.mapped(instance::fromEquilibrated) : finding;
    }
}
