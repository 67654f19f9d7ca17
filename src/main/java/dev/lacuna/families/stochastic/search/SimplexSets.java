package dev.lacuna.families.stochastic.search;

import dev.lacuna.families.stochastic.model.GivenValues;
import dev.lacuna.families.stochastic.model.OpenCells;
import dev.lacuna.families.stochastic.model.StochasticModel;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.stochastic.Side;
import dev.lacuna.sets.Box;
import dev.lacuna.sets.Projection;
import dev.lacuna.sets.Simplices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Two sets: each row lies on its simplex, within the bounds, and so does each column.
 *
 * <p>A cell's unit is the root of its size in the even start, so that a small line converges as fast as a large one.
 * With a goal it is one over the root of its weight, which makes the objective a plain squared distance.
 */
final class SimplexSets implements StochasticSets {

    private static final double SMALLEST_SHARE = 1e-100;

    /** With sums on one side only, the second set adds nothing, and a long step all but solves the problem. */
    private static final double LONG_STEP = 100;

    private final StochasticModel table;
    private final Side first;
    private final double[] units;
    private final Box box;
    private final Map<Side, Simplices> plain = new EnumMap<>(Side.class);
    private final List<Simplices> drawn = new ArrayList<>();

    /** A cell of weight 1 has this unit. */
    private final double scale;

    private final double step;

    SimplexSets(OpenCells open, @Nullable GivenValues goal) {
        table = open.table();
        first = table.count(Side.ROWS) > 0 ? Side.ROWS : Side.COLUMNS;
        step = goal == null ? 1 : goal.step() * (table.count(first.other()) == 0 ? LONG_STEP : 1);
        double[] spare = StochasticStarts.spare(open);
        double lightest = goal == null ? 1 : goal.lightest();
        units = new double[table.cells()];
        double squares = 0;
        for (int cell = 0; cell < units.length; cell++) {
            double size = spare[cell] > 0 ? spare[cell] : table.averageSize(cell);
            units[cell] = goal == null
                    ? Math.sqrt(Math.max(size, SMALLEST_SHARE))
                    : 1 / Math.sqrt(Math.max(goal.weights()[cell], lightest));
            squares += (size / units[cell]) * (size / units[cell]);
        }
        scale = squares > 0 ? Math.sqrt(squares) : 1;
        Vectors.scale(scale, units);
        box = new Box(coordinates(table.lower()), coordinates(table.upper()));
    }

    @Override
    public double[] units() {
        return units;
    }

    @Override
    public List<Projection> projections() {
        return List.of(simplices(first), simplices(first.other()));
    }

    @Override
    public List<Projection> towards(GivenValues goal) {
        double[] pull = Arrays.stream(goal.weights())
                .map(weight -> weight > 0 ? step : 0)
                .toArray();
        drawn.clear();
        drawn.add(new Simplices(
                StochasticSets.lines(table, first), table.targets(), units, box, coordinates(goal.values()), pull));
        drawn.add(simplices(first.other()));
        return List.copyOf(drawn);
    }

    @Override
    public double multiplier(int line) {
        return drawn.isEmpty()
                ? 0
                : drawn.get(table.side(line) == first ? 0 : 1).multiplier(line) * scale * scale / step;
    }

    private Simplices simplices(Side side) {
        return plain.computeIfAbsent(
                        side, key -> new Simplices(StochasticSets.lines(table, key), table.targets(), units, box))
                .fresh();
    }
}
