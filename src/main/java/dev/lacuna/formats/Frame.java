package dev.lacuna.formats;

import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the lines and the columns of a table that make up its matrix. Those with values always do. Empty ones do
 * where they have a label, or where the shape needs them.
 */
final class Frame {

    private final Table table;
    private final Draft draft;
    private final Constraint constraint;
    private final boolean labelled;
    private final List<List<GridRow>> rowOptions;
    private final List<int[]> columnOptions;
    private List<GridRow> rows;
    private int[] columns;

    Frame(Table table, Draft draft) {
        this.table = table;
        this.draft = draft;
        this.constraint = draft.constraint();
        this.labelled = table.labelColumns() > 0;
        GridRow header = table.header();
        columnOptions = header == null ? unnamedColumns() : List.of(namedColumns(header));
        rowOptions = labelled ? labelledRows() : unlabelledRows();
        rows = rowOptions.get(0);
        columns = columnOptions.get(0);
        if (draft.stated().rows() > 0 || draft.stated().columns() > 0) {
            meetStatedShape();
        } else if (draft.stated().square(constraint) || constraint.stochastic()) {
            makeSquare();
        } else if (rowOptions.get(1).size() > rows.size()
                || columnOptions.get(columnOptions.size() - 1).length > columns.length) {
            draft.warn("Empty rows or columns without a label were left out. To keep them as unknown, give shape.");
        }
    }

    List<GridRow> rows() {
        return rows;
    }

    /** Each column of the matrix as a cell of the rows. One in the margin is below 0. */
    int[] columns() {
        return columns;
    }

    private int[] namedColumns(GridRow header) {
        IntStream.Builder named = IntStream.builder();
        int end = Math.max(header.extent(), table.extent());
        for (int j = table.labelColumns(); j < end; j++) {
            if (!header.isEmpty(j)) {
                named.add(j);
                continue;
            }
            for (GridRow row : table.body()) {
                if (!row.isEmpty(j)) {
                    throw table.grid()
                            .fault(
                                    row,
                                    j,
                                    "has no name above it in the header on line " + header.line()
                                            + ". Name the column, take the cell out, or set header=false.");
                }
            }
        }
        return named.build().toArray();
    }

    /** Without the empty columns at the edges, with those on the right, with those on the left, and with all. */
    private List<int[]> unnamedColumns() {
        int first = table.labelColumns();
        int left = labelled ? first : -table.margin();
        int extent = table.extent();
        int length = table.length();
        return List.of(range(first, extent), range(first, length), range(left, extent), range(left, length));
    }

    /** Without the lines of bare separators, with those between the values, with those below too, and with all. */
    private List<List<GridRow>> unlabelledRows() {
        List<GridRow> between = table.body().stream()
                .filter(row -> !row.isBlank() || row.isBare())
                .toList();
        List<GridRow> below =
                join(between, table.after().stream().takeWhile(GridRow::isBare).toList());
        Captions.warnOfSkipped(table.after(), draft);
        return List.of(
                table.body().stream().filter(row -> !row.isBlank()).toList(),
                between,
                below,
                join(table.before().stream().filter(GridRow::isBare).toList(), below));
    }

    /** A line with a label alone is a row of unknowns, unless it is a title or a note. */
    private List<List<GridRow>> labelledRows() {
        List<GridRow> body = table.body().stream().filter(row -> !row.isBlank()).toList();
        List<GridRow> before =
                table.before().stream().filter(row -> !row.isBlank()).toList();
        boolean spacedOut = body.size() < table.body().size();
        List<GridRow> below = table.after().stream()
                .filter(row -> !spacedOut || !row.isBlank())
                .takeWhile(this::isLabelAlone)
                .toList();
        GridRow header = table.header();
        if (header == null && constraint.square()) {
            List<GridRow> above = before.stream().filter(this::isLabelAlone).toList();
            return List.of(body, body, join(body, below), join(above, join(body, below)));
        }
        List<GridRow> all = join(
                before,
                join(body, table.after().stream().filter(row -> !row.isBlank()).toList()));
        Set<String> names = header == null
                ? Set.of()
                : keys(IntStream.of(columnOptions.get(0)).mapToObj(header::label));
        boolean namesRows = constraint.square() && body.stream().anyMatch(row -> isNamed(row, names));
        List<GridRow> above = before.stream()
                .filter(row -> isLabelAlone(row) && (header != null || row.length() > 1))
                .toList();
        List<GridRow> kept = namesRows
                ? all.stream()
                        .filter(row -> (row.extent() > table.labelColumns() && isInBody(row)) || isNamed(row, names))
                        .toList()
                : join(above, join(body, below));
        Set<GridRow> used = Set.copyOf(kept);
        Captions.warnOfSkipped(
                all.stream()
                        .filter(row -> !used.contains(row)
                                && (header != null || row.line() > body.get(0).line()))
                        .toList(),
                draft);
        return List.of(kept, kept);
    }

