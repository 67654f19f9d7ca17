package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Captions;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.table.placement.LabelMatching;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lines of a table that are rows of its matrix, and those without values that may be.
 *
 * @param certain the lines that are rows whatever the shape
 * @param withInner these, and the doubtful lines between them
 * @param withLower these, and the doubtful lines below
 * @param all these, and the doubtful lines above
 */
record RowChoices(List<GridRow> certain, List<GridRow> withInner, List<GridRow> withLower, List<GridRow> all) {

    /** Warns of the lines after the header that are left out in any case. */
    static RowChoices of(TableParts table, Draft draft) {
        RowChoices choices = draft.imputes()
                ? everyRecord(table)
                : table.labelColumns() == 0
                        ? unlabelled(table)
                        : labelled(table, draft.constraint().square());
        Set<GridRow> used = Set.copyOf(choices.all());
        List<GridRow> lines = join(table.header() == null ? List.of() : table.before(), table.body(), table.after());
        Captions.warnOfSkipped(only(lines, row -> !used.contains(row)), draft);
        return choices;
    }

    /** From the fewest rows to the most. */
    List<List<GridRow>> inOrder() {
        return List.of(certain, withInner, withLower, all);
    }

    /** In a table to impute, every line down to the notes is a row, even if it has no value. */
    private static RowChoices everyRecord(TableParts table) {
        boolean sheet = table.grid().isSheet();
        int length = GridRow.lengthOf(table.body());
        boolean labelled = table.labelColumns() > 0;
        Predicate<GridRow> isRecord = row -> (row.isBlank() ? row.isBare() : labelled || row.hasValues())
                && (row.length() >= length
                        || (row.start() < table.labelColumns() && row.extent() <= table.labelColumns())
                        || sheet)
                && !(row.filled() == 1 && Captions.isNote(row));
        // Where the rows have names, one without is a spacer.
        boolean named = labelled
                && RowLabels.tellsApart(
                        GridRow.withoutBlanks(join(table.before(), table.body(), table.after())).stream()
                                .map(row -> row.label(0))
                                .toList());
        Predicate<GridRow> isSpacer = row -> row.isBlank() && (named || !row.isBare());
        List<GridRow> lower = table.after().stream()
                .takeWhile(isRecord.and(isSpacer.negate()))
                .toList();
        boolean noted = sheet || table.after().stream().skip(lower.size()).anyMatch(row -> !row.isBlank());
        return fixed(join(
                table.header() == null && labelled ? List.of() : only(table.before(), isRecord.and(isSpacer.negate())),
                only(table.body(), isSpacer.negate()),
                noted ? lower.stream().takeWhile(row -> !row.isBlank()).toList() : lower));
    }

    /** The doubtful lines are those of bare separators. */
    private static RowChoices unlabelled(TableParts table) {
        List<GridRow> withInner = only(table.body(), row -> !row.isBlank() || row.isBare());
        List<GridRow> lower = table.after().stream().takeWhile(GridRow::isBare).toList();
        return new RowChoices(
                GridRow.withoutBlanks(table.body()),
                withInner,
                join(List.of(), withInner, lower),
                join(only(table.before(), GridRow::isBare), withInner, lower));
    }

    /** A label alone is a row of unknowns, unless it is a title or a note. A square table's header tells which. */
    private static RowChoices labelled(TableParts table, boolean square) {
        List<GridRow> body = GridRow.withoutBlanks(table.body());
        Predicate<GridRow> isLabel =
                row -> !row.isBlank() && row.extent() <= table.labelColumns() && !Captions.isNote(row);
        boolean spacedOut = body.size() < table.body().size();
        List<GridRow> upper = only(table.before(), isLabel);
        List<GridRow> lower = table.after().stream()
                .filter(row -> !spacedOut || !row.isBlank())
                .takeWhile(isLabel)
                .toList();
        GridRow header = table.header();
        if (header == null) {
            return square
                    ? new RowChoices(body, body, join(List.of(), body, lower), join(upper, body, lower))
                    : fixed(join(only(upper, row -> row.length() > 1), body, lower));
        }
        Predicate<GridRow> isNamed = namedIn(header, table.labelColumns());
        if (!square || body.stream().noneMatch(isNamed)) {
            return fixed(join(upper, body, lower));
        }
        return fixed(join(
                only(table.before(), isNamed),
                only(body, isNamed.or(row -> row.extent() > table.labelColumns())),
                only(table.after(), isNamed)));
    }

    private static Predicate<GridRow> namedIn(GridRow header, int labelColumns) {
        Set<String> names = IntStream.range(labelColumns, header.extent())
                .mapToObj(j -> LabelMatching.key(header.label(j)))
                .collect(Collectors.toSet());
        return row -> IntStream.range(0, Math.min(labelColumns, row.extent()))
                .anyMatch(j -> !row.isEmpty(j) && names.contains(LabelMatching.key(row.label(j))));
    }

    private static RowChoices fixed(List<GridRow> rows) {
        return new RowChoices(rows, rows, rows, rows);
    }

    private static List<GridRow> only(List<GridRow> rows, Predicate<GridRow> test) {
        return rows.stream().filter(test).toList();
    }

    private static List<GridRow> join(List<GridRow> upper, List<GridRow> middle, List<GridRow> lower) {
        return Stream.of(upper, middle, lower).flatMap(List::stream).toList();
    }
}
