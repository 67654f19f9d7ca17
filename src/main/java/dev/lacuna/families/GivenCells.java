package dev.lacuna.families;

import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;

/** How a completion stands to the cells that were given: the part of a check that every family shares. */
public final class GivenCells {

    private GivenCells() {}

    /** The furthest that a cell lies outside its interval. It is 0 only if every value that may not move is exact. */
    public static double maxViolation(Problem problem, Completion completion) {
        double worst = 0;
        for (int k = 0; k < problem.cells().size(); k++) {
            double found = valueAt(problem, completion, k);
            worst = Math.max(worst, Math.max(problem.least(k) - found, found - problem.most(k)));
        }
        return worst;
    }

    /** The square root of the sum that {@code nearest} minimises. */
    public static double distance(Problem problem, Completion completion) {
        Cells cells = problem.cells();
        double sum = 0;
        for (int k = 0; k < cells.size(); k++) {
            if (cells.hasValue(k)) {
                double change = valueAt(problem, completion, k) - cells.value(k);
                sum += problem.multiplicity(k) * cells.weight(k) * change * change;
            }
        }
        return Math.sqrt(sum);
    }

    /** What the completion holds in given cell k. */
    public static double valueAt(Problem problem, Completion completion, int k) {
        return completion.value(problem.cells().row(k), problem.cells().column(k), problem.squared());
    }
}
