package dev.lacuna.families.stochastic.search;

import dev.lacuna.families.Context;
import dev.lacuna.families.RandomStarts;
import dev.lacuna.families.stochastic.model.GivenValues;
import dev.lacuna.families.stochastic.model.OpenCells;
import dev.lacuna.families.stochastic.model.StochasticModel;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Start;
import dev.lacuna.problem.stochastic.Side;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The first values of a table's open cells. */
final class StochasticStarts {

    private StochasticStarts() {}

    static double[] choose(Problem problem, Context context, OpenCells open, @Nullable GivenValues goal) {
        StochasticModel table = open.table();
        if (goal != null && problem.solver().method() == Method.DYKSTRA) {
            return goal.values().clone();
        }
        Completion earlier = context.warmStart();
        Matrix resumed = earlier == null ? null : earlier.matrix();
        if (resumed != null && resumed.rows() == problem.rows() && resumed.columns() == problem.columns()) {
            return Arrays.stream(table.positions())
                    .mapToDouble(at -> open.units().toTable(resumed.data()[at]))
                    .toArray();
        }
        if (problem.solver().start() != Start.AUTO || problem.solver().paper() || problem.samples() != null) {
            return random(problem, context, table);
        }
        double[] start = table.smallest();
        Vectors.addScaled(1, spare(open), start);
        for (int cell = 0; goal != null && goal.remoteness() == 1 && cell < start.length; cell++) {
            start[cell] = goal.weights()[cell] > 0 ? goal.values()[cell] : start[cell];
        }
        return start;
    }

    /**
     * An even share of what the lines still need once each cell is as small as it may be: what a cell's row needs times
     * what its column does, over the total. Where a line needs less than nothing there is no such share.
     */
    static double[] spare(OpenCells open) {
        StochasticModel table = open.table();
        double[] spare = new double[table.cells()];
        double[] needs = table.shortfalls(table.smallest());
        if (open.bounds().given().signed() && Arrays.stream(needs).anyMatch(need -> need < 0)) {
            return spare;
        }
        Arrays.setAll(needs, line -> Math.max(0, needs[line]));
        double total = Math.max(
                Math.max(Arrays.stream(needs, 0, table.rows()).sum(), Double.MIN_NORMAL),
                Arrays.stream(needs, table.rows(), needs.length).sum());
        for (int cell = 0; cell < spare.length; cell++) {
            int row = table.line(Side.ROWS, cell);
            int column = table.line(Side.COLUMNS, cell);
            int known = Math.min(row, column);
            spare[cell] = Math.max(row, column) < table.ground()
                    ? needs[row] / total * needs[column]
                    : needs[known] / Math.max(1, table.network().degree(known));
        }
        return spare;
    }

    /** The paper's draw, times the smaller of each cell's two targets. */
    private static double[] random(Problem problem, Context context, StochasticModel table) {
        double[] drawn = RandomStarts.draw(
                        problem.solver().start(),
                        problem.rows(),
                        problem.columns(),
                        context.random(0),
                        context.algebra())
                .data();
        double[] values = Dense.pick(drawn, table.positions());
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] *= table.size(cell);
        }
        return values;
    }
}
