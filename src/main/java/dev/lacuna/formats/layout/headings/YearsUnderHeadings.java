package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.grid.RowEdit;
import dev.lacuna.formats.grid.TableTop;
import java.util.Optional;
import java.util.stream.IntStream;

/** A run of years as the lower of two lines of headings, with nothing above the labels. */
public final class YearsUnderHeadings {

    private YearsUnderHeadings() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = TableTop.of(grid)
                .filter(found ->
                        found.textHeader().isPresent() && found.above() == found.first() - 1 && !draft.has("header"))
                .orElse(null);
        if (top == null
                || top.firstRow().start() <= top.margin()
                || top.first() + 1 == grid.rows().size()
                || !grid.rows().get(top.first() + 1).isText(top.margin())) {
            return Optional.empty();
        }
        GridRow row = top.firstRow();
        GridRow upper = grid.rows().get(top.above());
        int[] columns = IntStream.range(row.start(), row.extent()).toArray();
        if (columns.length < 2
                || !IntStream.of(columns).allMatch(j -> NumberRun.isYear(row.value(j)))
                || IntStream.of(columns).mapToObj(upper::text).distinct().count() == columns.length) {
            return Optional.empty();
        }
        RowEdit edit = row.edit();
        IntStream.of(columns).forEach(j -> edit.text(j, row.text(j)));
        return Optional.of(grid.with(top.first(), edit.done()));
    }
}
