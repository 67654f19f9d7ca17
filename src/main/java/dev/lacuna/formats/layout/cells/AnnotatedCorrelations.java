package dev.lacuna.formats.layout.cells;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.RowEdit;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.NumberText;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What journals print with a correlation: a footnote's mark or a standard error after it, or an interval under it. */
public final class AnnotatedCorrelations {

    private static final Pattern CELL = Pattern.compile(
            "([-\u2212\u2013]?0?[.,]\\d{2,20}+)(?=.)[*\u2020]{0,3}+\\h?(?:[+a-d\u1d43\u1d47\u1d9c]|n\\.?s\\.?|\\([^()]*\\d\\)|\\[[^\\[\\]]*\\d])[*\u2020]{0,3}");
    private static final Pattern INTERVAL = Pattern.compile("[(\\[][^,;]++[,;].*\\d[)\\]]");

    private AnnotatedCorrelations() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        if (draft.constraint() != Constraint.CORRELATION || grid.rows().stream().allMatch(GridRow::isPlain)) {
            return Optional.empty();
        }
        List<GridRow> rows = new ArrayList<>();
        List<String> found = new ArrayList<>();
        for (GridRow row : grid.rows()) {
            int[] annotated = IntStream.range(1, row.length())
                    .filter(j -> row.isText(j) && CELL.matcher(row.text(j)).matches())
                    .toArray();
            boolean intervals = !row.isBlank()
                    && row.start() > 0
                    && row.count(
                                    0,
                                    j -> row.isText(j)
                                            && INTERVAL.matcher(row.text(j)).matches())
                            == row.filled();
            if (found.isEmpty() && (intervals || annotated.length > 0)) {
                int j = intervals ? row.start() : annotated[0];
                found.add(Messages.quote(row.text(j)) + " at " + grid.place(row, j));
            }
            if (!intervals) {
                rows.add(annotated.length == 0 ? row : withoutNotes(row, annotated));
            }
        }
        found.forEach(cell -> draft.warn(
                "Only the correlations were read, without the marks, errors or intervals that come with them, as in "
                        + cell + "."));
        return found.isEmpty() ? Optional.empty() : Optional.of(grid.with(rows));
    }

    private static GridRow withoutNotes(GridRow row, int[] annotated) {
        RowEdit edit = row.edit();
        for (int j : annotated) {
            String number = CELL.matcher(row.text(j)).replaceFirst("$1");
            edit.set(j, NumberText.parse(number, null).orElseThrow().value(), CellKind.NUMBER, number);
        }
        return edit.done();
    }
}
