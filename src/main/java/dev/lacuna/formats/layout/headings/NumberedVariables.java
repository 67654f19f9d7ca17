package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Captions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.RowEdit;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A journal's symmetric table, whose rows are "1. Equity", "2. Bonds" and whose columns carry only the numbers. */
public final class NumberedVariables {

    private static final Pattern HEADING = Pattern.compile("[(\\[]?(\\d{1,4})[.)\\]]?");
    private static final Pattern LABEL =
            Pattern.compile("(?s)[(\\[]?(\\d{1,4})(?:[.)\\]:]\\h*+\\D|[.)\\]:]?\\h++\\d*+[^\\d.,\\h]).*");
    private static final Pattern NUMBER_LAST = Pattern.compile("(?s)(?=.*\\p{L}).*\\((\\d{1,4})\\)");
    private static final Pattern LETTER = Pattern.compile("^\\p{L}|\\p{L}{2}");
    private static final int MOST_TITLES = 12;

    private final Grid grid;
    private final GridRow header;

    /** The column of each number that heads one. */
    private final TreeMap<Integer, Integer> columns = new TreeMap<>();

    private final List<GridRow> variables = new ArrayList<>();
    private final List<GridRow> others = new ArrayList<>();

    private NumberedVariables(Grid grid, int index) {
        this.grid = grid;
        header = grid.rows().get(index);
        for (int j = header.extent() - 1; j >= 0; j--) {
            int number = number(HEADING, header.text(j));
            if (number > 0 && (columns.isEmpty() || number == columns.firstKey() - 1)) {
                columns.put(number, j);
            }
        }
        for (GridRow row : columns.size() < 2
                ? List.<GridRow>of()
                : grid.rows().subList(index + 1, grid.rows().size())) {
            (numberOf(row) == variables.size() + 1 ? variables : others).add(row);
        }
        // Rows without numbers count by their place. They need help only where the last has no column.
        List<GridRow> named = others.stream()
                .filter(row -> row.isText(row.start())
                        && LETTER.matcher(row.text(row.start())).find()
                        && !Captions.isNote(row))
                .toList();
        if (variables.isEmpty()
                && named.size() == columns.size() + 1
                && columns.size() > 1
                && columns.firstKey() == 1
                && !named.get(0).isNumber(columns.lastEntry().getValue())) {
            variables.addAll(named);
            others.removeAll(Set.copyOf(named));
        }
    }

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        return IntStream.range(
                        0,
                        draft.constraint().symmetric()
                                ? Math.min(MOST_TITLES, grid.rows().size())
                                : 0)
                .mapToObj(index -> new NumberedVariables(grid, index))
                .filter(NumberedVariables::fits)
                .findFirst()
                .map(table -> table.plain(draft));
    }

    private boolean fits() {
        int order = variables.size();
        if (order < 2
                || header.count(header.start() + 1, header::isNumber) > columns.size()
                || columns.firstKey() > 2
                || columns.lastKey() > order
                || columns.size() < order - 1) {
            return false;
        }
        // Numbers in a column of their own are labels that match the header, which needs no help.
        boolean split = isSplit(variables.get(0));
        return !split
                || columns.size() < order
                || columns.firstEntry().getValue() > variables.get(0).start() + 2;
    }

    private Grid plain(Draft draft) {
        int order = variables.size();
        GridRow first = variables.get(0);
        // A header between spaces may lack the cell above the labels, and an upper triangle its indentation.
        int shift = Math.max(0, first.start() + 1 - columns.firstEntry().getValue());
        boolean unindented =
                !grid.isSheet() && first.length() > variables.get(order - 1).length();
        RowEdit names = GridRow.blank(header.line(), order + 1).edit();
        List<GridRow> rows = new ArrayList<>();
        boolean reliabilities = draft.constraint() == Constraint.CORRELATION;
        for (int i = 1; i <= order; i++) {
            GridRow row = variables.get(i - 1);
            int indent = unindented ? first.length() - row.length() : 0;
            RowEdit edit = GridRow.blank(row.line(), order + 1).edit().text(0, label(row));
            for (Map.Entry<Integer, Integer> column : columns.entrySet()) {
                int j = column.getValue() + shift - indent;
                if (j >= columns.firstEntry().getValue() + shift && row.isText(j)) {
                    throw grid.fault(row, j, "is not a finite number. Correct it, or leave it empty if it is unknown.");
                } else if (j >= columns.firstEntry().getValue() + shift) {
                    edit.copy(column.getKey(), row, j);
                }
            }
            names.text(i, label(row));
            rows.add(edit.done());
            reliabilities &= !(Math.abs(rows.get(i - 1).value(i)) >= 1);
        }
        if (reliabilities && IntStream.range(0, order).anyMatch(i -> rows.get(i).isNumber(i + 1))) {
            draft.warn("The diagonal holds no 1, so it was taken for reliabilities and left out.");
            IntStream.range(0, order)
                    .forEach(i -> rows.set(i, rows.get(i).edit().text(i + 1, "").done()));
        }
        warnOfRest(draft);
        rows.add(0, names.done());
        return grid.aligned(rows);
    }

    private void warnOfRest(Draft draft) {
        Captions.warnOfSkipped(
                others.stream()
                        .filter(row -> row.hasNumber() && !Captions.isNote(row))
                        .toList(),
                draft);
        IntStream.range(variables.get(0).start() + 1, header.extent())
                .filter(j -> !columns.containsValue(j) && variables.stream().anyMatch(row -> row.isNumber(j)))
                .findFirst()
                .ifPresent(j -> draft.warn("The columns without a number, such as " + Messages.quote(header.text(j))
                        + ", were left out."));
    }

    private static String label(GridRow row) {
        return row.text(row.start() + (isSplit(row) ? 1 : 0));
    }

    private static boolean isSplit(GridRow row) {
        return row.isText(row.start() + 1)
                && LETTER.matcher(row.text(row.start() + 1)).find()
                && number(HEADING, row.text(row.start())) > 0;
    }

    private static int numberOf(GridRow row) {
        String text = row.text(row.start());
        return isSplit(row) ? number(HEADING, text) : Math.max(number(LABEL, text), number(NUMBER_LAST, text));
    }

    private static int number(Pattern form, String text) {
        Matcher matcher = form.matcher(text);
        return matcher.matches() ? Integer.parseInt(matcher.group(1)) : -1;
    }
}
