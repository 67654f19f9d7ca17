package dev.lacuna.formats.pairs;

import dev.lacuna.formats.grid.Captions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a grid as a list of pairs would have them, seen from the column of the first id.
 *
 * @param above the line before the data, if it may be a header
 * @param skipped the other lines around the data that hold a number
 * @param start the column of the file from which the lines are seen
 */
record PairLines(@Nullable GridRow above, List<GridRow> data, List<GridRow> skipped, int start) {

    private static final int MOST_TITLES = 40;

    /** Whether there is a header is told from the content, where it is null. */
    static PairLines find(Grid grid, @Nullable Boolean header) {
        List<GridRow> filled = GridRow.withoutBlanks(grid.rows());
        int first = filled.size() > 1 && header == null && isSeriesHeader(filled) ? 1 : firstPair(filled, header);
        int end = end(filled, first);
        GridRow above = first > 0 && mayBeHeader(filled.get(first - 1)) ? filled.get(first - 1) : null;
        List<GridRow> skipped = filled.subList(0, above == null ? first : first - 1).stream()
                .filter(GridRow::hasNumber)
                .toList();
        return aligned(above, filled.subList(first, end), skipped);
    }

    /** The lines of a later piece of the same file. */
    List<GridRow> continuedIn(Grid piece) {
        List<GridRow> filled = GridRow.withoutBlanks(piece.rows());
        return filled.subList(0, end(filled, 0)).stream()
                .map(row -> row.from(start))
                .toList();
    }

    /** Where the notes begin. */
    private static int end(List<GridRow> lines, int first) {
        int end = lines.size();
        while (end > first && !lines.get(end - 1).hasValues() && Captions.isNote(lines.get(end - 1))) {
            end--;
        }
        return end;
    }

    private static int firstPair(List<GridRow> lines, @Nullable Boolean header) {
        int first = (int) lines.stream().takeWhile(row -> !looksLikePair(row)).count();
        for (int i = 0; header == null && i < Math.min(first, MOST_TITLES); i++) {
            if (mayBeHeader(lines.get(i))
                    && new PairHeader(lines.get(i).from(lines.get(i).start()))
                            .ids()
                            .isPresent()) {
                return i + 1;
            }
        }
        if (Boolean.TRUE.equals(header)) {
            return first > 0 && mayBeHeader(lines.get(first - 1)) ? first : Math.min(first + 1, lines.size());
        }
        List<GridRow> rest = lines.subList(first, lines.size());
        // A line whose ids come again is a pair, whatever has gone wrong with its value.
        while (first > 0
                && first < MOST_TITLES
                && mayBeHeader(lines.get(first - 1))
                && (header != null || sharesAnId(lines.get(first - 1), rest))) {
            first--;
        }
        return first;
    }

    /** R and pandas write row numbers in a first column that has no name. */
    private static PairLines aligned(@Nullable GridRow above, List<GridRow> data, List<GridRow> skipped) {
        int margin = data.stream().mapToInt(GridRow::start).min().orElse(0);
        int extent = GridRow.extentOf(data);
        boolean cornerless = above != null && above.extent() == extent - 1 && above.start() == margin;
        boolean numbered = above != null
                && extent - margin > PairColumns.WITH_VALUE
                && (above.isEmpty(margin) || cornerless)
                && NumberRun.of(GridRow.valuesDown(data, margin)).atLeast(NumberRun.RISING);
        int start = margin + (numbered ? 1 : 0);
        return new PairLines(
                above == null ? null : above.from(cornerless ? margin : start),
                start == 0 ? data : data.stream().map(row -> row.from(start)).toList(),
                skipped,
                start);
    }

    /** The values of a stacked pandas frame are called 0. */
    private static boolean isSeriesHeader(List<GridRow> lines) {
        GridRow row = lines.get(0);
        boolean axisNames =
                row.isText(0) && row.text(0).equals(row.text(1)) && !sharesAnId(row, lines.subList(1, lines.size()));

        return row.extent() == PairColumns.WITH_VALUE
                && row.value(2) == 0
                && (new PairHeader(row).ids().isPresent() || row.start() == 2 || axisNames);
    }

    private static boolean looksLikePair(GridRow row) {
        int from = row.start();
        boolean hasValue = row.extent() > from + 2 && !row.isWord(from + 2);
        return (row.isWhole(from) && row.isWhole(from + 1))
                || (hasValue && !Captions.isNote(row))
                || (!row.isWord(from) && row.hasNumber());
    }

    private static boolean mayBeHeader(GridRow row) {
        return row.filled() >= PairColumns.WITH_VALUE && !row.isProse();
    }

    private static boolean sharesAnId(GridRow line, List<GridRow> pairs) {
        int from = line.start();
        List<String> ids = List.of(line.text(from), line.text(from + 1));
        return pairs.stream()
                .filter(pair -> pair.isText(from) && pair.isText(from + 1))
                .flatMap(pair -> Stream.of(pair.text(from), pair.text(from + 1)))
                .anyMatch(ids::contains);
    }
}
