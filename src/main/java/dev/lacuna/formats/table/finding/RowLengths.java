package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Separator;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Tells a triangle, whose lines are short by design, from ragged lines, in which nobody knows which cell is lost. */
public final class RowLengths {

    private final TableParts table;
    private final List<GridRow> rows;
    private final int[] columns;
    private final int end;

    public RowLengths(TableParts table, TableExtent frame) {
        this.table = table;
        rows = frame.rows();
        columns = frame.columns();
        end = columns[columns.length - 1] + 1;
    }

    /** How far to the right each line's cells belong, which is not 0 for an upper triangle without its indentation. */
    public int[] indents(Constraint constraint) {
        int[] indents = new int[rows.size()];
        List<GridRow> shortRows = rows.stream()
                .filter(row -> cells(row) > 0 && !row.isBlank() && row.length() < end)
                .toList();
        if (table.grid().isSheet() || shortRows.isEmpty()) {
            return indents;
        }
        if (constraint.symmetric() && isUpperTriangle(constraint)) {
            return rows.stream().mapToInt(row -> end - row.length()).toArray();
        }
        if (constraint.symmetric() && (isLowerTriangle() || lacksOnlyUnknownEnds())) {
            return indents;
        }
        throw ragged(shortRows.get(0));
    }

    /** Each line is one longer than the last, and holds nothing beyond the diagonal. A separator may end it. */
    private boolean isLowerTriangle() {
        int first = cells(rows.get(0));
        return IntStream.range(0, rows.size()).allMatch(i -> {
            GridRow row = rows.get(i);
            boolean steps = cells(row) == first + i || (i == rows.size() - 1 && row.length() == end);
            return steps && row.extent() - table.labelColumns() <= i + 1;
        });
    }

    /** Two lines of two cells and one are more likely ragged, unless labels or a known diagonal say otherwise. */
    private boolean isUpperTriangle(Constraint constraint) {
        int first = cells(rows.get(0));
        int last = first - (rows.size() - 1);
        boolean telling =
                rows.size() > 2 || table.labelColumns() > 0 || table.header() != null || constraint != Constraint.PSD;
        return telling
                && rows.size() > 1
                && (last == 0 || last == 1)
                && IntStream.range(0, rows.size()).allMatch(i -> cells(rows.get(i)) == first - i);
    }

    /**
     * Some programs drop the empty cells at the end of each line. In a full symmetric matrix the mirrors vouch for that:
     * they are unknown just where the lines have nothing.
     */
    private boolean lacksOnlyUnknownEnds() {
        if (table.grid().separator() == Separator.SPACE || rows.size() != columns.length) {
            return false;
        }
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (rows.get(i).isNumber(columns[j]) != rows.get(j).isNumber(columns[i])) {
                    return false;
                }
            }
        }
        return IntStream.range(0, rows.size())
                .allMatch(i -> rows.get(i).length() > columns[i] || !rows.get(0).isNumber(columns[0]));
    }

    private int cells(GridRow row) {
        return Math.max(0, row.length() - table.labelColumns());
    }

    private InvalidProblemException ragged(GridRow row) {
        GridRow header = table.header();
        GridRow full = header != null
                ? header
                : rows.stream().max(Comparator.comparingInt(GridRow::length)).orElseThrow();
        boolean spaced = table.grid().separator() == Separator.SPACE;
        return InvalidProblemException.wrong(
                "/matrix/" + rows.indexOf(row),
                "Line " + row.line() + " ends at column " + (row.column(row.length() - 1) + 1) + " with "
                        + Messages.quote(row.text(row.length() - 1)) + ", but line " + full.line() + " calls for "
                        + (Math.max(row.column(0), 0) + end) + " columns. Write " + (spaced ? "NA" : "an empty cell")
                        + " for each unknown.");
    }
}
