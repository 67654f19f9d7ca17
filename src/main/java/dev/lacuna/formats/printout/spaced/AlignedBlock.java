package dev.lacuna.formats.printout.spaced;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Numerals;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A header and the lines below it, cut into the columns in which R and pandas print them: each ends where its heading
 * does, and the labels stand to the left of the first.
 *
 * @param rows the label, or else an empty text, and then the values
 */
record AlignedBlock(List<String> header, List<List<String>> rows) {

    private static final int MOST_PADDING = 3;
    /** Blank cells cost no text, so a few long lines and many short ones could ask for far more than was sent. */
    private static final int MOST_CELLS_PER_CHARACTER = 2;

    /** Empty if the lines are not set in such columns. */
    static Optional<AlignedBlock> of(String header, List<String> lines) {
        BitSet used = new BitSet();
        BitSet ends = new BitSet();
        for (String line : lines) {
            for (int k = 0; k < line.length(); k++) {
                if (line.charAt(k) != ' ') {
                    used.set(k);
                    ends.set(k + 1, ends.get(k + 1) || isSpace(line, k + 1));
                }
            }
        }
        List<Integer> cuts = cuts(header, used, ends);
        if (cuts.isEmpty() || used.length() > cuts.get(cuts.size() - 1)) {
            return Optional.empty();
        }
        // A corner that is as long as the longest label ends with it, as a heading would.
        if (cuts.size() == 1
                || isSpace(header, 0)
                || !lines.stream().allMatch(line -> startsWithLabel(line, cuts.get(0)))) {
            cuts.add(0, labelEnd(header, lines, cuts.get(0), used));
        }
        List<List<String>> rows = new ArrayList<>();
        for (String line : lines) {
            List<String> cells = cells(line, cuts);
            for (int j = 1; j < cells.size(); j++) {
                String cell = cells.get(j);
                boolean flush = !isSpace(line, cuts.get(j) - 1);
                if (PrintedTable.isValue(cell) ? !flush : PrintedTable.lastValues(PrintedTable.words(cell)) > 1) {
                    return Optional.empty();
                }
            }
            rows.add(cells);
        }
        return Optional.of(new AlignedBlock(cells(header, cuts), rows));
    }

    List<String> names() {
        return header.subList(1, header.size());
    }

    /**
     * Whether numbers above and beside an empty corner are labels, and not a first row and column with a blank cell. In a
     * symmetric table they repeat each other either way, but labels leave a diagonal.
     */
    boolean hasNumbersAsLabels(boolean symmetric) {
        List<Double> above = names().stream().map(Numerals::parse).toList();
        List<Double> beside = labels().stream().map(Numerals::parse).toList();
        if (!header.get(0).isEmpty() || above.contains(Double.NaN) || beside.contains(Double.NaN)) {
            return false;
        }
        int first = beside.indexOf(above.get(0));
        return symmetric
                ? first >= 0
                        && Set.copyOf(beside).containsAll(above)
                        && !rows.get(first).get(1).isEmpty()
                : rises(above) && rises(beside);
    }

    private static boolean rises(List<Double> numbers) {
        return IntStream.range(1, numbers.size()).allMatch(k -> numbers.get(k) > numbers.get(k - 1));
    }

    /** Whether each row ends a cell before the last, as in an upper triangle that is not indented. */
    boolean narrows() {
        return rows.size() == names().size()
                && rows.size() > 1
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).subList(1, rows.get(i).size()).stream()
                                        .takeWhile(cell -> !cell.isEmpty())
                                        .count()
                                == rows.size() - i);
    }

    /** Whether the headings are out of step, and the labels have swallowed a value that they do not need to differ. */
    boolean hidesColumn() {
        List<List<String>> words = rows.stream()
                .map(row -> PrintedTable.words(row.get(row.get(0).isEmpty() ? 1 : 0)))
                .toList();
        return (header.get(0).contains(" ")
                        || names().get(0).contains("  ")
                        || rows.stream().allMatch(row -> row.get(row.size() - 1).isEmpty()))
                && words.stream().anyMatch(label -> label.size() == 2 && PrintedTable.isValue(label.get(1)))
                && words.stream()
                        .allMatch(
                                label -> label.size() == 1 || (label.size() == 2 && PrintedTable.isValue(label.get(1))))
                && words.stream().map(label -> label.get(0)).distinct().count() == words.size();
    }

    List<String> labels() {
        return rows.stream().map(row -> row.get(0)).toList();
    }

    /** A word of the header ends a column if cells end with it, or if nothing stands under it and a gap follows. */
    private static List<Integer> cuts(String header, BitSet used, BitSet ends) {
        List<Integer> cuts = new ArrayList<>();
        int last = -1;
        for (int k = 1; k <= header.length(); k++) {
            int end = used.nextClearBit(k);
            // pandas pads whole numbers on the right, to the width of the longest.
            if (Character.isDigit(header.charAt(k - 1))
                    && end > k
                    && end <= k + MOST_PADDING
                    && IntStream.rangeClosed(k, end).allMatch(at -> isSpace(header, at))) {
                cuts.add(end);
                last = end;
            } else if (!isSpace(header, k - 1) && isSpace(header, k) && !used.get(k)) {
                boolean unused = last >= 0 && used.previousSetBit(k) < last && isSpace(header, k + 1);
                if (ends.get(k) || unused || k == header.length()) {
                    cuts.add(k);
                    last = k;
                }
            }
        }
        return cuts;
    }

    /** The last gap that runs through all the lines, left of the first heading and of the cells under it. */
    private static int labelEnd(String header, List<String> lines, int firstCut, BitSet used) {
        int start = header.substring(0, Math.min(firstCut, header.length()))
                        .stripTrailing()
                        .lastIndexOf("  ")
                + 1;
        for (String line : lines) {
            if (!isSpace(line, firstCut - 1)) {
                start = Math.min(start, line.lastIndexOf(' ', firstCut - 1));
            }
        }
        while (start > 0 && (used.get(start) || !isSpace(header, start))) {
            start--;
        }
        return Math.max(start, 0);
    }

    private static boolean startsWithLabel(String line, int end) {
        String start = line.substring(0, Math.min(end, line.length())).stripTrailing();
        return !isSpace(line, 0) && PrintedTable.lastValues(PrintedTable.words(start)) == 0 && !start.contains("  ");
    }

    static boolean isOversized(long cells, List<String> lines) {
        return cells
                > MOST_CELLS_PER_CHARACTER
                        * lines.stream().mapToLong(String::length).sum();
    }

    /** The pieces of a line that end at these cuts. */
    static List<String> cells(String line, List<Integer> cuts) {
        List<String> cells = new ArrayList<>();
        int from = 0;
        for (int cut : cuts) {
            cells.add(line.substring(Math.min(from, line.length()), Math.min(cut, line.length()))
                    .strip());
            from = cut;
        }
        return cells;
    }

    private static boolean isSpace(String line, int k) {
        return k >= line.length() || line.charAt(k) == ' ';
    }
}
