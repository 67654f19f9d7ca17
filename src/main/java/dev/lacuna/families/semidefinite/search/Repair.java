package dev.lacuna.families.semidefinite.search;

import dev.lacuna.families.Verdict;
import dev.lacuna.families.semidefinite.check.SemidefiniteCheck;
import dev.lacuna.families.semidefinite.model.DerivedProblems;
import dev.lacuna.families.semidefinite.model.HeapFootprint;
import dev.lacuna.families.semidefinite.model.RowScaling;
import dev.lacuna.families.semidefinite.model.SemidefiniteCandidate;
import dev.lacuna.families.semidefinite.model.SemidefiniteTrial;
import dev.lacuna.families.semidefinite.polish.LeastStep;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.semidefinite.AllowedCells;
import dev.lacuna.problem.semidefinite.SemidefiniteFields;
import dev.lacuna.problem.semidefinite.TiedCells;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves {@code nearest} and {@code shrink}. It asks whether the values can all stay, and else moves them as little as it
 * can; then it fills the unknown cells, and gives back the values that moved by rounding alone.
 */
final class Repair {

    /** With more free cells than this, the first question gets no more steps than come before the costly polishes. */
    private static final int FEW_HOLES = 300;

    private static final int FIRST_LOOK = 32;

    /** A change below this share of its cell's size may be only the error of the method. */
    private static final double NOISE = 1e-7;

    /** Among this many changes, one may be that small by chance. */
    private static final int BY_CHANCE = 1000;

    private final SemidefiniteTrials trials;
    private final Problem problem;
    private final AllowedCells allowed;

    /** Whether it is known that the values cannot all stay. */
    private boolean mustMove;

    Repair(SemidefiniteTrials trials) {
        this.trials = trials;
        problem = trials.problem();
        allowed = trials.variances().allowed();
    }

    SemidefiniteConclusion solve() {
        if (problem.solver().tolerance() == 0 || HeapFootprint.isLargeAndPlain(problem)) {
            SemidefiniteConclusion obstacle = new ConvexSolve(trials).obstacle();
            return obstacle != null ? obstacle : new NearestSolve(trials, UnaryOperator.identity()).solve();
        }
        long holes = HoleFilling.count(trials);
        Matrix kept = problem.solver().polishes() ? unchanged(holes, holes > FEW_HOLES) : null;
        SemidefiniteConclusion answer = kept != null ? SemidefiniteConclusion.solved(kept) : moved();
        if (kept == null && answer.isValid() && !mustMove && !isShownToMove(answer.matrix())) {
            kept = unchanged(holes, false);
            answer = kept != null ? SemidefiniteConclusion.solved(kept) : answer;
        }
        boolean fills = holes > 0 && problem.rank() == null && problem.samples() == null;
        if (answer.isValid() && fills) {
            answer = new HoleFilling(trials, answer, kept != null).fill();
        }
        return answer.isValid() && kept == null && problem.objective() == Objective.NEAREST
                ? answer.with(withoutNoise(answer.matrix()))
                : answer;
    }

    private SemidefiniteConclusion moved() {
        if (problem.objective() == Objective.SHRINK && problem.solver().polishes()) {
            SemidefiniteTrial trial =
                    trials.open(Objective.NEAREST, RowScaling.OWN_SCALES, false).trial();
            SemidefiniteCandidate least = LeastStep.solve(trial);
            if (least != null && least.isValid()) {
                return SemidefiniteConclusion.solved(trial.restore().apply(least.matrix()));
            }
        }
        SemidefiniteConclusion obstacle = new ConvexSolve(trials).obstacle();
        if (obstacle != null) {
            return obstacle;
        }
        SemidefiniteConclusion answer = new NearestSolve(trials, UnaryOperator.identity()).solve();
        return answer.candidate().isOpen() && problem.objective() == Objective.SHRINK ? atTheTarget(answer) : answer;
    }

    /** Toward a singular target, the target itself may be the only valid point of the line, and no search gets there. */
    private SemidefiniteConclusion atTheTarget(SemidefiniteConclusion unsolved) {
        Matrix target = problem.get(SemidefiniteFields.TARGET);
        if (target == null || trials.driver().interrupted() || problem.solver().maxIterations() != null) {
            return unsolved;
        }
        Matrix end = target.copy();
        end.mirrorUpper();
        return trials.verdict(end).valid() ? SemidefiniteConclusion.solved(end) : unsolved;
    }

    private boolean isShownToMove(Matrix answer) {
        Verdict verdict = trials.verdict(answer);
        double objective = SemidefiniteTrials.objectiveOf(verdict);
        return objective > 2 * verdict.measures().getOrDefault(Measure.DUALITY_GAP, objective)
                && largestChange(answer) > NOISE;
    }

