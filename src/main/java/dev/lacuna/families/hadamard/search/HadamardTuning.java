package dev.lacuna.families.hadamard.search;

import dev.lacuna.families.hadamard.model.HadamardModel;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The choices of the tuned preset, made by the steps to a solution in seeded trials. */
public final class HadamardTuning {

    /** Whole matrices can be found without a symmetry up to these orders. */
    private static final int FREE_REACH = 24;

    private static final int FREE_SKEW_REACH = 28;

    /**
     * Free restarts find a class the less often the more automorphisms it has: Sylvester's at order 16 once in 400. So
     * where there are several classes, a few restarts prescribe a symmetry even though none is needed.
     */
    private static final int FREE_RESTARTS_FOR_EACH_SYMMETRIC = 11;

    private static final int FIRST_ORDER_WITH_CLASSES = 16;

    private static final int MOST_FIXED_LINES = 4;

    /** A search of sequences can succeed while each has between these numbers of free signs. */
    private static final int FEWEST_ORBITS = 5;

    private static final int MOST_ORBITS = 37;

    private static final RestartPace UP_TO_16 = new RestartPace(0.3, 0.975, 0.04, 300, 50);
    private static final RestartPace ORDER_20 = new RestartPace(0.2, 1, 0.05, 2_000, 200);
    private static final RestartPace ORDER_24 = new RestartPace(0.16, 0.975, 0.04, 5_000, 200);
    private static final RestartPace SKEW = new RestartPace(0.22, 0.94, 0.075, 4_000, 200);
    private static final RestartPace SYMMETRIC = new RestartPace(0.25, 0.98, 0.03, 1_500, 100);
    private static final RestartPace COMPLETION = new RestartPace(0.4, 0.96, 0.07, 3_000, 100);
    private static final RestartPace FREE_NORM = new RestartPace(0.25, 1, 0.16, 10_000, 200);
    private static final RestartPace SEQUENCES = new RestartPace(0.75, 0.97, 0.04, 3_000, 50);
    private static final RestartPace PHASES = new RestartPace(0.3, 0.97, 0.05, 5_000, 300);

    private HadamardTuning() {}

    public static RestartPace pace(Problem problem, HadamardModel model) {
        SolverOptions options = problem.solver();
        RestartPace pace = options.paper() ? RestartPace.PAPER : tuned(problem, model);
        if (options.method() != Method.DOUGLAS_RACHFORD || model.formulation() == Formulation.THREE_SET) {
            pace = pace.plain();
        }
        return pace.withRelaxation(options.relaxationOr(pace.relaxation()));
    }

    private static RestartPace tuned(Problem problem, HadamardModel model) {
        if (problem.constraint() == Constraint.COMPLEX_HADAMARD) {
            return PHASES;
        } else if (model.formulation() == Formulation.GOETHALS_SEIDEL) {
            return SEQUENCES;
        } else if (model.formulation() == Formulation.FREE_NORM) {
            return FREE_NORM;
        } else if (!model.unconstrained()) {
            return COMPLETION;
        } else if (needsSymmetry(problem, model)) {
            return SYMMETRIC;
        } else if (model.searched() <= 16) {
            return UP_TO_16;
        } else if (problem.constraint() == Constraint.SKEW_HADAMARD) {
            return SKEW;
        }
        return model.searched() == 20 ? ORDER_20 : ORDER_24;
    }

    private static boolean allowsSymmetry(Problem problem, HadamardModel model) {
        return model.unconstrained() && !problem.solver().paper() && model.formulation() != Formulation.THREE_SET;
    }

    private static boolean needsSymmetry(Problem problem, HadamardModel model) {
        return allowsSymmetry(problem, model)
                && model.searched() > (problem.constraint() == Constraint.SKEW_HADAMARD ? FREE_SKEW_REACH : FREE_REACH);
    }

    /**
     * The lengths of the cycles that restarts prescribe in turn, for a permutation of rows and columns that leaves the
     * matrix as it is. They are odd, as skewness demands, and leave few lines fixed. A length of 1 prescribes nothing.
     */
    public static List<Integer> cycleLengths(Problem problem, HadamardModel model) {
        int n = model.searched();
        if (!allowsSymmetry(problem, model) || n < FIRST_ORDER_WITH_CLASSES) {
            return List.of(1);
        }
        int freeBefore = needsSymmetry(problem, model) ? 0 : FREE_RESTARTS_FOR_EACH_SYMMETRIC;
        List<Integer> lengths = new ArrayList<>();
        for (int length = 3; length < n; length += 2) {
            if (n % length <= (2 * length < n ? MOST_FIXED_LINES : 1)) {
                lengths.addAll(Collections.nCopies(freeBefore, 1));
                lengths.add(length);
            }
        }
        return lengths;
    }

    /**
     * The multipliers that restarts prescribe in turn for sequences of length m: one generator of each group of odd
     * order that leaves a promising number of orbits, or failing those, of the one that leaves the fewest.
     */
    public static List<Integer> multipliers(int m) {
        List<Integer> generators = new ArrayList<>(List.of(1));
        Set<BitSet> groups = new HashSet<>();
        for (int g = 2; g < m; g++) {
            if (BigInteger.valueOf(g).gcd(BigInteger.valueOf(m)).intValue() == 1) {
                BitSet group = new BitSet();
                markOrbit(1, g, m, group);
                if (group.cardinality() % 2 == 1 && groups.add(group) && orbits(g, m) >= FEWEST_ORBITS) {
                    generators.add(g);
                }
            }
        }
        generators.sort(Comparator.comparingInt(g -> orbits(g, m)));
        int most = Math.max(MOST_ORBITS, orbits(generators.get(0), m));
        return generators.stream().filter(g -> orbits(g, m) <= most).toList();
    }

    private static int orbits(int g, int m) {
        BitSet seen = new BitSet();
        int count = 0;
        for (int first = 0; first < m; first = seen.nextClearBit(first)) {
            markOrbit(first, g, m, seen);
            count++;
        }
        return count;
    }

    private static void markOrbit(int first, int g, int m, BitSet seen) {
        for (int j = first; !seen.get(j); j = j * g % m) {
            seen.set(j);
        }
    }
}
