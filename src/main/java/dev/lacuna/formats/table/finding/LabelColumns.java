package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.text.Messages;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides how many of a table's first columns hold labels. */
final class LabelColumns {

    private static final int MOST = 20;
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    private final Draft draft;
    private final Optional<Integer> asked;

    LabelColumns(Grid grid, Draft draft) {
        this.draft = draft;
        Optional<Integer> option = draft.get(FileOptions.LABEL_COLUMNS);
        this.asked = grid.labelColumns() > 0 ? Optional.of(grid.labelColumns()) : option;
    }

    /** The columns up to the last one of text. One column of whole numbers, an index or a code, may be among them. */
    int ofText(List<GridRow> valued) {
        if (asked.isPresent()) {
            return asked.get();
        }
        List<GridRow> numeric = valued.stream().filter(GridRow::hasNumber).toList();
        List<GridRow> rows = numeric.isEmpty() ? valued : numeric;
        int count = 0;
        boolean passedNumbers = false;
        for (int j = 0; j < MOST; j++) {
            if (holdsText(rows, j)) {
                count = j + 1;
            } else if (!passedNumbers && holdsIds(rows, j)) {
                passedNumbers = true;
            } else if (!isEmpty(rows, j)) {
                break;
            }
        }
        return count;
    }

    /** The columns of text, and those of numbers that the header or the shape shows to be labels. */
    int settle(@Nullable GridRow header, List<GridRow> rows) {
        if (asked.isPresent()) {
            return asked.get();
        }
        int ofText = ofText(rows);
        int count = ofText == 0 && holdsNumericLabels(header, rows) ? 1 : ofText;
        while (count > 0 && header != null && isIdColumn(header, rows, count)) {
            count++;
        }
        return count;
    }

    private static boolean holdsText(List<GridRow> rows, int j) {
        long numbers = rows.stream().filter(row -> row.isNumber(j)).count();
        if (j == 0) {
            GridRow last = rows.get(rows.size() - 1);
            return rows.stream().filter(row -> row.isText(0)).count() > numbers
                    || (rows.size() > 2 && last.isText(0) && SummaryLabels.plainlyNames(last.text(0)));
        }
        long words = rows.stream()
                .filter(row -> row.isWord(j)
                        || (row.isText(j) && DATE.matcher(row.text(j)).matches()))
                .count();
        return numbers == 0 && 2 * words > rows.size();
    }

    private static boolean holdsIds(List<GridRow> rows, int j) {
        return rows.stream().skip(1).allMatch(row -> row.isWhole(j));
    }

    private static boolean isEmpty(List<GridRow> rows, int j) {
        return rows.stream().allMatch(row -> row.isEmpty(j));
    }

    private boolean isIdColumn(GridRow header, List<GridRow> rows, int j) {
        boolean needed = draft.constraint().square() && header.extent() - j <= rows.size();
        return !needed
                && header.isText(j)
                && NumericLabels.namesIds(header.text(j))
                && header.extent() > j + 1
                && rows.stream().allMatch(row -> row.isWhole(j) || !(row.isNumber(j) || draft.imputes()));
    }

    private boolean holdsNumericLabels(@Nullable GridRow header, List<GridRow> rows) {
        if (header != null
                && (header.isEmpty(0)
                        || (header.isText(0) && header.count(1, header::isText) == 0 && header.hasNumber()))) {
            return true;
        }
        double[] numbers = GridRow.valuesDown(rows, 0);
        NumericLabels labels = new NumericLabels(numbers, rows, 1);
        int width = GridRow.extentOf(rows);
        boolean quoted = rows.stream().allMatch(row -> row.kind(0) == CellKind.QUOTED) && labels.valuesAreBare();
        boolean named = header != null
                && NumericLabels.namesIds(header.text(0))
                && NumberRun.of(numbers).atLeast(NumberRun.DISTINCT);
        int stated = draft.stated().columns();
        if (stated > 0
                || draft.stated().square(draft.constraint())
                || (draft.constraint().stochastic() && width == rows.size())) {
            boolean spare = width == (stated > 0 ? stated : rows.size()) + 1;
            return spare
                    && (quoted
                            || named
                            || NumberRun.of(numbers).atLeast(header == null ? NumberRun.COUNTING : NumberRun.RISING));
        }
        if (draft.imputes() && width > 1 && !quoted && !named && NumberRun.of(numbers) != NumberRun.YEARS) {
            warnIfCounting(numbers, rows.get(0));
            return false;
        }
        return width > 1
                && (quoted
                        || named
                        || labels.areLabels(
                                false,
                                "The first column, which starts "
                                        + Messages.quote(rows.get(0).text(0)) + " on line "
                                        + rows.get(0).line() + ", may name the rows or be data.",
                                FileOptions.LABEL_COLUMNS,
                                "labelColumns=1 or labelColumns=0",
                                draft));
    }

    /** A table to impute needs no choice: either way the column comes back, and it has no gap. */
    private void warnIfCounting(double[] numbers, GridRow first) {
        if (numbers.length > 2 && NumberRun.of(numbers) == NumberRun.COUNTING) {
            draft.warn(
                    "The first column, which starts on line " + first.line()
                            + ", counts the rows, and was read as data. If it only names them, set labelColumns=1; if not, labelColumns=0.");
        }
    }
}
