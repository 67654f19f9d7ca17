package dev.lacuna.families.stochastic;

import dev.lacuna.problem.Problem;
import dev.lacuna.sets.Lines;
import java.util.stream.IntStream;

/** Turns a problem into a {@link Table}. */
final class Tables {

    private Tables() {}

    /** Only the cells that may move are open. The others are taken off their lines' targets. */
    static Table ofMovableCells(Ranges ranges, Units units) {
        Table whole = ofAllCells(ranges, units);
        double[] closed = whole.lower().clone();
        int[] open = IntStream.range(0, whole.cells())
                .filter(cell -> whole.lower()[cell] < whole.upper()[cell])
                .toArray();
        for (int cell : open) {
            closed[cell] = 0;
        }
        return whole.keeping(open).withTargets(whole.shortfalls(closed));
    }

    static Table ofAllCells(Ranges ranges, Units units) {
        Problem problem = ranges.problem();
        int cells = ranges.lower().length;
        int rows = Side.ROWS.summed(problem) ? problem.rows() : 1;
        int columns = Side.COLUMNS.summed(problem) ? problem.columns() : 1;
        int[] rowOf = new int[cells];
        int[] columnOf = new int[cells];
        double[] lower = new double[cells];
        double[] upper = new double[cells];
        for (int at = 0; at < cells; at++) {
            rowOf[at] = rows == 1 ? 0 : at / problem.columns();
            columnOf[at] = columns == 1 ? 0 : at % problem.columns();
            lower[at] = units.limitToTable(ranges.lower()[at]);
            upper[at] = units.limitToTable(ranges.upper()[at]);
        }
        double[] targets = new double[rows + columns];
        Table table = new Table(
                IntStream.range(0, cells).toArray(),
                rowOf,
                columnOf,
                Lines.of(rowOf, rows),
                Lines.of(columnOf, columns),
                lower,
                upper,
                targets,
                targets);
        for (Side side : Side.values()) {
            if (side.summed(problem)) {
                fillTargets(table, side, problem, units);
            }
        }
        return table;
    }

    /** A free side's total counts what each line can reach, so that one line's small miss is not passed to another. */
    private static void fillTargets(Table table, Side side, Problem problem, Units units) {
        Lines lines = table.groups(side);
        for (int line = 0; line < lines.count(); line++) {
            double target = units.limitToTable(side.target(problem, line));
            table.targets()[table.first(side) + line] = target;
            if (!side.other().summed(problem)) {
                table.targets()[table.first(side.other())] +=
                        Math.min(Math.max(target, lines.sum(line, table.lower())), lines.sum(line, table.upper()));
            }
        }
    }
}
