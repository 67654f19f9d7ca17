package dev.lacuna.formats;

import dev.lacuna.problem.InvalidProblemException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the table in a grid: where its values start and end, its header and its label columns. */
final class TableFinder {

    private final Grid grid;
    private final Draft draft;
    private final List<GridRow> rows;
    private final int margin;
    private final int first;
    private final int end;

    private TableFinder(Grid grid, List<GridRow> lines, Draft draft) {
        this.grid = grid;
        this.draft = draft;
        int[] valued = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).hasValues())
                .toArray();
        if (valued.length == 0) {
            throw noNumbers(grid, lines);
        }
        first = valued[0];
        end = valued[valued.length - 1] + 1;
        int top = first - 1;
        while (top >= 0 && lines.get(top).filled() < 2) {
            top--;
        }
        int nearestAbove = top;
        margin = IntStream.range(0, end)
                .filter(i -> (i >= first || i == nearestAbove) && !lines.get(i).isBlank())
                .map(i -> lines.get(i).start())
                .min()
                .orElse(0);
        rows = lines.stream().map(row -> row.from(margin)).toList();
    }

    static Table find(Grid grid, Draft draft) {
        return new TableFinder(grid, Captions.strip(grid, draft), draft).find();
    }

    private Table find() {
        List<GridRow> valued =
                rows.subList(first, end).stream().filter(GridRow::hasValues).toList();
        LabelColumns labelColumns = new LabelColumns(draft);
        int texts = labelColumns.ofText(valued);
        Optional<Boolean> asked = draft.get(FileOptions.HEADER);
        if (asked.equals(Optional.of(false))) {
            return table(null, 0, first, labelColumns.settle(null, valued, texts));
        }
        FirstRow firstRow = new FirstRow(valued, texts, draft);
        int above = textAbove(texts);
        boolean adjacent = above >= 0 && rows.subList(above, first).stream().noneMatch(GridRow::isBlank);
        GridRow header =
                above >= 0 && (adjacent || !firstRow.hasEmptyCorner()) ? fit(rows.get(above), valued, texts) : null;
        if (header != null) {
            return table(header, above + 1, first, labelColumns.settle(header, valued, texts));
        }
        if (valued.size() == 1 && (asked.isPresent() || firstRow.isYears())) {
            throw InvalidProblemException.wrong(
                    "/header",
                    "Line " + valued.get(0).line()
                            + " is a header with no values below it. Add them, or set header=false.");
        }
        if (valued.size() > 1 && (asked.isPresent() || firstRow.isHeader())) {
            header = firstRow.asHeader();
            List<GridRow> rest = valued.subList(1, valued.size());
            int start = rows.indexOf(rest.get(0));
            return table(header, first + 1, start, labelColumns.settle(header, rest, labelColumns.ofText(rest)));
        }
        if (above >= 0 && (asked.isPresent() || (adjacent && isMeantAsHeader(rows.get(above))))) {
            throw misfit(rows.get(above), Collections.max(valued, Comparator.comparingInt(GridRow::length)));
        }
        return table(remark(valued, texts), above + 1, first, labelColumns.settle(null, valued, texts));
    }

    private Table table(@Nullable GridRow header, int top, int start, int labelColumns) {
        int stop = end;
        // A full line of text straight after the values is a row that has gone wrong, and no note.
        while (stop < rows.size() && isFullOfText(rows.get(stop), labelColumns)) {
            stop++;
        }
        return new Table(
                grid,
                header,
                labelColumns,
                rows.subList(top, start),
                rows.subList(start, stop),
                rows.subList(stop, rows.size()),
                margin);
    }

    private boolean isFullOfText(GridRow row, int labelColumns) {
        return row.count(labelColumns, row::isText) > 0
                && row.filled() > 1
                && !row.isProse()
                && !Captions.isNote(row)
                && (grid.separator() != Separator.SPACE
                        || row.length() == rows.get(end - 1).length());
    }

    /** The nearest line above the values that has text over their columns; −1 if there is none. */
    private int textAbove(int labelColumns) {
        int i = first - 1;
        while (i >= 0 && rows.get(i).count(labelColumns, rows.get(i)::isText) == 0) {
            i--;
        }
        return i;
    }

    /** The line as a header if it has a name for each column, and else null. R leaves out the corner. */
    private @Nullable GridRow fit(GridRow line, List<GridRow> valued, int labelColumns) {
        int extent = valued.stream().mapToInt(GridRow::extent).max().orElse(0);
        int length = valued.stream().mapToInt(GridRow::length).max().orElse(0);
        boolean setOff = rows.get(first - 1).isBlank() && grid.separator() == Separator.SPACE;
        if (line.isProse() || (line.filled() == 1 && extent - labelColumns > 1 && line.start() == 0)) {
            return null;
        }
        boolean namesRow = labelColumns == 1
                && draft.constraint().symmetric()
                && rows.subList(rows.indexOf(line) + 1, rows.size()).stream()
                        .anyMatch(row -> LabelMatching.alike(row.label(0), line.label(0)));
        boolean numbered =
                labelColumns == 0 && Sequence.of(LabelColumns.column(valued, 0)).atLeast(Sequence.DISTINCT);
        if (!line.isEmpty(0)
                && line.filled() > 1
                && !grid.isSheet()
                && line.length() == length - 1
                && (labelColumns == 1 || numbered)) {
            return setOff && !namesRow ? null : line.from(-1);
        }
        if (!line.isEmpty(0) && namesRow && line.extent() <= extent + 1 && namesAll(line)) {
            return line.from(-1);
        }
        boolean triangle = draft.constraint().symmetric()
                && line.extent() == extent + 1
                && valued.get(0).length() != valued.get(valued.size() - 1).length();
        boolean covers = (line.extent() >= extent || (labelColumns > 0 && line.isEmpty(0) && line.filled() > 1))
                && (line.extent() <= length || grid.isSheet() || triangle);
        return covers && !setOff ? line : null;
    }

    /** Whether the line names no more than the rows do, as it would if its first cell were a corner. */
    private boolean namesAll(GridRow line) {
        return line.filled()
                <= rows.subList(rows.indexOf(line) + 1, rows.size()).stream()
                        .filter(row -> !row.isBlank())
                        .count();
    }

    private boolean isMeantAsHeader(GridRow line) {
        return line.filled() > 1 && !line.isProse() && grid.separator() != Separator.SPACE && !Captions.isNote(line);
    }

    private @Nullable GridRow remark(List<GridRow> valued, int labelColumns) {
        GridRow remark = grid.remark();
        boolean fits = remark != null
                && labelColumns == 0
                && margin == 0
                && remark.length() > 1
                && remark.filled() == valued.get(0).length()
                && !remark.isProse();
        return fits ? remark : null;
    }

    private static InvalidProblemException misfit(GridRow header, GridRow row) {
        return InvalidProblemException.wrong(
                "/header",
                "Line " + header.line() + " looks like a header, but has " + header.extent() + " cells where line "
                        + row.line() + " has " + row.length()
                        + ". Name each column; or if it is a title, set skipLines=" + header.line() + ".");
    }

    private static InvalidProblemException noNumbers(Grid grid, List<GridRow> lines) {
        String advice = "Check the format, or set input, separator or decimal.";
        return lines.stream()
                .filter(row -> !row.isBlank())
                .reduce((earlier, later) -> later)
                .map(row -> grid.fault(row, row.extent() - 1, "is not a number, and nor is any other cell. " + advice))
                .orElse(InvalidProblemException.unreadable("", "The file holds no numbers. " + advice));
    }
}
