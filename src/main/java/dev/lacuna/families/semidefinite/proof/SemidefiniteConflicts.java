package dev.lacuna.families.semidefinite.proof;

import dev.lacuna.families.semidefinite.check.CertificateCheck;
import dev.lacuna.families.semidefinite.check.RowNames;
import dev.lacuna.families.semidefinite.model.RowScaling;
import dev.lacuna.families.semidefinite.model.Variances;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Faults;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.semidefinite.AllowedCells;
import dev.lacuna.problem.semidefinite.TiedCells;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Words the conflicts of a problem, once they are proven in the user's own units. */
public record SemidefiniteConflicts(Problem problem, Variances variances, LinearAlgebra algebra) {

    /** A covariance too large by less than this share is left to the search, as it may pass the check. */
    private static final double CLEAR_EXCESS = 1e-8;

    /** The factor on the diagonal that makes vvᵀ definite beyond doubt. */
    private static final double DEFINITE = 1 + 1e-12;

    /** The work of exact elimination grows as the fifth power of the order. */
    private static final int LARGEST_EXACT = 50;

    /** A conflict that shows in one tie, or in one cell and its two variances; or null. */
    public @Nullable Conflict inOneCell() {
        for (TiedCells tie : variances.allowed().ties()) {
            if (tie.least() > tie.most()) {
                return problem.objective() == Objective.SHRINK ? offTheLine(tie) : amongTied(tie);
            }
        }
        double floor = problem.minEigenvalue();
        for (int i = 0; i < problem.rows(); i++) {
            if (variances.most()[i] < floor) {
                String fault = "The variance of %s is at most %s, and no eigenvalue may be below %s."
                        .formatted(RowNames.of(problem, List.of(i)), variances.most()[i], floor);
                return conflict(fault, List.of(i), Matrix.identity(1));
            }
        }
        Cells cells = problem.cells();
        boolean holdsAny = !AllowedCells.holdsNothing(problem) || problem.keepDiagonal();
        for (int k = 0; holdsAny && k < cells.size(); k++) {
            Conflict conflict = cells.row(k) == cells.column(k) ? onTheDiagonal(k) : beyondItsVariances(k);
            if (conflict != null) {
                return conflict;
            }
        }
        return null;
    }

    private Conflict amongTied(TiedCells tie) {
        AllowedCells allowed = variances.allowed();
        int[] rows = tie.rows();
        int[] columns = tie.columns();
        int high = IntStream.range(0, tie.size())
                .filter(k -> allowed.ownLeast(rows[k], columns[k]) == tie.least())
                .findFirst()
                .orElseThrow();
        int low = IntStream.range(0, tie.size())
                .filter(k -> allowed.ownMost(rows[k], columns[k]) == tie.most())
                .findFirst()
                .orElseThrow();
        String fault =
                "The cells at %s and at %s have to share one value, but the first is at least %s and the second at most %s."
                        .formatted(
                                Faults.cell(problem.labels(), rows[high], columns[high]),
                                Faults.cell(problem.labels(), rows[low], columns[low]),
                                tie.least(),
                                tie.most());
        return conflict(fault, ascending(IntStream.of(rows[high], columns[high], rows[low], columns[low])), null);
    }

    private Conflict offTheLine(TiedCells line) {
        AllowedCells allowed = variances.allowed();
        List<Integer> rows = ascending(IntStream.range(0, line.size())
                .filter(k -> {
                    double least = allowed.ownLeast(line.rows()[k], line.columns()[k]);
                    double most = allowed.ownMost(line.rows()[k], line.columns()[k]);
                    return Math.min(line.value(k, 0), line.value(k, 1)) < least
                            || Math.max(line.value(k, 0), line.value(k, 1)) > most;
                })
                .flatMap(k -> IntStream.of(line.rows()[k], line.columns()[k])));
        return conflict(
                "No one step from the given matrix to the target meets the bounds among %s."
                        .formatted(RowNames.of(problem, rows)),
                rows,
                null);
    }

    private static List<Integer> ascending(IntStream rows) {
        return rows.distinct().sorted().boxed().toList();
    }

    /** The conflict between the floor and a known block that is singular or all but, or null where there is none. */
    public @Nullable Conflict belowTinyFloor(List<Integer> rows) {
        String fault = "The block of %s is singular or all but: it has an eigenvalue below %s, by exact arithmetic."
                .formatted(RowNames.of(problem, rows), problem.minEigenvalue());
        return rows.size() <= LARGEST_EXACT && CertificateCheck.isBelowFloor(problem, rows)
                ? conflict(fault + " Leave minEigenvalue out to accept a singular matrix.", rows, null)
                : null;
    }

