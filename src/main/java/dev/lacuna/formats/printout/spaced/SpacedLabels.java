package dev.lacuna.formats.printout.spaced;

import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Numerals;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lines of a label and values with single spaces between them, where some labels have several words: R's
 * {@code write.table} without quotes, or a table copied from a PDF.
 */
public final class SpacedLabels {

    private static final Pattern NUMBERING = Pattern.compile("\\(?\\d{1,3}[.)]");

    private record Row(int index, String label, int words, List<String> values) {}

    private SpacedLabels() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        List<Row> rows = longestRun(lines);
        if (rows.size() < 2 || lines.stream().anyMatch(line -> line.indexOf('"') >= 0)) {
            return Optional.empty();
        }
        int first = rows.get(0).index();
        int last = rows.get(rows.size() - 1).index();
        List<String> above = first > 0 ? PrintedTable.words(lines.get(first - 1)) : List.of();
        List<String> labels = rows.stream().map(Row::label).toList();
        String joined = String.join(" ", labels);
        boolean mirrored = String.join(" ", above).equals(joined)
                || String.join(" ", above).endsWith(" " + joined);
        boolean uneven = rows.stream().mapToInt(Row::words).distinct().count() > 1;
        boolean numbered = NUMBERING.matcher(rows.get(0).label()).lookingAt();
        boolean stray = IntStream.range(0, lines.size())
                .anyMatch(i -> (i < first - 1 || i > last) && PrintedTable.endsInValues(lines.get(i)));
        if (stray || !(uneven || numbered || (mirrored && rows.get(0).words() > 1))) {
            return Optional.empty();
        }
        int width = rows.stream().mapToInt(row -> row.values().size()).max().orElseThrow();
        if (width == 1) {
            return Optional.empty();
        }
        PrintedTable table = new PrintedTable();
        if (mirrored) {
            table.addHeadings(
                    first - 1, Stream.concat(Stream.of(""), labels.stream()).toList());
        } else if (above.size() == width || above.size() == width + 1 || (numbered && above.size() == width + 2)) {
            table.add(
                    first - 1,
                    above.size() == width
                            ? Stream.concat(Stream.of(""), above.stream()).toList()
                            : above);
            if (above.size() > width && !numbered) {
                table.warn("The header on line " + first
                        + " was split at every space, and its first word taken for the corner."
                        + " If a name holds a space, save the table with commas or tabs.");
            }
        } else if (above.size() > width) {
            throw Messages.atLine(
                    first,
                    "there are " + above.size() + " words above " + width + " columns, so a space does not tell"
                            + " where a name ends. Save the table with commas, tabs or quotes; or if this is a title, put an empty line below it.");
        }
        rows.forEach(row -> table.add(
                row.index(),
                Stream.concat(Stream.of(row.label()), row.values().stream()).toList()));
        return Optional.of(table);
    }

    /** The most adjacent lines that have a label, and equally many values or one more or less from each to the next. */
    private static List<Row> longestRun(List<String> lines) {
        List<Row> longest = List.of();
        List<Row> run = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Row row = row(i, lines.get(i));
            int step = row == null || run.isEmpty()
                    ? 0
                    : row.values().size() - run.get(run.size() - 1).values().size();
            boolean continues = row != null
                    && (run.size() < 2
                            ? Math.abs(step) <= 1
                            : step
                                    == run.get(1).values().size()
                                            - run.get(0).values().size());
            if (!continues) {
                // The line that broke a run of two may have begun the real one with the second.
                run = new ArrayList<>(
                        row != null && run.size() == 2 && Math.abs(step) <= 1 ? run.subList(1, 2) : List.of());
            }
            if (row != null) {
                run.add(row);
            }
            longest = run.size() >= longest.size() ? run : longest;
        }
        boolean headed = longest.size() > 2 && isNumberedHeader(longest.get(0));
        return headed ? longest.subList(1, longest.size()) : longest;
    }

    private static boolean isNumberedHeader(Row row) {
        return NumberRun.of(row.values().stream().mapToDouble(Numerals::parse).toArray())
                .atLeast(NumberRun.COUNTING);
    }

    private static @Nullable Row row(int index, String line) {
        List<String> words = PrintedTable.words(line);
        int count = words.size() - PrintedTable.lastValues(words);
        boolean numbered = count > 1 && NUMBERING.matcher(words.get(0)).matches();
        if (count == 0
                || (count == words.size() && !numbered)
                || line.startsWith("#")
                || line.startsWith("%")
                || words.subList(numbered ? 1 : 0, count).stream()
                        .anyMatch(word -> !Character.isLetter(word.charAt(0))
                                && word.chars().anyMatch(Character::isDigit)
                                && word.contains("."))) {
            return null;
        }
        return new Row(index, String.join(" ", words.subList(0, count)), count, words.subList(count, words.size()));
    }
}
