package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.table.placement.LabelMatching;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The names of the columns under the values, as a chart has them. */
public final class HeaderBelow {

    private HeaderBelow() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = TableTop.of(grid)
                .filter(found -> found.textHeader().isEmpty() && !draft.has("header"))
                .orElse(null);
        if (top == null) {
            return Optional.empty();
        }
        List<GridRow> rows = new ArrayList<>(grid.rows());
        int below = rows.size();
        while (!rows.get(below - 1).hasNumber()) {
            below--;
        }
        GridRow names = below < rows.size() ? rows.get(below) : GridRow.blank(0, 0);
        if (names.start() != top.margin() + 1
                || names.filled() < 2
                || names.extent() < top.width()
                || names.count(0, names::isText) != names.extent() - names.start()
                || !top.firstRow().isText(top.margin())) {
            return Optional.empty();
        }
        int start = top.first();
        while (draft.constraint().symmetric()
                && start > 0
                && LabelMatching.alike(rows.get(start - 1).text(top.margin()), names.text(names.start()))) {
            start--;
        }
        rows.add(start, rows.remove(below));
        return Optional.of(grid.with(rows));
    }
}
