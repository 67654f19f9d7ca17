package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.Captions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.text.Separator;
import dev.lacuna.problem.InvalidProblemException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the table in a grid: where its values start and end, its header and its label columns. */
public final class TableFinder {

    private final Grid grid;
    private final Draft draft;
    private final LabelColumns labelColumns;
    private final int margin;

    /** The lines, seen from the table's first column. */
    private final List<GridRow> rows;

    /** The indices of the lines that hold values. */
    private final int[] valued;

    private TableFinder(Grid grid, List<GridRow> lines, Draft draft) {
        this.grid = grid;
        this.draft = draft;
        labelColumns = new LabelColumns(grid, draft);
        valued = valuedLines(grid, lines);
        margin = grid.labelColumns() > 0 ? 0 : margin(lines, valued[0], valued[valued.length - 1]);
        rows = lines.stream().map(row -> row.from(margin)).toList();
    }

    public static TableParts find(Grid grid, Draft draft) {
        return new TableFinder(grid, Captions.strip(grid, draft), draft).find();
    }

    /** In a table of which nothing is known yet, those are the labels under a header with an empty corner. */
    private static int[] valuedLines(Grid grid, List<GridRow> lines) {
        int[] valued = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).hasValues())
                .toArray();
        if (valued.length > 0) {
            return valued;
        }
        int[] filled = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isBlank())
                .toArray();
        if (filled.length > 1
                && lines.get(filled[0]).isEmpty(0)
                && IntStream.of(filled).skip(1).allMatch(i -> lines.get(i).extent() == 1)) {
            return IntStream.of(filled).skip(1).toArray();
        }
        String advice = "Check the format, or set input, separator or decimal.";
        if (filled.length == 0) {
            throw InvalidProblemException.unreadable("", "The file holds no numbers. " + advice);
        }
        GridRow last = lines.get(filled[filled.length - 1]);
        throw grid.fault(last, last.extent() - 1, "is not a number, and nor is any other cell. " + advice);
    }

    /** The columns left of the values and of what may be their header. A title of one cell may stand in them. */
    private static int margin(List<GridRow> lines, int first, int last) {
        int above = first - 1;
        while (above >= 0 && lines.get(above).filled() < 2) {
            above--;
        }
        return IntStream.concat(IntStream.of(above), IntStream.rangeClosed(first, last))
                .filter(i -> i >= 0 && !lines.get(i).isBlank())
                .map(i -> lines.get(i).start())
                .min()
                .orElse(0);
    }

    private TableParts find() {
        List<GridRow> values = valuedRows(0);
        int texts = labelColumns.ofText(values);
        Optional<Boolean> asked = draft.get(FileOptions.HEADER);
        if (asked.equals(Optional.of(false))) {
            return table(null, 0, 0);
        }
        FirstRow firstRow = new FirstRow(values, texts, draft);
        int above = textAbove(texts);
        Optional<TextHeader> text = above < 0
                ? Optional.empty()
                : Optional.of(new TextHeader(
                        grid,
                        rows.get(above),
                        rows.subList(above + 1, rows.size()),
                        values,
                        texts,
                        draft.constraint().symmetric()));
        Optional<GridRow> header = text.filter(line -> line.isAdjacent() || !firstRow.hasEmptyCorner())
                .flatMap(TextHeader::aligned);
        if (header.isPresent()) {
            return table(header.get(), above + 1, 0);
        }
        if (asked.isPresent() || firstRow.isHeader()) {
            return tableBelow(firstRow.asHeader());
        }
        if (text.isPresent() && text.get().isBotched()) {
            throw text.get().misfit();
        }
        return table(texts == 0 ? remark(values.get(0)) : null, above + 1, 0);
    }

    private TableParts tableBelow(GridRow numericHeader) {
        if (valued.length == 1) {
            throw InvalidProblemException.wrong(
                    "/header",
                    "Line " + numericHeader.line()
                            + " is a header with no values below it. Add them, or set header=false.");
        }
        return table(numericHeader, valued[0] + 1, 1);
    }

    /** The table from a given line down, without the first few lines with numbers. */
    private TableParts table(@Nullable GridRow header, int top, int skipped) {
        List<GridRow> values = valuedRows(skipped);
        int count = labelColumns.settle(header, values);
        int start = valued[skipped];
        int end = valued[valued.length - 1] + 1;
        while (end < rows.size() && isBotchedRow(rows.get(end), count)) {
            end++;
        }
        return new TableParts(
                grid,
                header,
                count,
                rows.subList(top, start),
                rows.subList(start, end),
                rows.subList(end, rows.size()),
                margin);
    }

    private List<GridRow> valuedRows(int skipped) {
        return IntStream.of(valued).skip(skipped).mapToObj(rows::get).toList();
    }

    /** Several cells of text straight after the values are a row that has gone wrong, and no note. */
    private boolean isBotchedRow(GridRow row, int labelCount) {
        boolean sentence = grid.separator() == Separator.SPACE
                && row.length() != rows.get(valued[valued.length - 1]).length();
        return row.count(labelCount, row::isText) > 0
                && row.filled() > 1
                && !sentence
                && !row.isProse()
                && !Captions.isNote(row);
    }

    /** The nearest line above the values that has text over their columns; −1 if there is none. */
    private int textAbove(int labelCount) {
        int i = valued[0] - 1;
        while (i >= 0 && rows.get(i).count(labelCount, rows.get(i)::isText) == 0) {
            i--;
        }
        return i;
    }

    /** The comment above the values, if it has a name for each column. Between spaces, any sentence might. */
    private @Nullable GridRow remark(GridRow firstValues) {
        GridRow remark = grid.remark();
        boolean fits = remark != null
                && grid.separator() != Separator.SPACE
                && margin == 0
                && remark.length() > 1
                && remark.filled() == firstValues.length()
                && !remark.isProse();
        return fits ? remark : null;
    }
}
