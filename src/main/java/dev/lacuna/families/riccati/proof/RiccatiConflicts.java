package dev.lacuna.families.riccati.proof;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.graphs.FlowNetwork;
import dev.lacuna.numerics.graphs.ResidualCycles;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.RiccatiSystem;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Proves that no solution stabilises. If W·B = 0 and W·A = Λ·W, every closed loop has the eigenvalues of Λ, so one that
 * does not decay is a proof. With Aᵀ and Q in their places, one on the imaginary axis is: the Hamiltonian has it too.
 *
 * <p>An arbitrarily small change to the data removes such a mode, so no test with a tolerance can prove one. All here is
 * in whole numbers, on the doubles exactly as they were given.
 */
public final class RiccatiConflicts {

    /** The exact spectrum of a block costs its order to the fourth power, in ever longer numbers. */
    private static final int LARGEST_BLOCK = 24;

    private final BigInteger[][] basis;
    private final BigInteger[][] dynamics;

    private RiccatiConflicts(BigInteger[][] basis, BigInteger[][] dynamics) {
        this.basis = basis;
        this.dynamics = dynamics;
    }

    public static Optional<Conflict> conflict(Problem problem, BooleanSupplier interrupted) {
        RiccatiSystem system = Objects.requireNonNull(problem.riccati());
        return verified(system.a(), system.b(), interrupted)
                .flatMap(modes -> modes.states(spectrum -> !spectrum.stable(), interrupted))
                .map(states -> conflict(
                        problem,
                        states,
                        " that does not decay, and that no input reaches: no feedback can stabilise it. Give b a column"
                                + " that acts on it, or take it out of the model."))
                .or(() -> verified(system.a().transpose(), system.q(), interrupted)
                        .flatMap(modes -> modes.states(ExactSpectrum::plainlyUndamped, interrupted))
                        .map(states -> conflict(
                                problem,
                                states,
                                " that neither grows nor decays, and that costs nothing: no solution of the equation"
                                        + " damps it. Give it a weight in q.")));
    }

    private static Conflict conflict(Problem problem, List<Integer> states, String fault) {
        String place =
                (states.size() == 1 ? "state " : "states ") + problem.labels().rows(states);
        return new Conflict("The system has a mode in " + place + fault, states, List.of(), null);
    }

    /** W and a positive multiple of Λ, if a guessed W satisfies both identities exactly. */
    private static Optional<RiccatiConflicts> verified(Matrix a, Matrix b, BooleanSupplier interrupted) {
        SortedMap<Integer, BigInteger[]> kernel =
                ModularKernel.of(WholeMatrix.of(a.transpose()), WholeMatrix.of(b.transpose()), interrupted);
        List<Integer> own = List.copyOf(kernel.keySet());
        BigInteger[][] basis = kernel.values().toArray(BigInteger[][]::new);
        BigInteger common = BigInteger.ONE;
        for (int k = 0; k < basis.length; k++) {
            BigInteger entry = basis[k][own.get(k)];
            if (entry.signum() <= 0) {
                return Optional.empty();
            }
            common = common.divide(common.gcd(entry)).multiply(entry);
        }
        BigInteger[][] wholeA = WholeMatrix.of(a);
        BigInteger[][] wholeB = WholeMatrix.of(b);
        BigInteger[][] dynamics = new BigInteger[basis.length][basis.length];
        for (int i = 0; i < basis.length; i++) {
            BigInteger[] image = WholeMatrix.multiply(basis[i], wholeA);
            for (int k = 0; k < basis.length; k++) {
                dynamics[i][k] = image[own.get(k)].multiply(common.divide(basis[k][own.get(k)]));
            }
            BigInteger[] difference = WholeMatrix.multiply(dynamics[i], basis);
            WholeMatrix.addScaled(common.negate(), image, difference);
            if (!WholeMatrix.isZero(difference)
                    || !WholeMatrix.isZero(WholeMatrix.multiply(basis[i], wholeB))
                    || interrupted.getAsBoolean()) {
                return Optional.empty();
            }
        }
        return Optional.of(new RiccatiConflicts(basis, dynamics));
    }

    /** The states of the smallest diagonal block of Λ whose eigenvalues have this fault. */
    private Optional<List<Integer>> states(Predicate<ExactSpectrum> fault, BooleanSupplier interrupted) {
        return blocks().stream()
                .filter(block -> block.length <= LARGEST_BLOCK && !interrupted.getAsBoolean())
                .filter(block -> fault.test(ExactSpectrum.of(Arrays.stream(block)
                        .mapToObj(i -> Arrays.stream(block)
                                .mapToObj(j -> dynamics[i][j])
                                .toArray(BigInteger[]::new))
                        .toArray(BigInteger[][]::new))))
                .findFirst()
                .map(block -> IntStream.range(0, basis[0].length)
                        .filter(state -> Arrays.stream(block).anyMatch(i -> basis[i][state].signum() != 0))
                        .boxed()
                        .toList());
    }

    /** The groups of indices that depend on each other, smallest first. Λ is block triangular in them. */
    private List<int[]> blocks() {
        int n = dynamics.length;
        int[] cells = IntStream.range(0, n * n)
                .filter(at -> dynamics[at / n][at % n].signum() != 0)
                .toArray();
        int[] rows = Arrays.stream(cells).map(at -> at / n).toArray();
        int[] columns = Arrays.stream(cells).map(at -> at % n).toArray();
        ResidualCycles cycles = new ResidualCycles(new FlowNetwork(n, rows, columns), arc -> true, arc -> false);
        return cycles.components().stream()
                .sorted(Comparator.<int[]>comparingInt(block -> block.length).thenComparingInt(block -> block[0]))
                .toList();
    }
}
