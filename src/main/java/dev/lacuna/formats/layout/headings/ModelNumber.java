package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import java.util.List;
import java.util.Optional;

/** The "(1)" that Stata's esttab writes above the header of a table of correlations. */
public final class ModelNumber {

    private ModelNumber() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        List<GridRow> rows = grid.rows();
        int first = (int) rows.stream().takeWhile(GridRow::isBlank).count();
        return draft.constraint().symmetric()
                        && first < rows.size()
                        && rows.get(first).filled() == 1
                        && rows.get(first).text(1).equals("(1)")
                ? Optional.of(grid.with(rows.subList(first + 1, rows.size())))
                : Optional.empty();
    }
}
