package dev.lacuna.families.stochastic.proof;

import dev.lacuna.families.stochastic.model.CellBounds;
import dev.lacuna.families.stochastic.model.StochasticModel;
import dev.lacuna.families.stochastic.model.SumFlow;
import dev.lacuna.families.stochastic.model.TableBuilder;
import dev.lacuna.families.stochastic.model.TableUnits;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.graphs.ResidualCycles;
import dev.lacuna.problem.CellIndex;
import dev.lacuna.problem.CellRange;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Warning;
import dev.lacuna.problem.stochastic.GivenTable;
import dev.lacuna.problem.stochastic.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How far the totals pin down the unknown cells of a solved table. Under an objective that moves given values, those
 * stay where the answer has them, so the other tables are the ones that are as good as the answer.
 */
public final class UnknownCells {

    /** Room below this share of a cell's smaller line is left over from the answer's rounding. */
    private static final double DUST = 1e-10;

    /** An end within this share of its line from a short decimal is that decimal. */
    private static final double NOISE = 1e-13;

    private final CellBounds bounds;
    private final GivenTable given;
    private final Problem problem;
    private final TableUnits units;
    private final Matrix answer;
    private final BooleanSupplier interrupted;
    private final BitSet unknown;
    private final StochasticModel table;
    private final double[] flow;

    public UnknownCells(CellBounds bounds, TableUnits units, Matrix answer, BooleanSupplier interrupted) {
        this.bounds = bounds;
        this.units = units;
        this.answer = answer;
        this.interrupted = interrupted;
        given = bounds.given();
        problem = given.problem();
        unknown = unknown(given);
        boolean moves = problem.objective().moves();
        BitSet wanted = new BitSet();
        Arrays.stream(wanted()).forEach(wanted::set);
        table = TableBuilder.of(
                given,
                units,
                (at, listed) -> moves && given.hasValue(listed) ? answer.data()[at] : bounds.lower(listed),
                (at, listed) -> moves && given.hasValue(listed) ? answer.data()[at] : bounds.upper(listed),
                wanted::get);
        flow = table.smallest();
        new SumFlow(table, units, flow, interrupted).balance();
    }

    /** Names the rows and columns with an unknown cell that another valid table fills otherwise. */
    public List<Warning> warnings() {
        ResidualCycles cycles =
                new ResidualCycles(table.network(), cell -> hasRoom(cell, true), cell -> hasRoom(cell, false));
        return warnings(
                given,
                cycles.variable().stream().map(cell -> table.positions()[cell]).toArray());
    }

    /** The same, where the positions of the cells that differ among the valid tables are known already. */
    public static List<Warning> warnings(GivenTable given, int[] variable) {
        Problem problem = given.problem();
        boolean[] rows = new boolean[problem.rows()];
        boolean[] columns = new boolean[problem.columns()];
        int count = mark(variable, unknown(given), rows, columns);
        if (count == 0) {
            return List.of();
        }
        List<Integer> named = marked(rows);
        String message = String.format(
                Locale.ROOT,
                "The totals leave %,d of the unknown cells open, in %s. The answer is one of many tables that fit. %s",
                count,
                Side.ROWS.describe(problem, named),
                problem.is(CoreFields.RANGES)
                        ? "See ranges for what each cell could be."
                        : "Ask for ranges to see what each cell could be.");
        return List.of(new Warning(Warning.UNDETERMINED, message, named, marked(columns)));
    }

    /** Marks the lines of the variable cells that are unknown, and counts those cells. */
    private static int mark(int[] variable, BitSet unknown, boolean[] rows, boolean[] columns) {
        int count = 0;
        for (int at : variable) {
            if (unknown.get(at)) {
                rows[at / columns.length] = true;
                columns[at % columns.length] = true;
                count++;
            }
        }
        return count;
    }

    /** The range of each cell that was asked for, or null if the run was interrupted first. */
    public @Nullable List<CellRange> ranges() {
        ExtremeFlows extremes = new ExtremeFlows(table, flow, interrupted);
        List<CellRange> ranges = new ArrayList<>();
        for (int at : wanted()) {
            int cell = Arrays.binarySearch(table.positions(), at);
            int listed = given.at(at);
            boolean valued = given.hasValue(listed);
            double least = valued ? leastIfUnknown(listed) : bounds.lower(listed);
            double most = valued ? mostIfUnknown(listed) : bounds.upper(listed);
            double[] ends = valued
                    ? extremes.within(cell, units.limitToTable(least), units.limitToTable(most))
                    : extremes.of(cell);
            double noise = NOISE * table.size(cell);
            // Where the sums are right only within a slack, the answer may lie just outside.
            double found = answer.data()[at];
            double lower = Math.max(least, units.tidy(ends[0], noise));
            double upper = Math.min(most, units.tidy(ends[1], noise));
            ranges.add(new CellRange(
                    at / problem.columns(), at % problem.columns(), Math.min(found, lower), Math.max(found, upper)));
            if (interrupted.getAsBoolean()) {
                return null;
            }
        }
        return ranges;
    }

    private static List<Integer> marked(boolean[] lines) {
        return IntStream.range(0, lines.length)
                .filter(line -> lines[line])
                .boxed()
                .toList();
    }

    private static BitSet unknown(GivenTable given) {
        Problem problem = given.problem();
        Cells cells = problem.cells();
        BitSet unknown = new BitSet(problem.rows() * problem.columns());
        for (int k = 0; k < cells.size(); k++) {
            unknown.set(cells.row(k) * problem.columns() + cells.column(k), cells.hasValue(k));
        }
        unknown.flip(0, problem.rows() * problem.columns());
        return unknown;
    }

    /** The positions of the cells whose range is asked for. */
    private int[] wanted() {
        List<CellIndex> chosen = problem.get(CoreFields.CELLS);
        if (chosen == null) {
            return problem.is(CoreFields.RANGES) ? unknown.stream().toArray() : new int[0];
        }
        return chosen.stream()
                .mapToInt(cell -> cell.row() * problem.columns() + cell.column())
                .toArray();
    }

    /** A given cell that is taken for unknown keeps its own bounds. */
    private double leastIfUnknown(int listed) {
        double least = Math.max(problem.cells().lower(listed) - epsilon(), given.least(GivenTable.UNLISTED));
        return Math.min(bounds.grid() == null ? least : bounds.grid().above(least), bounds.lower(listed));
    }

    private double mostIfUnknown(int listed) {
        double most = problem.cells().upper(listed) + epsilon();
        return Math.max(bounds.grid() == null ? most : bounds.grid().below(most), bounds.upper(listed));
    }

    private double epsilon() {
        return Objects.requireNonNullElse(problem.epsilon(), 0.0);
    }

    private boolean hasRoom(int cell, boolean rising) {
        return table.room(cell, flow, rising) > (units.grid() == null ? DUST * table.size(cell) : 0);
    }
}
