package dev.lacuna.formats.layout.cells;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.RowEdit;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.table.PrintedBounds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Limits such as {@code <5} among the values, in the kinds that can use them. As labels they stay text. */
public final class BoundsInCells {

    private BoundsInCells() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = TableTop.of(grid).orElse(null);
        if (top == null || !(draft.constraint().stochastic() || draft.imputes())) {
            return Optional.empty();
        }
        List<GridRow> rows = new ArrayList<>(grid.rows());
        int header = (int) rows.stream().takeWhile(row -> row.filled() < 2).count();
        GridRow opening = rows.get(Math.min(header, rows.size() - 1));
        boolean headed = !opening.hasNumber() || !(opening.isNumber(top.margin()) || isBound(opening, top.margin()));
        BitSet numeric = new BitSet();
        for (GridRow row : top.valuedFrom(top.first())) {
            for (int j = numeric.nextClearBit(0); j < row.length(); j = numeric.nextClearBit(j + 1)) {
                numeric.set(j, row.isNumber(j));
            }
        }
        boolean found = false;
        for (int i = headed ? header + 1 : 0; i < rows.size(); i++) {
            GridRow row = rows.get(i);
            int from = opening.isEmpty(top.margin()) ? top.margin() + 1 : 0;
            IntPredicate bound = j -> isBound(row, j)
                    && (numeric.get(j)
                            || (j > top.margin() && draft.constraint().stochastic()));
            boolean heading =
                    i < top.first() && row.count(top.margin() + 1, j -> row.isText(j) && !isBound(row, j)) > 0;
            if (!row.isPlain() && row.count(from, bound) > 0 && (!heading || draft.imputes())) {
                RowEdit edit = row.edit();
                IntStream.range(from, row.length())
                        .filter(bound)
                        .forEach(j -> edit.set(j, Double.NaN, CellKind.BOUND, row.text(j)));
                rows.set(i, edit.done());
                found = true;
            }
        }
        return found ? Optional.of(grid.with(rows)) : Optional.empty();
    }

    private static boolean isBound(GridRow row, int j) {
        return row.isText(j)
                && "<>\u2264\u2265".indexOf(row.text(j).charAt(0)) >= 0
                && PrintedBounds.limit(row.text(j), null).isPresent();
    }
}
