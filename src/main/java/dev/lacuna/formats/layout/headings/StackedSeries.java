package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A stacked pandas frame: its values are headed 0, and a workbook or a printout names each group only once. */
public final class StackedSeries {

    private static final int WIDTH = 3;

    private StackedSeries() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        List<GridRow> rows = grid.rows();
        if (rows.size() < 2) {
            return Optional.empty();
        }
        GridRow first = rows.get(0);
        if (first.extent() == WIDTH + 1
                && first.start() == 1
                && first.isWord(1)
                && first.isWord(2)
                && first.text(WIDTH).equals("0")
                && rows.get(1).isWhole(0)) {
            return Optional.of(grid.with(0, first.edit().text(WIDTH, "value").done()));
        }
        boolean nameless = first.start() == WIDTH - 1
                && first.extent() == WIDTH
                && first.text(2).equals("0")
                && rows.stream()
                        .skip(1)
                        .allMatch(row -> row.isBlank() || (row.start() == 0 && row.extent() <= WIDTH && row.isText(0)));
        if (draft.get(FileOptions.HEADER).orElse(true) && (nameless || headsStack(rows))) {
            if (!nameless && !first.text(0).startsWith("level_") && !draft.has("header")) {
                draft.warn(
                        "Line " + first.line()
                                + " was taken for the header of a stacked frame. If it is a pair, set header=false; if not, header=true.");
            }
            return Optional.of(grid.with(0, asHeader(first)));
        }
        boolean series =
                first.extent() == WIDTH && first.value(2) == 0 && !first.isNumber(1) && first.kind(0) == first.kind(1);
        int start = series || !first.hasNumber() ? 1 : 0;
        List<GridRow> data = rows.subList(start, rows.size());
        boolean grouped = (series
                        ? !data.get(0).isEmpty(0)
                        : draft.constraint().square() && data.get(0).isText(0))
                && data.stream()
                        .allMatch(row -> row.isBlank()
                                || (row.extent() <= WIDTH && (row.isText(1) || (series && row.isWhole(1)))))
                && data.stream().anyMatch(row -> row.isEmpty(0) && !row.isBlank());
        if (!grouped) {
            return Optional.empty();
        }
        List<GridRow> filled = new ArrayList<>(rows.subList(0, start));
        if (series) {
            filled.set(0, asHeader(first));
        }
        GridRow group = data.get(0);
        for (GridRow row : data) {
            group = row.isEmpty(0) ? group : row;
            filled.add(
                    row.isEmpty(0) && !row.isBlank()
                            ? row.edit().copy(0, group, 0).done()
                            : row);
        }
        return Optional.of(grid.with(filled));
    }

    private static GridRow asHeader(GridRow row) {
        return row.edit().text(0, "row").text(1, "column").text(2, "value").done();
    }

    /** Two names and a 0, above pairs in which those names never come, although the ids all do come again. */
    private static boolean headsStack(List<GridRow> rows) {
        GridRow first = rows.get(0);
        if (first.extent() != WIDTH
                || !first.isWord(0)
                || !first.isWord(1)
                || !first.text(2).equals("0")
                || first.text(0).equals(first.text(1))) {
            return false;
        }
        Map<String, Long> counts = rows.stream()
                .skip(1)
                .filter(row -> !row.isBlank())
                .flatMap(row -> Stream.of(row.text(0), row.text(1)))
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        return !counts.containsKey(first.text(0))
                && !counts.containsKey(first.text(1))
                && !counts.containsKey("")
                && (first.text(0).startsWith("level_")
                        || counts.values().stream().allMatch(count -> count > 1));
    }
}
