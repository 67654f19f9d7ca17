package dev.lacuna.families.stochastic.search;

import dev.lacuna.families.stochastic.model.GivenValues;
import dev.lacuna.families.stochastic.model.StochasticModel;
import dev.lacuna.problem.stochastic.Side;
import dev.lacuna.sets.Lines;
import dev.lacuna.sets.Projection;
import java.util.List;

/** A formulation: the sets whose common points complete a table. Its coordinates are the cells, each in its own unit. */
interface StochasticSets {

    /** What a coordinate of 1 stands for in each cell, in the table's units. */
    double[] units();

    /** The projections, the known entries first. Each call makes new ones. */
    List<Projection> projections();

    /** The same, with the proximal map of the goal in place of the first. */
    List<Projection> towards(GivenValues goal);

    /**
     * An estimate of a line's multiplier after steps {@link #towards} a goal of squares: a cell between its bounds has
     * moved from its value by its two lines' multipliers, over its weight.
     */
    default double multiplier(int line) {
        return 0;
    }

    /** Values in the table's units as coordinates. */
    default double[] coordinates(double[] values) {
        double[] units = units();
        double[] coordinates = new double[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            coordinates[cell] = values[cell] / units[cell];
        }
        return coordinates;
    }

    /** The cells by their line on one side, under the table's numbers. The lines of the other side are empty. */
    static Lines lines(StochasticModel table, Side side) {
        int[] lineOf = new int[table.cells()];
        for (int cell = 0; cell < lineOf.length; cell++) {
            lineOf[cell] = table.line(side, cell);
        }
        return Lines.of(lineOf, table.lines() + 1);
    }
}
