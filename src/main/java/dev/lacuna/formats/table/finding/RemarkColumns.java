package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Separator;
import java.util.List;
import java.util.regex.Pattern;

/** Columns of text to the right of a table's values. */
public final class RemarkColumns {

    private static final Pattern HEADING = Pattern.compile("(?i)(remark|note|comment|source)s?");

    private RemarkColumns() {}

    /** The grid without them. Where nothing else names the rows they may be labels, and so the file is refused. */
    public static Grid strip(Grid grid, Draft draft) {
        List<GridRow> valued = grid.rows().stream().filter(GridRow::hasNumber).toList();
        int last = GridRow.extentOf(valued) - 1;
        if (grid.separator() == Separator.SPACE || valued.size() < 2 || !holdsRemarks(grid, valued, last)) {
            return grid;
        }
        GridRow first =
                valued.stream().filter(row -> row.isWord(last)).findFirst().orElseThrow();
        boolean labelled = valued.stream().skip(1).allMatch(row -> row.isText(row.start()));
        if (!labelled && !isHeaded(grid, last)) {
            throw grid.fault(
                    first,
                    last,
                    "begins a column of text after the values. If it names the rows, make it the first column, and"
                            + " else take it out.");
        }
        draft.warn("The column of text that starts " + Messages.quote(first.text(last)) + " at "
                + grid.place(first, last) + " was taken for remarks, and not read as data.");
        List<GridRow> rows = grid.rows().stream().map(row -> row.upTo(last)).toList();
        return strip(grid.with(rows), draft);
    }

    private static boolean holdsRemarks(Grid grid, List<GridRow> valued, int j) {
        long words = valued.stream().filter(row -> row.isWord(j)).count();
        return words > 0
                && valued.stream().noneMatch(row -> row.isNumber(j))
                && (2 * words > valued.size() || isHeaded(grid, j));
    }

    private static boolean isHeaded(Grid grid, int j) {
        return grid.rows().stream()
                .filter(row -> row.isText(j))
                .limit(1)
                .anyMatch(row -> HEADING.matcher(row.text(j)).matches());
    }
}
