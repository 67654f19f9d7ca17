package dev.lacuna.families.stochastic.model;

import dev.lacuna.numerics.graphs.MaxFlow;
import dev.lacuna.problem.stochastic.Side;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Mends the sums of a table's values by a maximum flow. A path runs from a line that must send more to one that must
 * send less, where a row sends its sum and a column receives it, so the lines in between keep their sums. The ground
 * sends or receives whatever is wanted. Whole numbers stay whole.
 */
public final class SumFlow {

    /** Routing ends on the very edge of a slack, so the test of it leaves room for rounding. */
    private static final double EDGE = 1.05;

    private final StochasticModel table;
    private final TableUnits units;
    private final double[] values;
    private final BooleanSupplier interrupted;
    private final MaxFlow flow;

    /** Works in place on {@code values}, which lie within their bounds. */
    public SumFlow(StochasticModel table, TableUnits units, double[] values, BooleanSupplier interrupted) {
        this.table = table;
        this.units = units;
        this.values = values;
        this.interrupted = interrupted;
        flow = new MaxFlow(table.network(), table.lower(), table.upper(), values);
    }

    /** Makes the sums exact but for rounding, or else right within the least slack that will do. False if none does. */
    public boolean balance() {
        route(0, -1);
        // Unless the ground has to receive, a second flow would only move the first one's rounding about.
        if (holds(units.slacks()[0])) {
            return true;
        }
        route(0, 1);
        return mend();
    }

    /** The same, but leaves alone what may be rounding, which would pass from large lines into small cells. */
    public boolean mend() {
        return Arrays.stream(units.slacks()).anyMatch(this::balance);
    }

    /** Brings each sum within this share of its size, as far as the bounds allow, and tells whether all are. */
    public boolean balance(double share) {
        if (holds(share)) {
            return true;
        }
        route(share, -1);
        route(share, 1);
        return holds(share);
    }

    private boolean holds(double share) {
        double[] shortfalls = table.shortfalls(values);
        for (int line = 0; line < table.lines(); line++) {
            if (!(Math.abs(shortfalls[line]) <= EDGE * units.slack(share, table.sizes()[line]))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Moves what each line sends towards one edge of its slack. The lower edge, of sign −1, lifts the lines which send
     * too little, and the upper one lowers those which send too much. Neither undoes the other.
     */
    private void route(double share, int sign) {
        double[] supply = table.shortfalls(values);
        for (int line = 0; line < supply.length; line++) {
            double slack = sign * units.slack(share, table.sizes()[line]);
            supply[line] = slack + (table.side(line) == Side.ROWS ? supply[line] : -supply[line]);
        }
        flow.route(supply, interrupted);
    }
}
