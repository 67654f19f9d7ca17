package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the conflicts of a problem, once they are proven in the user's own units. */
record Conflicts(Problem problem, Variances variances, LinearAlgebra algebra) {

    /** A conflict that shows in one cell and its two variances, or null. */
    @Nullable
    Conflict inOneCell() {
        double floor = problem.minEigenvalue();
        for (int i = 0; i < problem.rows(); i++) {
            if (variances.most()[i] < floor) {
                String fault = "The variance of %s is at most %s, and no eigenvalue may be below %s."
                        .formatted(problem.labels().row(i), variances.most()[i], floor);
                return conflict(fault, List.of(i), Matrix.identity(1));
            }
        }
        Cells cells = problem.cells();
        for (int k = 0; k < cells.size(); k++) {
            Conflict conflict = cells.row(k) == cells.column(k) ? onTheDiagonal(k) : besideAZeroVariance(k);
            if (conflict != null) {
                return conflict;
            }
        }
        return null;
    }

    private @Nullable Conflict onTheDiagonal(int k) {
        if (problem.constraint() != Constraint.CORRELATION || (problem.least(k) <= 1 && problem.most(k) >= 1)) {
            return null;
        }
        int row = problem.cells().row(k);
        String fault = "A correlation matrix has 1 on its diagonal, which is not what is given for %s."
                .formatted(problem.labels().row(row));
        return conflict(fault, List.of(row), null);
    }

    private @Nullable Conflict besideAZeroVariance(int k) {
        int i = problem.cells().row(k);
        int j = problem.cells().column(k);
        double floor = problem.minEigenvalue();
        boolean firstIsZero = variances.most()[i] == floor;
        if (!(firstIsZero || variances.most()[j] == floor) || (problem.least(k) <= 0 && problem.most(k) >= 0)) {
            return null;
        }
        String fault = "The variance of %s is at its least, %s, so its covariance with %s has to be 0."
                .formatted(
                        problem.labels().row(firstIsZero ? i : j),
                        floor,
                        problem.labels().row(firstIsZero ? j : i));
        // The vector (t, −1) exposes it for a large t, unless the other variance has no bound.
        double covariance = problem.least(k) > 0 ? problem.least(k) : problem.most(k);
        double t = Math.max(variances.most()[firstIsZero ? j : i], Math.abs(covariance)) / covariance;
        double first = firstIsZero ? 2 * t * t : 1;
        double second = firstIsZero ? 1 : 2 * t * t;
        Matrix certificate = Matrix.of(new double[] {first, -t}, new double[] {-t, second});
        List<Integer> rows = List.of(i, j);
        return conflict(fault, rows, Proof.holds(problem, rows, certificate, algebra) ? certificate : null);
    }

    /** The conflict behind a certificate of the trial's instance, or null where it does not bear verifying. */
    @Nullable
    Conflict behind(Matrix certificate, Trial trial, Frame frame) {
        SmallConflict small = new SmallConflict(trial, certificate);
        small.shrink();
        int[] found = small.rows();
        List<Integer> rows = Arrays.stream(found).map(frame::row).boxed().toList();
        Matrix normalised = small.certificate().copy();
        Vectors.scale(1 / Vectors.maxAbs(normalised.data()), normalised.data());
        Matrix unscaled = Dense.congruence(normalised, Dense.tabulate(found.length, k -> 1 / frame.scale(found[k])));
        if (!Proof.holds(problem, rows, unscaled, algebra)) {
            return null;
        }
        String kind = problem.constraint() == Constraint.CORRELATION ? "correlation matrix" : "semidefinite matrix";
        String floor = problem.minEigenvalue() > 0 ? " with eigenvalues of at least " + problem.minEigenvalue() : "";
        String fault = "What is given among %s cannot hold together in any %s%s."
                .formatted(problem.labels().rows(rows), kind, floor);
        return conflict(fault, rows, unscaled);
    }

    /** The conflict between a rank and a known block that is definite and larger. */
    Conflict withRank(int rank, List<Integer> rows) {
        String message = "The block of %s is fully known and has rank %d, above the %d asked for. Raise rank, or use"
                        .formatted(problem.labels().rows(rows), rows.size(), rank)
                + " objective nearest with those entries free to move.";
        return new Conflict(message, rows, List.of(), null);
    }

    private Conflict conflict(String fault, List<Integer> rows, @Nullable Matrix certificate) {
        String advice = problem.objective() == Objective.NEAREST
                ? " Under objective nearest, fixed entries, bounds, epsilon and keepDiagonal still hold: loosen one there."
                : " Correct those entries, or use objective nearest to get the closest valid matrix.";
        return new Conflict(fault + advice, rows, List.of(), certificate);
    }
}
