package dev.lacuna.families.stochastic.model;

import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.numerics.graphs.ResidualCycles;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The cells that the sums leave one value. Most are held at a bound, as a triangular pattern holds all but its diagonal at
 * 0. Left open, those make the two sets meet at a narrow angle, where Douglas–Rachford crawls, and they drive the factors
 * of a scaling apart without end.
 */
public final class ForcedCells {

    /** Room below this share of a cell's smaller line is left over from rounding. */
    private static final double DUST = 1e-13;

    private final StochasticModel table;
    private final double[] solution;
    private final ResidualCycles cycles;

    /** Finds them from any one solution. */
    public ForcedCells(StochasticModel table, double[] solution) {
        this.table = table;
        this.solution = solution;
        cycles = new ResidualCycles(
                table.network(),
                cell -> table.room(cell, solution, true) > DUST * table.size(cell),
                cell -> table.room(cell, solution, false) > DUST * table.size(cell));
    }

    /** The positions, in the flat matrix, of those on a bound. */
    public BitSet onBounds() {
        BitSet positions = new BitSet();
        IntStream.range(0, table.cells())
                .filter(cycles::heldAtBound)
                .forEach(cell -> positions.set(table.positions()[cell]));
        return positions;
    }

    /** The cells that are left, with the sums that they have in the solution for their targets. */
    public OpenCells close(CellBounds bounds, TableUnits units) {
        double[] matrix = bounds.lowest();
        BitSet variable = cycles.variable();
        if (variable.cardinality() == table.cells()) {
            return new OpenCells(bounds, units, table.withTargets(table.sums(solution)), matrix);
        }
        for (int cell = variable.nextClearBit(0); cell < table.cells(); cell = variable.nextClearBit(cell + 1)) {
            int at = table.positions()[cell];
            int listed = bounds.given().at(at);
            if (cycles.heldAtBound(cell)) {
                boolean high = table.room(cell, solution, true) < table.room(cell, solution, false);
                matrix[at] = high ? bounds.upper(listed) : bounds.lower(listed);
            } else {
                matrix[at] = OpenCells.toUser(table, units, cell, solution[cell]);
            }
        }
        int[] open = variable.stream().toArray();
        StochasticModel smaller = table.keeping(open);
        return new OpenCells(bounds, units, smaller.withTargets(smaller.sums(Dense.pick(solution, open))), matrix);
    }
}
