package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.AxisNames;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.table.finding.NumericLabels;
import dev.lacuna.formats.text.Messages;
import java.util.List;
import java.util.Optional;

/** A first column of times, maturities or wavelengths, which names the rows although it holds numbers. */
public final class AxisColumn {

    /** Up to so many numbers may well be in order by chance. */
    private static final int BY_CHANCE = 4;

    private AxisColumn() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        boolean open = !draft.has("labelColumns")
                && grid.labelColumns() == 0
                && draft.stated().columns() == 0;
        TableTop top = TableTop.of(grid)
                .filter(found -> open && found.width() > found.margin() + 1)
                .orElse(null);
        if (top == null || !top.firstRow().isNumber(top.margin())) {
            return Optional.empty();
        }
        int margin = top.margin();
        List<GridRow> valued = top.valuedFrom(top.first());
        GridRow last = valued.get(valued.size() - 1);
        List<GridRow> rows = last.isWord(margin) ? valued.subList(0, valued.size() - 1) : valued;
        double[] numbers = GridRow.valuesDown(rows, margin);
        GridRow header = top.textHeader().orElse(null);
        String heading = header == null ? "" : header.text(margin);
        NumberRun run = NumberRun.of(numbers);
        boolean settled = run == NumberRun.YEARS
                || (header != null && (heading.isEmpty() || header.length() < top.width()))
                || (run.atLeast(NumberRun.DISTINCT) && NumericLabels.namesIds(heading));
        if (settled || draft.stated().square(draft.constraint())) {
            return Optional.empty();
        }
        String column =
                "The first column, which starts " + Messages.quote(rows.get(0).text(margin)) + " on line "
                        + rows.get(0).line();
        boolean named = AxisNames.names(heading) || NumericLabels.namesIds(heading);
        if (named && AxisNames.isMonotone(numbers)) {
            draft.warn(column + ", was taken to name the rows, since it is headed " + Messages.quote(heading)
                    + ". If it is data, set labelColumns=0; if not, labelColumns=1.");
            return Optional.of(new Grid(
                    grid.rows().stream().map(row -> row.from(margin)).toList(), grid.separator(), grid.remark(), 1));
        }
        boolean even = run != NumberRun.COUNTING
                && AxisNames.isEven(numbers)
                && !AxisNames.isEven(rows.stream()
                        .mapToDouble(row -> row.value(margin + 1))
                        .filter(Double::isFinite)
                        .toArray());
        boolean ordered = header != null
                && run != NumberRun.COUNTING
                && AxisNames.isMonotone(numbers)
                && (AxisNames.mayName(heading) || numbers.length > BY_CHANCE);
        // In a table to impute such a column comes back either way, and helps to fill the others.
        if (even || (!draft.imputes() && (ordered || AxisNames.names(heading)))) {
            draft.warn(
                    column
                            + ", may name the rows, but was read as data. If it names them, set labelColumns=1; if not, labelColumns=0.");
        }
        return Optional.empty();
    }
}