    private boolean isInBody(GridRow row) {
        return row.line() >= table.body().get(0).line()
                && row.line() <= table.body().get(table.body().size() - 1).line();
    }

    private boolean isLabelAlone(GridRow row) {
        return !row.isBlank() && row.extent() <= table.labelColumns() && !Captions.isNote(row);
    }

    private boolean isNamed(GridRow row, Set<String> names) {
        return IntStream.range(0, table.labelColumns())
                .anyMatch(j -> !row.isEmpty(j) && names.contains(LabelMatching.key(row.label(j))));
    }

    private void meetStatedShape() {
        int rowCount = draft.stated().rows() > 0
                ? draft.stated().rows()
                : constraint.square() ? draft.stated().columns() : 0;
        int columnCount = draft.stated().columns() > 0 ? draft.stated().columns() : constraint.square() ? rowCount : 0;
        SizeRules.checkOrder(rowCount, columnCount, draft.allowance().limits());
        rows = rowOptions.stream()
                .filter(option -> option.size() == rowCount)
                .findFirst()
                .orElse(rows);
        columns = columnOptions.stream()
                .filter(option -> option.length == columnCount)
                .findFirst()
                .orElse(columns);
        // A worksheet does not store the empty cells at its end.
        boolean triangle = constraint.symmetric() && rows.size() + 1 == rowCount && columns.length + 1 == columnCount;
        if (table.grid().isSheet() && !triangle) {
            if (table.header() == null && columns.length < columnCount) {
                columns = range(table.labelColumns(), table.labelColumns() + columnCount);
            }
            if (!labelled && rows.size() < rowCount && rowOptions.get(1).size() <= rowCount) {
                rows = new ArrayList<>(rowOptions.get(1));
                while (rows.size() < rowCount) {
                    rows.add(new GridRow(rows.get(rows.size() - 1).line() + 1, new double[0], null, null, false));
                }
            }
        }
    }

    private void makeSquare() {
        boolean required = draft.stated().square(constraint);
        int written = columnOptions.get(columnOptions.size() - 1).length;
        // A symmetric kind nearly always has its diagonal, so that empty lines at its edges are no rows.
        List<GridRow> asWritten = rowOptions.get(constraint.symmetric() ? 1 : rowOptions.size() - 1);
        if (rows.size() == columns.length
                && asWritten.size() == written
                && written > columns.length
                && !table.grid().isSheet()) {
            throw ambiguity("size=" + columns.length + " or size=" + written);
        }
        for (List<GridRow> rowOption : required ? rowOptions : rowOptions.subList(0, 2)) {
            for (int[] columnOption : columnOptions) {
                if (rowOption.size() == columnOption.length) {
                    rows = rowOption;
                    columns = columnOption;
                    return;
                }
            }
        }
        if (!required && (written > columns.length || rowOptions.get(1).size() > rows.size())) {
            throw ambiguity("shape, as in shape=" + rows.size() + "," + columns.length);
        }
    }

    private static InvalidProblemException ambiguity(String settings) {
        return InvalidProblemException.wrong(
                "/size",
                "The table has empty rows or columns, which may be unknown cells or padding. Set " + settings + ".");
    }

    private static Set<String> keys(Stream<String> labels) {
        return labels.map(LabelMatching::key).collect(Collectors.toSet());
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    private static List<GridRow> join(List<GridRow> first, List<GridRow> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
