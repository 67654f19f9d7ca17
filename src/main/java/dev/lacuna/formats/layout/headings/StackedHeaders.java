package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.AxisNames;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.RowEdit;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.table.finding.NumericLabels;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Several lines of headings: names with their units below, or the levels of a pandas frame and its index's name. */
public final class StackedHeaders {

    private static final int MOST_LINES = 6;

    private StackedHeaders() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = TableTop.of(grid).filter(found -> !draft.has("header")).orElse(null);
        if (top == null) {
            return Optional.empty();
        }
        List<GridRow> valued =
                grid.rows().subList(top.first(), Math.min(grid.rows().size(), top.first() + TableTop.LINES));
        int[] columns = IntStream.range(top.margin(), top.width())
                .filter(j -> valued.stream().anyMatch(row -> row.isNumber(j)))
                .toArray();
        List<GridRow> stack = new ArrayList<>();
        for (int i = top.first() - 1;
                i >= 0
                        && stack.size() < MOST_LINES
                        && !grid.rows().get(i).isBlank()
                        && !grid.rows().get(i).hasNumber();
                i--) {
            stack.add(0, grid.rows().get(i));
        }
        List<GridRow> levels = stack.stream()
                .filter(row -> !row.isProse()
                        && (row.filled() > 1 || row.start() > top.margin())
                        && IntStream.of(columns).anyMatch(row::isText))
                .toList();
        if (levels.size() < 2
                || (grid.separator() == Separator.SPACE
                        && levels.get(levels.size() - 2).length() < top.width() - 1)) {
            return Optional.empty();
        }
        GridRow last = levels.get(levels.size() - 1);
        List<GridRow> named = isUnits(last, columns) && !isUnits(levels.get(levels.size() - 2), columns)
                ? levels.subList(0, levels.size() - 1)
                : levels;
        GridRow next = grid.rows().get(grid.rows().indexOf(last) + 1);
        boolean indexName = next.filled() == 1
                && next.isText(top.margin())
                && (AxisNames.names(next.text(top.margin())) || NumericLabels.namesIds(next.text(top.margin())));
        GridRow header = named.stream()
                .filter(row -> tellsApart(row, columns))
                .reduce((upper, lower) -> lower)
                .orElse(null);
        GridRow upper = levels.get(levels.size() - 2);
        if (last.equals(header)
                && upper.extent() >= top.width()
                && upper.count(top.margin() + 1, upper::isWord) > 1
                && tellsApart(upper, columns)) {
            if (last.isEmpty(top.margin())
                    && upper.isWord(top.margin())
                    && !draft.constraint().symmetric()) {
                draft.warn("Line " + last.line() + " was taken for units, and line " + upper.line()
                        + " for the header. If the lower one names the columns, set skipLines=" + upper.line() + ".");
                return Optional.of(grid.with(
                        grid.rows().stream().filter(row -> !row.equals(last)).toList()));
            }
            draft.warn("Line " + last.line() + ", which has " + Messages.quote(last.text(columns[columns.length - 1]))
                    + ", was read as the header, although line " + upper.line()
                    + " may be it. If that is right, set skipLines=" + upper.line()
                    + "; if the line holds data, correct its cells.");
        }
        if ((last.equals(header) && !indexName) || (header == null && grid.separator() == Separator.SPACE)) {
            return Optional.empty();
        }
        if (header != null && !header.equals(last) && named.size() == levels.size()) {
            draft.warn("Line " + last.line() + " does not tell the columns apart, so they were named by line "
                    + header.line() + ". If it is a row of data, correct it and set header=true.");
        }
        GridRow chosen = header != null ? header : joined(named, columns, top.width());
        List<GridRow> rows = new ArrayList<>(grid.rows());
        rows.set(rows.indexOf(last), chosen);
        levels.stream().filter(level -> !level.equals(last)).forEach(rows::remove);
        if (indexName) {
            rows.remove(next);
        }
        return Optional.of(grid.with(rows));
    }

    private static boolean isUnits(GridRow row, int[] columns) {
        return UnitsRow.isLabel(row.text(row.start()))
                || IntStream.of(columns).filter(row::isText).mapToObj(row::text).allMatch(UnitsRow::isUnit);
    }

    /** The first column may be an index without a heading. */
    private static boolean tellsApart(GridRow row, int[] columns) {
        Set<String> names = new HashSet<>();
        return IntStream.of(columns)
                .allMatch(j -> row.isEmpty(j)
                        ? j == 0 || (row.length() == columns[columns.length - 1] && !row.isEmpty(0))
                        : names.add(row.text(j)));
    }

    /** An empty heading in an upper line continues the one to its left, as merged cells do. */
    private static GridRow joined(List<GridRow> levels, int[] columns, int width) {
        GridRow last = levels.get(levels.size() - 1);
        RowEdit edit =
                GridRow.blank(last.line(), Math.max(width, last.length())).edit();
        IntStream.range(0, last.length()).forEach(j -> edit.copy(j, last, j));
        String[] parts = new String[levels.size()];
        Arrays.fill(parts, "");
        for (int j : columns) {
            for (int k = 0; k < parts.length; k++) {
                parts[k] = levels.get(k).isEmpty(j) && k < parts.length - 1
                        ? parts[k]
                        : levels.get(k).label(j);
            }
            edit.text(j, Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" / ")));
        }
        return edit.done();
    }
}
