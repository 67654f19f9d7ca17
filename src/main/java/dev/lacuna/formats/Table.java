package dev.lacuna.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a table within a grid. All rows are seen from the table's first column.
 *
 * @param before the lines between the header, or else the start of the file, and the first row with values
 * @param body the lines from the first row with values to the last
 * @param margin the empty columns to the left
 */
record Table(
        Grid grid,
        @Nullable GridRow header,
        int labelColumns,
        List<GridRow> before,
        List<GridRow> body,
        List<GridRow> after,
        int margin) {

    /** One past the last column that holds anything. */
    int extent() {
        return body.stream().mapToInt(GridRow::extent).max().orElse(0);
    }

    /** The cells of the longest line, empty ones included. */
    int length() {
        return body.stream().mapToInt(GridRow::length).max().orElse(0);
    }
}