    /** A valid matrix with every value as given, or as near to that as its bounds and ties allow. Null where none is found. */
    private @Nullable Matrix unchanged(long holes, boolean atAGlance) {
        Matrix values = asGiven();
        if (holes == 0 && allowed.ties().isEmpty() && trials.floor().margin() == 0) {
            mustMove = trials.algebra()
                                    .cholesky(Dense.shifted(
                                            SemidefiniteCheck.rescaled(values, problem.minEigenvalue()), NOISE))
                            == null
                    || !trials.verdict(values).valid();
            return mustMove ? null : values;
        }
        SemidefiniteTrials held = trials.about(DerivedProblems.held(problem, values, (i, j) -> false))
                .briefly();
        if (held.conflicts().inOneCell() != null) {
            mustMove = true;
            return null;
        }
        SemidefiniteConclusion answer =
                new ConvexSolve(atAGlance ? held.limitedTo(FIRST_LOOK) : held).solve(Objective.FEASIBLE);
        mustMove = answer.candidate().isInfeasible() || !atAGlance;
        return answer.isValid() && trials.verdict(answer.matrix()).valid() ? answer.matrix() : null;
    }

    /** The cells that have a value or no choice, each where it is best by itself. The others are 0. */
    private Matrix asGiven() {
        Cells cells = problem.cells();
        boolean correlation = problem.constraint() == Constraint.CORRELATION;
        Matrix values = correlation ? Matrix.identity(problem.rows()) : Matrix.zeros(problem.rows(), problem.rows());
        for (int k = 0; k < cells.size(); k++) {
            int i = cells.row(k);
            int j = cells.column(k);
            double least = i != j ? problem.least(k) : allowed.least(i, i);
            double most = i != j ? problem.most(k) : allowed.most(i, i);
            values.set(i, j, Math.min(Math.max(cells.hasValue(k) ? cells.value(k) : 0, least), most));
        }
        for (TiedCells tie : allowed.ties()) {
            double y = problem.objective() == Objective.SHRINK ? tie.least() : tie.clip(weightedMean(tie));
            for (int k = 0; k < tie.size(); k++) {
                int i = tie.rows()[k];
                int j = tie.columns()[k];
                values.set(i, j, Math.min(Math.max(tie.value(k, y), allowed.ownLeast(i, j)), allowed.ownMost(i, j)));
            }
        }
        values.mirrorUpper();
        return values;
    }

    /** Taken about the first value, so that values which agree come back bit for bit. */
    private double weightedMean(TiedCells tie) {
        Cells cells = problem.cells();
        int[] valued = IntStream.range(0, tie.size())
                .map(k -> cells.find(tie.rows()[k], tie.columns()[k]))
                .filter(k -> k >= 0 && cells.hasValue(k))
                .toArray();
        double first = valued.length == 0 ? 0 : cells.value(valued[0]);
        double pull = Arrays.stream(valued)
                .mapToDouble(k -> cells.weight(k) * (cells.value(k) - first))
                .sum();
        return pull == 0
                ? first
                : first
                        + pull
                                / Arrays.stream(valued)
                                        .mapToDouble(cells::weight)
                                        .sum();
    }

    private double change(Matrix answer, int k) {
        int i = problem.cells().row(k);
        int j = problem.cells().column(k);
        double[] size = trials.variances().size();
        return problem.cells().hasValue(k)
                ? Math.abs(answer.get(i, j) - problem.cells().value(k)) / size[i] / size[j]
                : 0;
    }

    private double largestChange(Matrix answer) {
        return IntStream.range(0, problem.cells().size())
                .mapToDouble(k -> change(answer, k))
                .max()
                .orElse(0);
    }

    /** The part of a matrix that was valid by itself need not move at all, and should not be listed as changed. */
    private Matrix withoutNoise(Matrix answer) {
        Cells cells = problem.cells();
        int[] noisy = IntStream.range(0, cells.size())
                .filter(k -> change(answer, k) <= NOISE && change(answer, k) > 0)
                .filter(k -> allowed.tieOf(cells.row(k), cells.column(k)) < 0)
                .filter(k -> problem.least(k) <= cells.value(k) && cells.value(k) <= problem.most(k))
                .toArray();
        if (noisy.length * BY_CHANCE < cells.size() || noisy.length == 0) {
            return answer;
        }
        boolean wasOptimal = SemidefiniteTrials.isOptimal(trials.verdict(answer));
        Matrix tidy = answer.copy();
        for (int k : noisy) {
            tidy.set(cells.row(k), cells.column(k), cells.value(k));
        }
        tidy.mirrorUpper();
        Verdict verdict = trials.verdict(tidy);
        return verdict.valid() && (SemidefiniteTrials.isOptimal(verdict) || !wasOptimal) ? tidy : answer;
    }
}
