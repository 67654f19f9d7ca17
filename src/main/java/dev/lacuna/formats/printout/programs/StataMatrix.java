package dev.lacuna.formats.printout.programs;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Stata's {@code correlate} and {@code pwcorr}, which draw a bar after the labels and may add lines of significance. */
public final class StataMatrix {

    private static final Pattern RULE = Pattern.compile("\\s*+-{3,}+\\+-{3,}+\\s*+");

    /** The correlations, their significance, the counts and an empty line. */
    private static final int LINES_PER_ROW = 4;

    private StataMatrix() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        PrintedTable table = new PrintedTable();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            int bar = line.indexOf('|');
            if (bar < 0) {
                continue;
            }
            String label = line.substring(0, bar).strip();
            List<String> words = PrintedTable.words(line.substring(bar + 1));
            if (line.lastIndexOf('|') != bar) {
                // A key in a box may stand above the table.
                if (!table.isEmpty()) {
                    return Optional.empty();
                }
            } else if (label.isEmpty()
                    && i + 1 < lines.size()
                    && RULE.matcher(lines.get(i + 1)).matches()) {
                table.startBlock(
                        i, "", constraint.symmetric() ? spelledOut(words, lines.subList(i + 2, lines.size())) : words);
            } else if (!label.isEmpty() && !table.isEmpty()) {
                table.addToBlock(i, label, words);
            }
        }
        return table.isEmpty() ? Optional.empty() : Optional.of(table);
    }

    /** A heading is cut to eight characters, as in {@code displa~t}. A block's first rows have the same names, and more room. */
    private static List<String> spelledOut(List<String> headings, List<String> below) {
        List<String> labels = below.stream()
                .limit((long) LINES_PER_ROW * headings.size())
                .map(line -> line.substring(0, Math.max(0, line.indexOf('|'))).strip())
                .filter(label -> !label.isEmpty())
                .limit(headings.size())
                .toList();
        boolean alike = labels.size() == headings.size()
                && IntStream.range(0, labels.size())
                        .allMatch(j -> labels.get(j).startsWith(headings.get(j).split("~", -1)[0]));
        return alike ? labels : headings;
    }
}
