package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a table within a grid. All rows are seen from the table's first column.
 *
 * @param before the lines between the header, or else the start of the file, and the first row with values
 * @param body the lines from the first row with values to the last
 * @param margin the empty columns to the left
 */
public record TableParts(
        Grid grid,
        @Nullable GridRow header,
        int labelColumns,
        List<GridRow> before,
        List<GridRow> body,
        List<GridRow> after,
        int margin) {}
