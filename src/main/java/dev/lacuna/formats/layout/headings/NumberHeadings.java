package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.AxisNames;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.grid.RowEdit;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.table.finding.NumericLabels;
import dev.lacuna.formats.text.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A header of numbers, such as strikes or wavelengths, beside a corner that names the rows. */
public final class NumberHeadings {

    private NumberHeadings() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = TableTop.of(grid)
                .filter(found -> found.textHeader().isEmpty() && !draft.has("header"))
                .orElse(null);
        List<GridRow> rest = top == null ? List.of() : top.valuedFrom(top.first() + 1);
        if (top == null || rest.isEmpty()) {
            return Optional.empty();
        }
        GridRow row = top.firstRow();
        int corner = top.margin();
        int from = corner;
        while (from < row.length() && !row.isNumber(from)) {
            from++;
        }
        double[] numbers =
                IntStream.range(from, row.extent()).mapToDouble(row::value).toArray();
        NumberRun run = NumberRun.of(numbers);
        boolean labelled = rest.stream().anyMatch(next -> next.isText(corner));
        if (run == NumberRun.YEARS
                || numbers.length < 2
                || row.extent() < top.width()
                || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
            return Optional.empty();
        }
        boolean distinct = Arrays.stream(numbers).distinct().count() == numbers.length;
        boolean known = run.atLeast(NumberRun.DISTINCT) && (!labelled || NumericLabels.namesIds(row.text(corner)));
        String start = "Line " + row.line() + ", whose numbers start " + Messages.quote(row.text(from));
        if (row.isWord(corner) && !labelled && distinct && !known && from == corner + 1) {
            return Optional.of(new Grid(
                    asHeader(grid, top, from).rows().stream()
                            .map(line -> line.from(corner))
                            .toList(),
                    grid.separator(),
                    null,
                    1));
        }
        if (draft.stated().square(draft.constraint()) || draft.stated().rows() > 0 || (row.isWord(corner) && known)) {
            return Optional.empty();
        }
        boolean named = AxisNames.namesCorner(row.text(corner)) || NumericLabels.namesIds(row.text(corner));
        if (labelled
                && distinct
                && named
                && rest.stream().noneMatch(next -> AxisNames.namesCorner(next.text(corner)))) {
            draft.warn(start + ", was read as the header, since it starts " + Messages.quote(row.text(corner))
                    + ". If it is a row of data, set header=false; if not, header=true.");
            return Optional.of(asHeader(grid, top, from));
        }
        boolean square = draft.constraint().stochastic() && rest.size() + 1 == numbers.length;
        boolean series = labelled
                && NumericLabels.areOfOneSeries(row.text(corner), rest.get(0).text(corner));
        if (run != NumberRun.COUNTING
                && !square
                && !series
                && !(labelled && row.isEmpty(corner))
                && standsOut(row, numbers, rest, from, corner)) {
            draft.warn(
                    start
                            + ", may name the columns, but was read as data. If it is the header, set header=true; if not, header=false.");
        }
        return Optional.empty();
    }

    private static boolean standsOut(GridRow row, double[] numbers, List<GridRow> rest, int from, int corner) {
        List<GridRow> some = rest.subList(0, Math.min(rest.size(), TableTop.LINES));
        Function<GridRow, double[]> values = next -> IntStream.range(from, row.extent())
                .mapToDouble(next::value)
                .filter(Double::isFinite)
                .toArray();
        if (from == corner) {
            return AxisNames.isEven(numbers) && some.stream().map(values).noneMatch(AxisNames::isEven);
        }
        boolean percent = row.count(from, j -> row.kind(j) == CellKind.PERCENT) == numbers.length
                && some.stream().allMatch(next -> next.count(from, j -> next.kind(j) == CellKind.PERCENT) == 0);
        return percent || AxisNames.isMonotone(numbers);
    }

    private static Grid asHeader(Grid grid, TableTop top, int from) {
        GridRow row = top.firstRow();
        RowEdit edit = row.edit();
        IntStream.range(from, row.extent()).forEach(j -> edit.text(j, row.text(j)));
        return grid.with(top.first(), edit.done());
    }
}
