package dev.lacuna.families.semidefinite.model;

import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.semidefinite.AllowedCells;
import dev.lacuna.problem.semidefinite.SemidefiniteFields;
import java.util.function.IntPredicate;

/**
 * The heap that a run takes, counted in matrices of the problem's order. Large runs do without the methods that hold
 * the most. OpenBLAS's work space, up to four more such matrices, lies outside the heap.
 */
public final class HeapFootprint {

    /** The most cells whose interior-point system is factored: two copies of it may take an eighth of the heap, up to 6,000 cells. */
    public static final int LARGEST_FACTORED =
            (int) Math.min(6000, Math.sqrt(Runtime.getRuntime().maxMemory() / (8.0 * 2 * Double.BYTES)));

    private static final int EVERY_METHOD = 100;
    private static final int LARGE_RANKED = 60;
    private static final int LARGE_SEARCH = 40;
    private static final int LARGE_ALL_FIXED = 20;
    private static final int LARGE_PLAIN_COVARIANCE = 14;
    private static final int LARGE_PLAIN_CORRELATION = 10;

    private static final long OVERHEAD_BYTES = 1 << 16;

    /** Every method is at hand while that takes at most a fifth of the heap, so that no order is refused for it. */
    private static final int LARGE_ORDER =
            (int) Math.min(1500, Math.sqrt(Runtime.getRuntime().maxMemory() / (5.0 * EVERY_METHOD * Double.BYTES)));

    /** Above this order a plain repair of correlations counts as large in any heap. */
    private static final int LARGE_PLAIN_ORDER = 400;

    private HeapFootprint() {}

    /** Whether a run does without the interior-point method and long acceleration. */
    public static boolean isLarge(int order) {
        return order > LARGE_ORDER;
    }

    public static long bytes(Problem problem) {
        double cells = (double) problem.rows() * problem.rows();
        int matrices = matrices(problem);
        double unknowns = matrices == EVERY_METHOD ? Math.min(LARGEST_FACTORED, (cells + problem.rows()) / 2) : 0;
        return (long) (Double.BYTES * (matrices * cells + 2 * unknowns * unknowns) + OVERHEAD_BYTES);
    }

    /**
     * Whether it is a large repair of a whole matrix, with nothing fixed but the diagonal. Newton's method on the dual is
     * sure to converge there, so no search has to stand by.
     */
    public static boolean isLargeAndPlain(Problem problem) {
        boolean large = isLarge(problem.rows())
                || (problem.constraint() == Constraint.CORRELATION && problem.rows() > LARGE_PLAIN_ORDER);
        return large
                && problem.objective() == Objective.NEAREST
                && SemidefiniteOptions.allowDualNewton(problem)
                && problem.cells().weights() == null
                && !AllowedCells.hasSharedValues(problem)
                && problem.get(SemidefiniteFields.STRUCTURE) == null
                && leavesEveryCovarianceFree(problem)
                && (problem.constraint() == Constraint.CORRELATION || hasEveryVariance(problem));
    }

    private static int matrices(Problem problem) {
        boolean rankedOrRounded =
                problem.rank() != null || problem.objective() == Objective.MIN_RANK || problem.decimals() != null;
        if (!rankedOrRounded && isLargeAndPlain(problem)) {
            return problem.constraint() == Constraint.CORRELATION ? LARGE_PLAIN_CORRELATION : LARGE_PLAIN_COVARIANCE;
        } else if (!isLarge(problem.rows())) {
            return EVERY_METHOD;
        } else if (rankedOrRounded) {
            return LARGE_RANKED;
        }
        boolean allFixed = !problem.objective().moves()
                && !problem.is(CoreFields.RANGES)
                && problem.solver().method() == Method.DOUGLAS_RACHFORD
                && problem.constraint() == Constraint.CORRELATION
                && problem.minEigenvalue() == 0
                && everyCovariance(problem, k -> problem.least(k) == problem.most(k));
        return allFixed ? LARGE_ALL_FIXED : LARGE_SEARCH;
    }

    private static boolean leavesEveryCovarianceFree(Problem problem) {
        // Without bounds or weights, every cell that is held has a value.
        return (AllowedCells.holdsNothing(problem) && hasEveryVariance(problem))
                || everyCovariance(
                        problem, k -> Double.isInfinite(problem.least(k)) && Double.isInfinite(problem.most(k)));
    }

    /** Whether every cell off the diagonal has a value, and passes this test. */
    private static boolean everyCovariance(Problem problem, IntPredicate test) {
        Cells cells = problem.cells();
        long count = 0;
        for (int k = 0; k < cells.size(); k++) {
            count += cells.row(k) != cells.column(k) && cells.hasValue(k) && test.test(k) ? 1 : 0;
        }
        return count == (long) problem.rows() * (problem.rows() - 1) / 2;
    }

    private static boolean hasEveryVariance(Problem problem) {
        return problem.cells().size() == (long) problem.rows() * (problem.rows() + 1) / 2;
    }
}
