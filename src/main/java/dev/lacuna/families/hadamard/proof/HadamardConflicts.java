package dev.lacuna.families.hadamard.proof;

import dev.lacuna.families.hadamard.model.KnownSigns;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Labels;
import dev.lacuna.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The proofs that a problem has no solution. Each is a count that the reader of its message can repeat. */
public final class HadamardConflicts {

    private final Problem problem;
    private final Constraint kind;
    private final Labels labels;
    private final int n;

    private HadamardConflicts(Problem problem) {
        this.problem = problem;
        kind = problem.constraint();
        labels = problem.labels();
        n = problem.rows();
    }

    /** The first proof that applies. There is none if {@code interrupted} ends the looking. */
    public static Optional<Conflict> conflict(Problem problem, BooleanSupplier interrupted) {
        HadamardConflicts proofs = new HadamardConflicts(problem);
        if (problem.cells().size() == 0) {
            return proofs.order();
        }
        return proofs.order().or(proofs::skewness).or(proofs::circulance).or(() -> proofs.orthogonality(interrupted));
    }

    /** Whether the order alone is a proof, which takes no memory. */
    public static boolean ruleOutOrder(Problem problem) {
        return new HadamardConflicts(problem).order().isPresent();
    }

    private Optional<Conflict> order() {
        int root = (int) Math.round(Math.sqrt(n));
        if (kind == Constraint.CIRCULANT_HADAMARD && root * root != n) {
            return ofOrder("Every row and column of a circulant Hadamard matrix has the same sum s, and orthogonality"
                    + " makes s² the order, but " + n + " is not a square. Orders 1 and 4 are the only ones known.");
        }
        if (kind != Constraint.COMPLEX_HADAMARD && n > 2 && n % 4 != 0) {
            int below = n == 3 ? 2 : n / 4 * 4;
            String instead = kind == Constraint.CIRCULANT_HADAMARD ? "4" : below + " or " + (n / 4 * 4 + 4);
            return ofOrder(
                    "Three orthogonal rows of signs agree in exactly a quarter of their places, so an order above"
                            + " 2 is a multiple of 4, and " + n + " is not. Try order " + instead
                            + ", or complex-hadamard.");
        }
        return Optional.empty();
    }

    private static Optional<Conflict> ofOrder(String message) {
        return Optional.of(new Conflict(message, List.of(), List.of(), null));
    }

    private Optional<Conflict> skewness() {
        double[] given = kind == Constraint.SKEW_HADAMARD ? KnownSigns.given(problem) : new double[0];
        for (int at = 0; at < given.length; at++) {
            int mirror = at % n * n + at / n;
            if (at == mirror && given[at] < 0) {
                return ofCells(
                        "Cell " + cell(at) + " is -1, but a skew Hadamard matrix has 1 all along its diagonal. Change"
                                + " it, or ask for hadamard.",
                        at,
                        at);
            } else if (at != mirror && given[at] * given[mirror] > 0) {
                return ofCells(
                        "Cells " + cell(at) + " and " + cell(mirror) + " are equal, but in a skew Hadamard matrix they"
                                + " are opposite. Change one, or ask for hadamard.",
                        at,
                        mirror);
            }
        }
        return Optional.empty();
    }

    private Optional<Conflict> circulance() {
        double[] given = kind == Constraint.CIRCULANT_HADAMARD ? KnownSigns.given(problem) : new double[0];
        int[] lastOn = new int[n];
        Arrays.fill(lastOn, -1);
        for (int at = 0; at < given.length; at++) {
            int earlier = lastOn[KnownSigns.diagonal(at, n)];
            if (earlier >= 0 && given[at] * given[earlier] < 0) {
                return ofCells(
                        "Cells " + cell(earlier) + " and " + cell(at) + " differ, but lie on one wrapped diagonal,"
                                + " which is constant in a circulant matrix. Change one, or ask for hadamard.",
                        earlier,
                        at);
            } else if (given[at] != 0) {
                lastOn[KnownSigns.diagonal(at, n)] = at;
            }
        }
        return Optional.empty();
    }

    private String cell(int at) {
        return "(" + labels.row(at / n) + ", " + labels.column(at % n) + ")";
    }

    private Optional<Conflict> ofCells(String message, int one, int other) {
        return Optional.of(new Conflict(
                message,
                Stream.of(one / n, other / n).distinct().sorted().toList(),
                Stream.of(one % n, other % n).distinct().sorted().toList(),
                null));
    }

    private Optional<Conflict> orthogonality(BooleanSupplier interrupted) {
        Matrix known = new Matrix(n, n, KnownSigns.implied(problem));
        return new KnownLines(problem, known, true)
                .conflict(interrupted)
                .or(() -> new KnownLines(problem, known.transpose(), false).conflict(interrupted));
    }
}
