package dev.lacuna.formats.layout.cells;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A symmetric table that crosses out its diagonal with an X. */
public final class CrossedDiagonal {

    private static final Pattern CROSS = Pattern.compile("[xX]{1,3}|[\u00d7\\\\/]");

    private CrossedDiagonal() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        if (!draft.constraint().symmetric()) {
            return Optional.empty();
        }
        List<GridRow> rows = new ArrayList<>(grid.rows());
        int crossed = 0;
        int column = -1;
        for (int i = 0; i < rows.size(); i++) {
            GridRow row = rows.get(i);
            int[] crosses = row.isPlain()
                    ? new int[0]
                    : IntStream.range(0, row.length())
                            .filter(j ->
                                    row.isText(j) && CROSS.matcher(row.text(j)).matches())
                            .toArray();
            if (crosses.length > 1 || (crosses.length == 1 && crossed > 0 && crosses[0] != column + 1)) {
                return Optional.empty();
            } else if (crosses.length == 1) {
                column = crosses[0];
                crossed++;
                rows.set(
                        i,
                        row.edit()
                                .set(column, Double.NaN, CellKind.MISSING, row.text(column))
                                .done());
            }
        }
        return crossed > 2 ? Optional.of(grid.with(rows)) : Optional.empty();
    }
}
