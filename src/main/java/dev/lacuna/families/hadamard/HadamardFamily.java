package dev.lacuna.families.hadamard;

import dev.lacuna.families.Context;
import dev.lacuna.families.Family;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.Verdict;
import dev.lacuna.families.hadamard.check.HadamardCheck;
import dev.lacuna.families.hadamard.equivalence.CanonicalForm;
import dev.lacuna.families.hadamard.model.HadamardModel;
import dev.lacuna.families.hadamard.model.HadamardOptions;
import dev.lacuna.families.hadamard.proof.HadamardConflicts;
import dev.lacuna.families.hadamard.search.Lookahead;
import dev.lacuna.families.hadamard.search.SignSpace;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.methods.Limits;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hadamard matrices: plain, skew, circulant and complex. */
public final class HadamardFamily implements Family {

    private static final double SECONDS = 120;
    private static final long PAPER_ITERATIONS = 10_000;

    /** So many that the time limit comes first. */
    private static final long TUNED_ITERATIONS = 1_000_000_000;

    /** Counts of arrays as large as the matrix: for the answer and its check, for a bare construction, and for one restart of each kind. */
    private static final int ANSWER_ARRAYS = 8;

    private static final int CONSTRUCTION_ARRAYS = 4;
    private static final int SEQUENCE_ARRAYS = 1;
    private static final int MATRIX_ARRAYS = 24;
    private static final int THREE_SET_OR_COMPLEX_ARRAYS = 80;

    private static final long RESTART_OVERHEAD_BYTES = 64 << 10;

    @Override
    public void validate(Problem problem) {
        HadamardOptions.validate(problem);
    }

    @Override
    public Limits defaultLimits(Problem problem) {
        return new Limits(problem.solver().paper() ? PAPER_ITERATIONS : TUNED_ITERATIONS, SECONDS);
    }

    @Override
    public long memoryBytes(Problem problem) {
        if (HadamardConflicts.ruleOutOrder(problem)) {
            return RESTART_OVERHEAD_BYTES;
        }
        List<Integer> factors = HadamardModel.kroneckerOrders(problem);
        if (!factors.isEmpty()) {
            return factors.stream()
                    .mapToLong(order -> (long) ANSWER_ARRAYS * Double.BYTES * order * order)
                    .sum();
        }
        long array = (long) Double.BYTES * problem.rows() * problem.rows();
        HadamardModel model = HadamardModel.of(problem);
        if (model.formulation() == Formulation.CONSTRUCTION
                && problem.constraint() == Constraint.HADAMARD
                && problem.cells().size() == 0) {
            return CONSTRUCTION_ARRAYS * array + RESTART_OVERHEAD_BYTES;
        }
        // Beside those ahead there are the current restart, the best, and a checkpoint's copies.
        long restarts = 3L + Lookahead.mostHeld(model.searched());
        return ANSWER_ARRAYS * array + restarts * (restartArrays(problem, model) * array + RESTART_OVERHEAD_BYTES);
    }

    private static int restartArrays(Problem problem, HadamardModel model) {
        if (model.formulation() == Formulation.CONSTRUCTION) {
            return 0;
        } else if (model.formulation() == Formulation.GOETHALS_SEIDEL) {
            return SEQUENCE_ARRAYS;
        }
        boolean twoRealSets = problem.constraint() != Constraint.COMPLEX_HADAMARD
                && !SignSpace.hasThreeSets(problem, model.formulation());
        return twoRealSets ? MATRIX_ARRAYS : THREE_SET_OR_COMPLEX_ARRAYS;
    }

    @Override
    public Outcome solve(Problem problem, Context context) {
        List<Integer> factors = HadamardModel.kroneckerOrders(problem);
        if (!factors.isEmpty()) {
            return FactoredRun.solve(problem, factors, context);
        }
        return HadamardConflicts.conflict(problem, context.driver()::interrupted)
                .map(Outcome::infeasible)
                .orElseGet(() -> new HadamardRun(problem, context).solve());
    }

    @Override
    public Verdict check(Problem problem, Completion completion, LinearAlgebra algebra) {
        return HadamardCheck.of(problem, completion, algebra);
    }

    /** Equivalence under permuting and negating rows and columns, for the real kinds. */
    @Override
    public @Nullable String equivalenceClass(Problem problem, Completion solution) {
        Matrix signs = solution.matrix();
        if (signs == null || solution.imaginary() != null || signs.rows() > CanonicalForm.LARGEST_ORDER) {
            return null;
        }
        return CanonicalForm.digest(signs);
    }
}
