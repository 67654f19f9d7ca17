package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the lines and the columns of a table that make up its matrix. Those with values always do. Empty ones do
 * where they have a label, or where the shape needs them.
 */
public final class TableExtent {

    private final TableParts table;
    private final Draft draft;
    private final Constraint constraint;
    private final boolean labelled;
    private final RowChoices rowChoices;

    /** From the fewest columns to the most. */
    private final List<int[]> columnChoices;

    private List<GridRow> rows;
    private int[] columns;

    public TableExtent(TableParts table, Draft draft) {
        this.table = table;
        this.draft = draft;
        this.constraint = draft.constraint();
        this.labelled = table.labelColumns() > 0;
        GridRow header = table.header();
        columnChoices = header == null ? unnamedColumns() : List.of(namedColumns(header));
        rowChoices = RowChoices.of(table, draft);
        rows = rowChoices.certain();
        columns = columnChoices.get(0);
        if (draft.stated().rows() > 0 || draft.stated().columns() > 0) {
            meetStatedShape();
        } else if (draft.stated().square(constraint) || constraint.stochastic()) {
            makeSquare();
        } else if (leavesOutGaps() && !draft.imputes()) {
            draft.warn("Empty rows or columns without a label were left out. To keep them as unknown, give shape.");
        }
    }

    public List<GridRow> rows() {
        return rows;
    }

    /** Each column of the matrix as a cell of the rows. One in the margin is below 0. */
    public int[] columns() {
        return columns;
    }

    private int[] namedColumns(GridRow header) {
        IntStream.Builder named = IntStream.builder();
        int end = Math.max(header.extent(), GridRow.extentOf(table.body()));
        for (int j = table.labelColumns(); j < end; j++) {
            if (!header.isEmpty(j)) {
                named.add(j);
                continue;
            }
            for (GridRow row : table.body()) {
                if (!row.isEmpty(j)) {
                    String complaint = "has no name above it in the header on line " + header.line()
                            + ". Name the column, take the cell out, or set header=false.";
                    throw table.grid().fault(row, j, complaint);
                }
            }
        }
        return named.build().toArray();
    }

    /** Without the empty columns at the edges, with those on the right, with those on the left, and with all. */
    private List<int[]> unnamedColumns() {
        int first = table.labelColumns();
        int left = labelled ? first : -table.margin();
        int extent = GridRow.extentOf(table.body());
        int length = GridRow.lengthOf(table.body());
        return List.of(range(first, extent), range(first, length), range(left, extent), range(left, length));
    }

    private void meetStatedShape() {
        int order = constraint.square()
                ? Math.max(draft.stated().rows(), draft.stated().columns())
                : 0;
        int rowCount = Math.max(order, draft.stated().rows());
        int columnCount = Math.max(order, draft.stated().columns());
        rows = rowChoices.inOrder().stream()
                .filter(choice -> choice.size() == rowCount)
                .findFirst()
                .orElse(rows);
        columns = columnChoices.stream()
                .filter(choice -> choice.length == columnCount)
                .findFirst()
                .orElse(columns);
        boolean mayLackDiagonal = constraint.symmetric() && rows.size() + 1 == order && columns.length + 1 == order;
        if (table.grid().isSheet() && !mayLackDiagonal) {
            extendSheet(rowCount, columnCount);
        }
    }

    /** A worksheet does not store the empty cells at its end. */
    private void extendSheet(int rowCount, int columnCount) {
        if (table.header() == null && columns.length < columnCount) {
            columns = range(table.labelColumns(), table.labelColumns() + columnCount);
        }
        if (!labelled && rows.size() < rowCount && rowChoices.withInner().size() <= rowCount) {
            draft.allowance().takeEntries(rowCount, "/shape");
            rows = new ArrayList<>(rowChoices.withInner());
            while (rows.size() < rowCount) {
                rows.add(GridRow.blank(rows.get(rows.size() - 1).line() + 1, 0));
            }
        }
    }

    /** Most kinds must be square, and a singly stochastic matrix usually is. */
    private void makeSquare() {
        refuseIfSquareEitherWay();
        boolean required = draft.stated().square(constraint);
        for (List<GridRow> rowChoice : required ? rowChoices.inOrder() : List.of(rows, rowChoices.withInner())) {
            for (int[] columnChoice : columnChoices) {
                if (rowChoice.size() == columnChoice.length) {
                    rows = rowChoice;
                    columns = columnChoice;
                    return;
                }
            }
        }
        if (!required && leavesOutGaps()) {
            throw ambiguity("shape, as in shape=" + rows.size() + "," + columns.length);
        }
    }

    /** A symmetric kind nearly always has its diagonal, so there the empty lines at the edges raise no doubt. */
    private void refuseIfSquareEitherWay() {
        int written = (constraint.symmetric() ? rowChoices.withInner() : rowChoices.all()).size();
        if (rows.size() == columns.length
                && written == mostColumns()
                && written > rows.size()
                && !table.grid().isSheet()) {
            throw ambiguity("size=" + rows.size() + " or size=" + written);
        }
    }

    private boolean leavesOutGaps() {
        return rowChoices.withInner().size() > rows.size() || mostColumns() > columns.length;
    }

    private int mostColumns() {
        return columnChoices.get(columnChoices.size() - 1).length;
    }

    private static InvalidProblemException ambiguity(String settings) {
        return InvalidProblemException.wrong(
                "/size",
                "The table has empty rows or columns, which may be unknown cells or padding. Set " + settings + ".");
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }
}
