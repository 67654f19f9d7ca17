package dev.lacuna.families.semidefinite.model;

import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.semidefinite.AllowedCells;
import java.util.Arrays;

/**
 * Rows that a correlation of exactly ±1 makes multiples of one another. Solving for one row of each group gives the
 * problem back the interior that they take from it.
 */
public final class TwinRows {

    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final int[] parent;
    private final double[] ratioToParent;

    private TwinRows(int order) {
        parent = new int[order];
        ratioToParent = new double[order];
        Arrays.setAll(parent, i -> i);
        Arrays.fill(ratioToParent, 1);
    }

    /** Every row on its own. */
    public static TwinRows none(int order) {
        return new TwinRows(order);
    }

    public static TwinRows of(Problem problem, Variances variances) {
        TwinRows twins = new TwinRows(problem.rows());
        Cells cells = problem.cells();
        double[] size = variances.size();
        boolean possible = problem.minEigenvalue() == 0
                && variances.allowed().ties().isEmpty()
                && !AllowedCells.holdsNothing(problem);
        for (int k = 0; possible && k < cells.size(); k++) {
            int i = cells.row(k);
            int j = cells.column(k);
            // A bound that leaves only the perfect correlation pins it, as a value does.
            double forced = Math.max(0, problem.least(k)) + Math.min(0, problem.most(k));
            if (i != j
                    && isKnownAndPositive(variances, i)
                    && isKnownAndPositive(variances, j)
                    && Math.abs(Math.abs(forced) / size[i] / size[j] - 1) <= ROUNDING) {
                twins.join(i, j, Math.signum(forced), size);
            }
        }
        return twins;
    }

    private static boolean isKnownAndPositive(Variances variances, int row) {
        return variances.isExact(row) && variances.most()[row] > 0;
    }

    /** The row of the largest variance in this row's group. */
    int leader(int row) {
        int at = row;
        while (parent[at] != at) {
            at = parent[at];
        }
        return at;
    }

    /** The multiple of its leader that a row is. */
    double ratio(int row) {
        double ratio = 1;
        for (int at = row; parent[at] != at; at = parent[at]) {
            ratio *= ratioToParent[at];
        }
        return ratio;
    }

    private void join(int i, int j, double sign, double[] size) {
        int first = leader(i);
        int second = leader(j);
        if (first != second) {
            int leader = size[first] >= size[second] ? first : second;
            int follower = first + second - leader;
            ratioToParent[follower] = sign * Math.signum(ratio(i) * ratio(j)) * size[follower] / size[leader];
            parent[follower] = leader;
        }
    }
}
