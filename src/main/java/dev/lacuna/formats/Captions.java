package dev.lacuna.formats;

import java.util.List;
import java.util.regex.Pattern;

/** The lines around a table that are no part of it: titles above, and notes below. */
final class Captions {

    private static final int MOST_LINES = 40;
    private static final int MOST_NUMBERS = 2;
    private static final Pattern NOTE =
            Pattern.compile("(?is)(sources?|notes?|quelle|fuente)\\b.*|[*#\u00a9\u2020].*|.*: .*|.*:|(\\S+ ){7}.*");

    private Captions() {}

    /** Whether a line without values reads like a remark, and not like a row's label. */
    static boolean isNote(GridRow row) {
        return NOTE.matcher(row.text(row.start())).matches();
    }

    /**
     * The rows without those titles and notes that hold a number, such as "Year, 2024", and so would pass for data.
     * Lines of text alone are told apart later, once the labels are known.
     */
    static List<GridRow> strip(List<GridRow> rows, Draft draft) {
        List<GridRow> rest = rows.subList(tableStart(rows), rows.size());
        List<GridRow> table = rest.subList(0, tableEnd(rest));
        warnOfSkipped(
                rows.subList(0, rows.size() - rest.size()).stream()
                        .filter(GridRow::hasNumber)
                        .toList(),
                draft);
        warnOfSkipped(rest.subList(table.size(), rest.size()), draft);
        return table;
    }

    static void warnOfSkipped(List<GridRow> skipped, Draft draft) {
        List<GridRow> filled = skipped.stream().filter(row -> !row.isBlank()).toList();
        if (!filled.isEmpty()) {
            GridRow first = filled.get(0);
            draft.warn("Line " + first.line() + ", which starts " + Messages.quote(first.text(first.start()))
                    + (filled.size() > 1 ? ", and " + (filled.size() - 1) + " more were" : ", was")
                    + " taken for a title or a note, and not read as data.");
        }
    }

    private static int tableStart(List<GridRow> rows) {
        int width = rows.stream()
                .filter(GridRow::hasNumber)
                .mapToInt(GridRow::extent)
                .max()
                .orElse(0);
        int widestCaption = 0;
        boolean allProse = true;
        for (int i = 0; i < Math.min(rows.size(), MOST_LINES); i++) {
            GridRow row = rows.get(i);
            if (row.isBlank()) {
                continue;
            }
            boolean afterGap = i > 0 && rows.get(i - 1).isBlank();
            if (widestCaption > 0 && opensTable(row, width, widestCaption, afterGap, allProse)) {
                return i;
            }
            if (row.hasNumber()
                    ? !isCaption(row) && !isCount(rows, i)
                    : isHeader(row, width) && !row.isProse() && !isNote(row)) {
                return 0;
            }
            if (isCount(rows, i)) {
                return i + 1;
            }
            if (row.hasNumber()) {
                widestCaption = Math.max(widestCaption, row.filled());
                allProse &= row.isProse() || isNote(row);
            }
        }
        return 0;
    }

    private static boolean opensTable(GridRow row, int width, int widestCaption, boolean afterGap, boolean allProse) {
        if (allProse && !row.isProse() && !isNote(row) && row.filled() > 1) {
            return true;
        }
        boolean emptyCorner = row.start() > 0 && row.start() + row.filled() == width && !row.isWord(row.start());
        if (row.extent() >= width - 1 && row.filled() > 1 && (emptyCorner || !row.hasNumber())) {
            return row.extent() > widestCaption || (afterGap && !row.hasNumber());
        }
        return afterGap && row.extent() == width && row.filled() >= widestCaption + 2;
    }

    private static boolean isCaption(GridRow row) {
        return (row.isWord(row.start()) || row.filled() == 1) && row.count(0, row::isNumber) <= MOST_NUMBERS;
    }

    private static boolean isHeader(GridRow row, int width) {
        return row.filled() > 2 || (row.filled() > 1 && row.extent() >= width);
    }

    /** Whether a line holds just the number of labelled rows that follow it, as in PHYLIP's distance files. */
    private static boolean isCount(List<GridRow> rows, int i) {
        GridRow row = rows.get(i);
        List<GridRow> rest = rows.subList(i + 1, rows.size());
        return row.filled() == 1
                && row.value(row.start()) > 1
                && rest.stream().allMatch(next -> next.isBlank() || next.isText(0))
                && row.value(row.start())
                        == rest.stream().filter(next -> !next.isBlank()).count();
    }

    /** Notes with numbers are set off from the table by an empty line. */
    private static int tableEnd(List<GridRow> rows) {
        int end = rows.size();
        boolean numbers = false;
        for (int i = rows.size() - 1; i > 0 && i > rows.size() - MOST_LINES; i--) {
            GridRow row = rows.get(i);
            if (row.hasNumber() && !(isNote(row) && isCaption(row))) {
                return end;
            }
            numbers |= row.hasNumber();
            end = numbers && row.isBlank() ? i : end;
        }
        return rows.size();
    }
}
