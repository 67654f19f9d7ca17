package dev.lacuna.formats.grid;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a table starts in its grid, as far as a glance tells.
 *
 * @param first the index of the first line that has a number and is as wide as a line of the table
 * @param above the index of the nearest line above it with several cells, or −1
 * @param margin the empty columns to the left
 * @param width one past the last column that the first lines fill
 */
public record TableTop(List<GridRow> rows, int first, int above, int margin, int width) {

    /** How many lines a glance takes in. */
    public static final int LINES = 60;

    public static Optional<TableTop> of(Grid grid) {
        List<GridRow> rows = grid.rows();
        int start = Captions.endOfTitles(grid);
        int[] valued = IntStream.range(start, rows.size())
                .filter(i -> rows.get(i).hasNumber())
                .limit(LINES)
                .toArray();
        if (valued.length == 0) {
            return Optional.empty();
        }
        int width = IntStream.of(valued).map(i -> rows.get(i).extent()).max().orElseThrow();
        int first = valued[0];
        int above = first - 1;
        while (above >= start
                && (rows.get(above).filled() < 2 || rows.get(above).isProse())) {
            above--;
        }
        above = above < start ? -1 : above;
        int margin = IntStream.concat(IntStream.of(valued), IntStream.of(above).filter(i -> i >= 0))
                .map(i -> rows.get(i).start())
                .min()
                .orElse(0);
        return Optional.of(new TableTop(rows, first, above, margin, width));
    }

    public GridRow firstRow() {
        return rows.get(first);
    }

    /** The line above the numbers, if it is text alone and reaches as far as they do. */
    public Optional<GridRow> textHeader() {
        return above < 0
                ? Optional.empty()
                : Optional.of(rows.get(above))
                        .filter(row -> !row.hasNumber()
                                && row.extent() >= width - 1
                                && row.count(margin + 1, row::isText) > 0);
    }

    /** The lines with numbers from one on. */
    public List<GridRow> valuedFrom(int index) {
        return rows.subList(index, rows.size()).stream()
                .filter(GridRow::hasNumber)
                .toList();
    }
}
