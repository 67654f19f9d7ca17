package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.table.finding.NumericLabels;
import dev.lacuna.formats.text.Messages;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A table of data to impute, in which columns of text, dates and ids may stand anywhere. They are moved in front of the
 * values. A column with as many numbers as texts holds values, so that a slip in it is still an error.
 */
public final class TextColumns {

    private TextColumns() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = draft.imputes() ? TableTop.of(grid).orElse(null) : null;
        if (top == null) {
            return Optional.empty();
        }
        List<GridRow> rows = new ArrayList<>(grid.rows());
        int start = start(top);
        List<GridRow> valued = top.valuedFrom(top.first());
        List<GridRow> data = valued.subList(start == top.first() && valued.size() > 2 ? 1 : 0, valued.size());
        int length = GridRow.lengthOf(valued);
        boolean headed = start < top.first();
        // R writes no heading above the row names.
        if (headed
                && !grid.isSheet()
                && rows.get(start).length() == length - 1
                && !rows.get(start).isEmpty(0)) {
            rows.set(start, rows.get(start).from(-1));
        }
        int width = Math.max(length, rows.get(start).length());
        BitSet text = textColumns(data, width, grid, draft);
        int asked = draft.get(FileOptions.LABEL_COLUMNS).orElse(grid.labelColumns());
        text.set(Math.min(top.margin(), width), Math.min(top.margin() + asked, width));
        if (headed && rows.get(start).isEmpty(top.margin()) && !draft.has("labelColumns")) {
            text.set(top.margin());
        }
        if (text.isEmpty()) {
            return Optional.empty();
        }
        GridRow header = rows.get(start);
        for (int j = top.margin();
                headed && !draft.has("labelColumns") && j < width - 1 && (text.get(j) || isId(header, data, j));
                j++) {
            text.set(j);
        }
        int[] order = IntStream.concat(
                        text.stream(), IntStream.range(top.margin(), width).filter(j -> !text.get(j)))
                .toArray();
        int last = rows.lastIndexOf(valued.get(valued.size() - 1));
        for (int i = start; i < rows.size(); i++) {
            GridRow row = rows.get(i);
            boolean note =
                    i > last && (row.length() < width || row.isProse()) && (row.filled() == 1 || !grid.isSheet());
            rows.set(i, note ? row.from(top.margin()) : row.select(order));
        }
        return Optional.of(new Grid(rows, grid.separator(), grid.remark(), text.cardinality()));
    }

    /** The header, or else the first numbers. Rows whose values are all unknown may stand between them. */
    private static int start(TableTop top) {
        GridRow first = top.firstRow();
        for (int i = top.first() - 1; i >= 0; i--) {
            GridRow row = top.rows().get(i);
            if (!row.hasNumber()
                    && row.filled() > 1
                    && !row.isProse()
                    && row.count(0, j -> row.isText(j) && first.isNumber(j)) > 0) {
                return i;
            }
        }
        return top.first();
    }

    private static BitSet textColumns(List<GridRow> data, int width, Grid grid, Draft draft) {
        int[] texts = new int[width];
        int[] numbers = new int[width];
        for (GridRow row : data) {
            for (int j = 0; j < row.length(); j++) {
                texts[j] += row.isText(j) ? 1 : 0;
                numbers[j] += row.isNumber(j) ? 1 : 0;
            }
        }
        BitSet text = new BitSet();
        IntStream.range(0, width).filter(j -> texts[j] > numbers[j]).forEach(text::set);
        text.stream().filter(j -> numbers[j] > 0).findFirst().ifPresent(j -> {
            GridRow row =
                    data.stream().filter(each -> each.isText(j)).findFirst().orElseThrow();
            draft.warn("The column with " + Messages.quote(row.text(j)) + " at " + grid.place(row, j)
                    + " holds more text than numbers, and was not read as values. If that text marks a gap, set "
                    + Messages.setting("missing", row.text(j)) + ".");
        });
        return text;
    }

    private static boolean isId(GridRow header, List<GridRow> data, int j) {
        return NumericLabels.namesIds(header.text(j)) && data.stream().allMatch(row -> row.isWhole(j));
    }
}
