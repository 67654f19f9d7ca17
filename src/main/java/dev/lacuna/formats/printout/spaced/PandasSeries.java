package dev.lacuna.formats.printout.spaced;

import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.printout.lines.ConsoleText;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Numerals;
import dev.lacuna.problem.Constraint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A stacked pandas frame as it is printed: two levels of labels and a value, and perhaps a last line with the type. */
public final class PandasSeries {

    private static final Pattern FOOTER = Pattern.compile("(Name: .*, )?(Length: \\d++, )?dtype: \\w++\\s*+");
    private static final int MOST_HEADINGS = 2;

    private PandasSeries() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        int end = (int)
                lines.stream().takeWhile(FOOTER.asMatchPredicate().negate()).count();
        boolean typed = end < lines.size();
        int[] filled =
                IntStream.range(0, end).filter(i -> !lines.get(i).isBlank()).toArray();
        int headings = (int) IntStream.of(filled)
                .takeWhile(i ->
                        lines.get(i).startsWith(" ") || PrintedTable.lastValues(PrintedTable.words(lines.get(i))) == 0)
                .count();
        int[] rows = Arrays.copyOfRange(filled, headings, filled.length);
        // A group is named once, so the lines that continue one show where the second level starts.
        int indent = IntStream.of(rows)
                .mapToObj(lines::get)
                .filter(line -> line.startsWith(" "))
                .mapToInt(line -> line.length() - line.stripLeading().length())
                .min()
                .orElse(0);
        if (rows.length == 0 || (!typed && (indent == 0 || headings > MOST_HEADINGS))) {
            return Optional.empty();
        }
        PrintedTable table = new PrintedTable();
        table.addHeadings(Math.max(0, rows[0] - 1), List.of("row", "column", "value"));
        String group = "";
        for (int i : rows) {
            String line = lines.get(i).stripTrailing();
            int second = indent > 0 ? indent : line.indexOf("  ") + 1;
            int last = line.lastIndexOf(' ');
            if (typed && line.contains("  ...")) {
                throw ConsoleText.abridged(i);
            } else if (second == 0 || last <= second || line.charAt(second - 1) != ' ') {
                return Optional.empty();
            }
            String label = line.substring(second, last).strip();
            String value = line.substring(last + 1);
            if (label.isEmpty()
                    || label.contains("  ")
                    || !PrintedTable.isValue(value)
                    || (!typed
                            && (PrintedTable.endsInValues(label)
                                    || (PrintedTable.isValue(label) && !NumberRun.isYear(Numerals.parse(label)))))) {
                return Optional.empty();
            }
            group = line.startsWith(" ") ? group : line.substring(0, second).strip();
            table.add(i, List.of(group, label, value));
        }
        return Optional.of(table);
    }
}
