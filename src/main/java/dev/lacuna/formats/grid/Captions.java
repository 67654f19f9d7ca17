package dev.lacuna.formats.grid;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Separator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The titles above a table and the notes below it that hold a number, such as "Year, 2024", and so would pass for data.
 * Lines of text alone are told apart later, once the labels are known.
 */
public final class Captions {

    private static final int MOST_LINES = 40;
    private static final int MOST_NUMBERS = 2;
    private static final Pattern NOTE =
            Pattern.compile("(?is)(sources?|notes?|quelle|fuente)\\b.*|[*#\u00a9\u2020].*|.*: .*|.*:|(\\S+ ){7}.*");

    private final List<GridRow> rows;
    private final boolean spaced;

    /** One past the last column that holds anything in a line with numbers. */
    private final int width;

    private Captions(Grid grid) {
        rows = grid.rows();
        spaced = grid.separator() == Separator.SPACE;
        width = rows.stream()
                .filter(row -> row.hasNumber() && !isSentence(row))
                .mapToInt(GridRow::extent)
                .max()
                .orElse(0);
    }

    /** The grid's rows without its captions. */
    public static List<GridRow> strip(Grid grid, Draft draft) {
        Captions captions = new Captions(grid);
        List<GridRow> rows = grid.rows();
        int start = captions.tableStart();
        int end = captions.tableEnd(start);
        warnOfSkipped(rows.subList(0, start).stream().filter(GridRow::hasNumber).toList(), draft);
        warnOfSkipped(rows.subList(end, rows.size()), draft);
        return rows.subList(start, end);
    }

    /** The index of the first line after the titles that hold a number. */
    public static int endOfTitles(Grid grid) {
        return new Captions(
                        grid.with(grid.rows().subList(0, Math.min(grid.rows().size(), 4 * MOST_LINES))))
                .tableStart();
    }

    /** Whether a line reads like a remark, and not like a row's label. */
    public static boolean isNote(GridRow row) {
        return NOTE.matcher(row.text(row.start())).matches();
    }

    public static void warnOfSkipped(List<GridRow> skipped, Draft draft) {
        List<GridRow> filled = GridRow.withoutBlanks(skipped);
        if (!filled.isEmpty()) {
            GridRow first = filled.get(0);
            draft.warn("Line " + first.line() + ", which starts " + Messages.quote(first.text(first.start()))
                    + (filled.size() > 1 ? ", and " + (filled.size() - 1) + " more were" : ", was")
                    + " taken for a title or a note, and not read as data.");
        }
    }

    private int tableStart() {
        int start = 0;
        int widestCaption = 0;
        for (int i = 0; i < Math.min(rows.size(), MOST_LINES); i++) {
            GridRow row = rows.get(i);
            if (row.isBlank()) {
                continue;
            }
            if (isPlainlyCaption(i) && widestCaption == 0 && hasNumbersFrom(i + 1)) {
                start = row.hasNumber() ? i + 1 : start;
            } else if (widestCaption > 0 && opensTable(i, widestCaption) && hasNumbersFrom(i)) {
                return i;
            } else if (row.hasNumber() ? !mayBeCaption(row) : isHeader(row)) {
                return start;
            } else if (row.hasNumber()) {
                widestCaption = Math.max(widestCaption, row.filled());
            }
        }
        return start;
    }

    /** Notes with numbers are set off from the table by an empty line. */
    private int tableEnd(int start) {
        int end = rows.size();
        boolean numbers = false;
        for (int i = rows.size() - 1; i >= start && i > rows.size() - MOST_LINES; i--) {
            GridRow row = rows.get(i);
            if (row.hasNumber() && !readsAsText(row)) {
                return end;
            }
            numbers |= row.hasNumber();
            end = numbers && row.isBlank() ? i : end;
        }
        return rows.size();
    }

    private boolean isPlainlyCaption(int i) {
        GridRow row = rows.get(i);
        boolean setOff = i + 1 < rows.size() && rows.get(i + 1).isBlank();
        return (readsAsText(row) && (setOff || !isSentence(row))) || countsRows(i);
    }

    private boolean readsAsText(GridRow row) {
        return mayBeCaption(row) && (row.isProse() || isSentence(row) || (isNote(row) && row.extent() < width));
    }

    private boolean isSentence(GridRow row) {
        return spaced && row.isWord(0) && row.count(1, row::isWord) > 0;
    }

    private static boolean mayBeCaption(GridRow row) {
        boolean year = row.filled() == 1 && NumberRun.isYear(row.value(row.start()));
        return year || (row.isWord(row.start()) && row.count(0, row::isNumber) <= MOST_NUMBERS);
    }

    /** Whether a line is a header that is wider than the captions, or a much fuller line after a gap. */
    private boolean opensTable(int i, int widestCaption) {
        GridRow row = rows.get(i);
        boolean afterGap = rows.get(i - 1).isBlank();
        boolean emptyCorner = row.start() > 0 && row.start() + row.filled() == width && !row.isText(row.start());
        if (row.extent() >= width - 1 && row.filled() > 1 && (emptyCorner || !row.hasValues())) {
            return row.extent() > widestCaption || (afterGap && !row.hasValues());
        }
        return afterGap && row.extent() == width && row.filled() >= widestCaption + 2 && !row.isText(row.start());
    }

    private boolean isHeader(GridRow row) {
        return (row.filled() > 2 || (row.filled() > 1 && row.extent() >= width)) && !row.isProse() && !isNote(row);
    }

    private boolean hasNumbersFrom(int first) {
        return rows.subList(first, rows.size()).stream().anyMatch(row -> row.hasNumber() && !readsAsText(row));
    }

    /** Whether a line holds just the number of labelled rows that follow it, as in PHYLIP's distance files. */
    private boolean countsRows(int i) {
        GridRow row = rows.get(i);
        List<GridRow> rest = rows.subList(i + 1, rows.size());
        return row.filled() == 1
                && row.value(row.start()) > 1
                && rest.stream().allMatch(next -> next.isBlank() || next.isText(0))
                && row.value(row.start())
                        == rest.stream().filter(next -> !next.isBlank()).count();
    }
}
