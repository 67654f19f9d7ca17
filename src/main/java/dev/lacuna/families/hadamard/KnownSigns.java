package dev.lacuna.families.hadamard;

import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Problem;

/** The signs that a problem gives, as a flat matrix with 0 for the unknown. */
final class KnownSigns {

    private KnownSigns() {}

    /** The sign that given cell k must have: 0 if its interval holds both, and NaN if it holds neither. */
    static double required(Problem problem, int k) {
        boolean plus = problem.least(k) <= 1 && problem.most(k) >= 1;
        boolean minus = problem.least(k) <= -1 && problem.most(k) >= -1;
        return plus || minus ? (plus ? 1 : 0) - (minus ? 1 : 0) : Double.NaN;
    }

    static double[] given(Problem problem) {
        int n = problem.rows();
        Cells cells = problem.cells();
        double[] known = new double[n * n];
        for (int k = 0; k < cells.size(); k++) {
            known[cells.row(k) * n + cells.column(k)] = required(problem, k);
        }
        return known;
    }

    /** The given signs and those that skewness or circulance copies from them. They must not contradict it. */
    static double[] implied(Problem problem) {
        int n = problem.rows();
        double[] known = given(problem);
        if (problem.constraint() == Constraint.SKEW_HADAMARD) {
            for (int at = 0; at < known.length; at++) {
                int mirror = at % n * n + at / n;
                if (known[at] == 0) {
                    known[at] = at == mirror ? 1 : 0 - known[mirror];
                }
            }
        } else if (problem.constraint() == Constraint.CIRCULANT_HADAMARD) {
            double[] firstRow = new double[n];
            for (int at = 0; at < known.length; at++) {
                if (known[at] != 0) {
                    firstRow[diagonal(at, n)] = known[at];
                }
            }
            for (int at = 0; at < known.length; at++) {
                known[at] = firstRow[diagonal(at, n)];
            }
        }
        return known;
    }

    /** The wrapped diagonal that a cell lies on. */
    static int diagonal(int at, int order) {
        return Math.floorMod(at % order - at / order, order);
    }
}
