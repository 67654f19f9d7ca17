package dev.lacuna.problem;

import org.jspecify.annotations.Nullable;

/** The range of each number among a problem's fields and its solver's options. */
final class RangeRules {

    /** A double holds no more decimals than this of a number near 1. */
    private static final int MOST_DECIMALS = 15;

    /** Points may have more dimensions than their number calls for, as two atoms in space do, up to this many. */
    private static final int SPARE_DIMENSIONS = 100;

    private static final int LONGEST_NAME = 1000;

    private final Faults faults;

    RangeRules(Faults faults) {
        this.faults = faults;
    }

    void check(Problem problem) {
        int order = Math.min(problem.rows(), problem.columns());
        int fullRank = problem.constraint() == Constraint.DISTANCE ? Math.max(order, SPARE_DIMENSIONS) : order;
        within("/rank", problem.rank(), problem.constraint() == Constraint.LOW_RANK ? 0 : 1, fullRank);
        within("/decimals", problem.decimals(), 0, MOST_DECIMALS);
        positive("/samples", problem.samples());
        notNegative("/epsilon", problem.epsilon());
        notNegative("/minEigenvalue", problem.minEigenvalue());
        notNegative("/shrinkage", problem.shrinkage());
        sums("rowSums", problem.rowSums(), problem.rows(), "rows");
        sums("columnSums", problem.columnSums(), problem.columns(), "columns");
        String name = problem.name();
        if (name != null && (name.length() > LONGEST_NAME || name.indexOf('\0') >= 0)) {
            faults.add("/name", "name must have at most " + LONGEST_NAME + " characters, and no NUL among them.");
        }
        check(problem.solver());
    }

    private void check(SolverOptions options) {
        Double relaxation = options.relaxation();
        if (relaxation != null) {
            faults.require(relaxation > 0 && relaxation < 2, "/solver/relaxation", "above 0 and below 2", relaxation);
        }
        double tolerance = options.tolerance();
        faults.require(tolerance >= 0 && tolerance < 1, "/solver/tolerance", "at least 0 and below 1", tolerance);
        positive("/solver/maxIterations", options.maxIterations());
        positive("/solver/timeLimitSeconds", options.timeLimitSeconds());
        positive("/solver/keepEvery", options.keepEvery());
    }

    private void sums(String field, double @Nullable [] sums, int count, String axis) {
        if (sums == null) {
            return;
        }
        if (sums.length != count) {
            faults.add(
                    "/" + field,
                    field + " has " + sums.length + " numbers for " + count + " " + axis + ". Give one for each.");
        }
        for (int k = 0; k < sums.length; k++) {
            notNegative("/" + field + "/" + k, sums[k]);
        }
    }

    private void within(String pointer, @Nullable Integer value, int least, int most) {
        if (value != null) {
            faults.require(value >= least && value <= most, pointer, "from " + least + " to " + most, value);
        }
    }

    private void positive(String pointer, @Nullable Number value) {
        if (value != null) {
            faults.require(value.doubleValue() > 0 && Double.isFinite(value.doubleValue()), pointer, "above 0", value);
        }
    }

    private void notNegative(String pointer, @Nullable Double value) {
        if (value != null) {
            faults.require(value >= 0 && Double.isFinite(value), pointer, "0 or more", value);
        }
    }
}
