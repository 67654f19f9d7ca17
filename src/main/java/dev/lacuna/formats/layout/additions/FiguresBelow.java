package dev.lacuna.formats.layout.additions;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.Captions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.table.placement.LabelMatching;
import dev.lacuna.formats.text.Messages;
import java.util.List;
import java.util.Optional;

/** A few named figures, such as "N, 120", after an empty line under a table that is much wider. */
public final class FiguresBelow {

    private static final int MOST_LINES = 12;

    private FiguresBelow() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = TableTop.of(grid)
                .filter(found ->
                        found.width() > found.margin() + 3 && draft.stated().rows() == 0)
                .orElse(null);
        if (top == null) {
            return Optional.empty();
        }
        List<GridRow> rows = grid.rows();
        int gap = top.first()
                + (int) rows.stream()
                        .skip(top.first())
                        .takeWhile(row -> !row.isBlank())
                        .count();
        List<GridRow> below = rows.subList(gap, rows.size());
        List<GridRow> figures = below.size() > MOST_LINES
                ? List.of()
                : below.stream()
                        .filter(row -> row.hasNumber() && !Captions.isNote(row))
                        .toList();
        GridRow header = top.textHeader().orElse(top.firstRow());
        if (figures.isEmpty()
                || gap < top.first() + 2
                || !figures.stream().allMatch(row -> isFigure(row, header, top.margin()))
                || draft.get(FileOptions.TABLE).filter("all"::equals).isPresent()) {
            return Optional.empty();
        }
        if (!draft.has("table")) {
            draft.warn(
                    "The figures from line " + figures.get(0).line() + " on, which start "
                            + Messages.quote(figures.get(0).text(top.margin()))
                            + ", stand apart from the table, and were left out. If they are rows of it, set table=all; if not, table=1.");
        }
        return Optional.of(grid.with(rows.subList(0, gap)));
    }

    private static boolean isFigure(GridRow row, GridRow header, int margin) {
        return row.isWord(margin)
                && row.extent() == margin + 2
                && header.count(margin + 1, j -> LabelMatching.alike(header.text(j), row.text(margin))) == 0;
    }
}