    private @Nullable Conflict onTheDiagonal(int k) {
        if (problem.constraint() != Constraint.CORRELATION || (problem.least(k) <= 1 && problem.most(k) >= 1)) {
            return null;
        }
        int row = problem.cells().row(k);
        String fault = "A correlation matrix has 1 on its diagonal, which is not what is given for %s."
                .formatted(RowNames.of(problem, List.of(row)));
        return conflict(fault, List.of(row), null);
    }

    /** A covariance can be no larger than the geometric mean of what its variances have above the floor. */
    private @Nullable Conflict beyondItsVariances(int k) {
        int i = problem.cells().row(k);
        int j = problem.cells().column(k);
        AllowedCells allowed = variances.allowed();
        double covariance = allowed.tieOf(i, j) < 0
                ? Math.max(0, problem.least(k)) + Math.min(0, problem.most(k))
                : Math.max(0, allowed.least(i, j)) + Math.min(0, allowed.most(i, j));

        double first = Math.sqrt(variances.most()[i] - problem.minEigenvalue());
        double second = Math.sqrt(variances.most()[j] - problem.minEigenvalue());
        double room = first == 0 || second == 0 ? 0 : first * second;
        if (Math.abs(covariance) <= room * (1 + CLEAR_EXCESS)) {
            return null;
        }
        List<Integer> rows = List.of(i, j);
        // The certificate is vvᵀ for v = (1 / a, ∓1 / b), with any a and b above the two roots whose product is the
        // covariance.
        double size = Math.abs(covariance);
        double a = room > 0
                ? first * Math.sqrt(size / room)
                : second > 0 ? size / (2 * second) : first > 0 ? 2 * first : 1;
        double b = size / a;
        double across = -Math.signum(covariance) / size;
        Matrix certificate =
                Matrix.of(new double[] {DEFINITE / a / a, across}, new double[] {across, DEFINITE / b / b});
        boolean verified = CertificateCheck.holds(problem, rows, certificate, algebra);
        String fault = "The %s of %s would have to reach %s, but can be at most %s in size."
                .formatted(
                        problem.constraint() == Constraint.CORRELATION ? "correlation" : "covariance",
                        RowNames.of(problem, rows),
                        covariance,
                        room);
        // Beside a variance of zero the conflict is plain, even where the other has no cap and so no certificate
        // exists.
        return verified || room == 0 ? conflict(fault, rows, verified ? certificate : null) : null;
    }

    /** The conflict behind a certificate over these rows of a model, or null where it does not bear verifying. */
    public @Nullable Conflict behind(Matrix certificate, int[] found, RowScaling scaling) {
        List<Integer> rows = Arrays.stream(found).map(scaling::row).boxed().toList();
        Matrix normalised = certificate.copy();
        Vectors.scale(1 / Vectors.maxAbs(normalised.data()), normalised.data());
        Matrix unscaled = Dense.congruence(normalised, Dense.tabulate(found.length, k -> 1 / scaling.scale(found[k])));
        if (!CertificateCheck.holds(problem, rows, unscaled, algebra)) {
            return null;
        }
        String kind = problem.constraint() == Constraint.CORRELATION ? "correlation matrix" : "semidefinite matrix";
        String floor = problem.minEigenvalue() > 0 ? " with eigenvalues of at least " + problem.minEigenvalue() : "";
        String where = problem.objective() == Objective.SHRINK
                ? " between the given one and the target"
                : variances.allowed().ties().isEmpty() ? "" : " that keeps the ties";
        String fault = "What is given among %s cannot hold together in any %s%s%s."
                .formatted(RowNames.of(problem, rows), kind, floor, where);
        return conflict(fault, rows, unscaled);
    }

    /** The conflict between a rank and a known block that is definite and larger. */
    public Conflict withRank(int rank, List<Integer> rows) {
        String message = "The block of %s is fully known and has rank %d, above the %d asked for. Raise rank, or use"
                        .formatted(RowNames.of(problem, rows), rows.size(), rank)
                + " objective nearest with those entries free to move.";
        return new Conflict(message, rows, List.of(), null);
    }

    private Conflict conflict(String fault, List<Integer> rows, @Nullable Matrix certificate) {
        String advice =
                switch (problem.objective()) {
                    case NEAREST ->
                        " Under objective nearest, fixed entries, bounds, epsilon and keepDiagonal still hold: loosen one there.";
                    case SHRINK ->
                        " Choose a valid target that agrees with the fixed entries and the bounds, or use objective nearest.";
                    default -> " Correct those entries, or use objective nearest to get the closest valid matrix.";
                };
        return new Conflict(fault + advice, rows, List.of(), certificate);
    }
}
