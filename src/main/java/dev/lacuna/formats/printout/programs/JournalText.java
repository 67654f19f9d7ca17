package dev.lacuna.formats.printout.programs;

import dev.lacuna.formats.layout.additions.Descriptives;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Numerals;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A journal's table of correlations as it is copied from a PDF, with single spaces and nothing for its empty cells. Its
 * numbered headings give the order, and so the lengths of its lines tell which triangle they are.
 */
public final class JournalText {

    private static final int MOST_TITLES = 12;
    private static final Pattern HEADING = Pattern.compile("[(\\[]?(\\d{1,3})[.)\\]]?");
    private static final Pattern LOOSE_STARS = Pattern.compile("(?<=\\d) (?=[*\u2020]++( |$))");
    private static final Pattern CORNER = Pattern.compile("(?i)(variable|measure|scale|construct|factor|item)s?");

    /** The columns, counted from 1, that a row has: from {@code first} up to and with {@code last}. */
    private record Fill(IntUnaryOperator first, IntUnaryOperator last) {}

    private static final List<Fill> FILLS = List.of(
            new Fill(i -> 1, i -> Integer.MAX_VALUE),
            new Fill(i -> 1, i -> i),
            new Fill(i -> i, i -> Integer.MAX_VALUE),
            new Fill(i -> 1, i -> i - 1),
            new Fill(i -> i + 1, i -> Integer.MAX_VALUE));

    private final List<String> lines;
    private final int header;

    /** The headings without the corner: the statistics before the numbers, those, and the statistics after them. */
    private final List<String> headings;

    private final int before;
    private final int after;
    private final int firstColumn;
    private final int lastColumn;

    private JournalText(List<String> lines, int header, List<String> headings) {
        this.lines = lines;
        this.header = header;
        this.headings = headings;
        before = (int) headings.stream().takeWhile(Descriptives::namesStatistic).count();
        firstColumn = before < headings.size() ? number(headings.get(before)) : -1;
        int count = (int) IntStream.range(before, headings.size())
                .takeWhile(k -> number(headings.get(k)) == firstColumn + k - before)
                .count();
        lastColumn = firstColumn + count - 1;
        after = headings.size() - before - count;
    }

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        if (!constraint.symmetric() || lines.stream().anyMatch(line -> line.contains("\t") || line.contains("\""))) {
            return Optional.empty();
        }
        return IntStream.range(0, Math.min(MOST_TITLES, lines.size()))
                .takeWhile(i -> i == 0 || !PrintedTable.endsInValues(lines.get(i - 1)))
                .mapToObj(i -> new JournalText(lines, i, headings(lines.get(i))))
                .filter(JournalText::isHeaded)
                .flatMap(text -> text.table().stream())
                .findFirst();
    }

    private static List<String> headings(String line) {
        List<String> words = PrintedTable.words(line);
        return !words.isEmpty() && CORNER.matcher(words.get(0)).matches() ? words.subList(1, words.size()) : words;
    }

    private boolean isHeaded() {
        return (firstColumn == 1 || firstColumn == 2)
                && lastColumn > firstColumn
                && headings.subList(headings.size() - after, headings.size()).stream()
                        .allMatch(Descriptives::namesStatistic);
    }

    private Optional<PrintedTable> table() {
        // Lines without a letter hold the significance or the intervals of the line above.
        int[] named = IntStream.range(header + 1, lines.size())
                .filter(i -> lines.get(i).chars().anyMatch(Character::isLetter))
                .toArray();
        // A label such as "S&P 500" ends in what looks like a value, so an exact fit is tried first.
        for (int spare = 0; spare <= 1; spare++) {
            for (int order = Math.min(lastColumn + 1, named.length); order >= lastColumn; order--) {
                int[] rest = Arrays.copyOfRange(named, order, named.length);
                for (Fill fill : FILLS) {
                    Optional<PrintedTable> table = fit(Arrays.copyOf(named, order), fill, spare);
                    if (table.isPresent() && IntStream.of(rest).allMatch(i -> isAside(lines.get(i)))) {
                        IntStream.of(rest)
                                .forEach(i ->
                                        table.get().add(i, List.of(lines.get(i).strip())));
                        return table;
                    }
                }
            }
        }
        boolean aligned = IntStream.of(named).anyMatch(i -> lines.get(i).strip().contains("  "));
        if (before + after > 0 && named.length > 1 && !aligned) {
            throw Messages.atLine(
                    header + 1,
                    "the spaces in the lines below do not tell which of these columns each number is in. Separate the cells with tabs or commas.");
        }
        return Optional.empty();
    }

    private Optional<PrintedTable> fit(int[] rows, Fill fill, int mostSpare) {
        PrintedTable table = new PrintedTable();
        table.add(header, Stream.concat(Stream.of(""), headings.stream()).toList());
        Set<String> edge = new HashSet<>();
        for (int i = 1; i <= rows.length; i++) {
            List<String> words = PrintedTable.words(
                    LOOSE_STARS.matcher(lines.get(rows[i - 1])).replaceAll(""));
            int first = Math.min(Math.max(firstColumn, fill.first().applyAsInt(i)), lastColumn + 1);
            int count = Math.max(0, Math.min(lastColumn, fill.last().applyAsInt(i)) - first + 1);
            int start = words.size() - before - count - after;
            int spare = PrintedTable.lastValues(words) - (before + count + after);
            boolean numbered = number(words.get(0)) == i;
            if (spare < 0
                    || spare > mostSpare
                    || start < 1
                    || (spare == 1 && !words.get(start - 1).matches("\\d{2,}+"))
                    || (number(words.get(0)) >= 0 && !numbered)) {
                return Optional.empty();
            }
            if (count > 0 && (fill.first().applyAsInt(i) > i || fill.last().applyAsInt(i) < i)) {
                edge.add(words.get(start + before + (first > i ? 0 : count - 1)));
            }
            List<String> cells = new ArrayList<>();
            cells.add(String.join(" ", words.subList(0, start)));
            cells.addAll(words.subList(start, start + before));
            cells.addAll(Collections.nCopies(first - firstColumn, ""));
            cells.addAll(words.subList(start + before, start + before + count));
            cells.addAll(Collections.nCopies(1 + headings.size() - after - cells.size(), ""));
            cells.addAll(words.subList(words.size() - after, words.size()));
            table.add(rows[i - 1], cells);
        }
        // An edge that is the same throughout is the diagonal, and so a line's cells were miscounted.
        return edge.size() == 1 && !(Math.abs(Numerals.parse(edge.iterator().next())) < 1)
                ? Optional.empty()
                : Optional.of(table);
    }

    /** A note, or a line of means or deviations. */
    private static boolean isAside(String line) {
        return !PrintedTable.endsInValues(line)
                || Descriptives.namesStatistic(PrintedTable.words(line).get(0));
    }

    private static int number(String word) {
        Matcher heading = HEADING.matcher(word);
        return heading.matches() ? Integer.parseInt(heading.group(1)) : -1;
    }
}
