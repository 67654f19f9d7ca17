package dev.lacuna.families.distance.model;

import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;

/** How long the searches go on where nothing tells them to stop. All of it is counted in work, and none in time. */
public final class DistanceEffort {

    /** The fruitless rounds after which one of several dimensions counts as too low. */
    public static final int PATIENCE_FOR_ONE_RANK = 8;

    /** Without a rank, sparse data is first tried in up to this many dimensions. */
    public static final int FEW_DIMENSIONS = 3;

    /** A search for the dimension keeps the points to this many coordinates in all, or to a few dimensions each. */
    private static final int MOST_COORDINATES = 1_000_000;

    /** Up to this order the whole matrix costs so little that it is tried first. */
    public static final int CHEAP_ORDER = 60;

    /** The fruitless rounds of a search for a valid answer are this many pairs' worth, within limits. */
    private static final int PAIRS_TO_PERSIST = 600_000;

    private static final int LEAST_PATIENCE = 8;
    private static final int MOST_PATIENCE = 150;

    /** The same for a search for a better fit, which always has an answer in hand. */
    private static final int PAIRS_TO_REFIT = 50_000;

    private static final int LEAST_REFITS = 4;
    private static final int MOST_REFITS = 15;

    private DistanceEffort() {}

    /** How many rounds in a row may be fruitless. */
    public static int patience(Network network) {
        int pairs = Math.max(1, network.pairs.count);
        return network.fitted()
                ? Math.max(LEAST_REFITS, Math.min(MOST_REFITS, PAIRS_TO_REFIT / pairs))
                : Math.max(LEAST_PATIENCE, Math.min(MOST_PATIENCE, PAIRS_TO_PERSIST / pairs));
    }

    /** The steps that an engine on its own has for one of several dimensions. */
    public static long stepsForOneRank(Driver driver) {
        return driver.remainingIterations() / 4;
    }

    /** The highest dimension that is ever tried. Some answer needs no more than √(2 · pairs), if there is one at all. */
    public static int highestDimension(Problem problem) {
        int needed = Math.min(
                problem.rows() - 1, (int) Math.sqrt(2.0 * problem.cells().size()));
        return Math.max(1, Math.min(needed, Math.max(FEW_DIMENSIONS + 1, MOST_COORDINATES / problem.rows())));
    }

    /** Whether a problem without a rank is tried in few dimensions before, or in place of, the whole matrix. */
    public static boolean triesFewDimensions(Problem problem) {
        return problem.objective() == Objective.FEASIBLE
                && problem.solver().polishes()
                && !DistanceOptions.needDense(problem.solver());
    }
}
