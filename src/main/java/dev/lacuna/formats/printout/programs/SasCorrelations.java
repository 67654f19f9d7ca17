package dev.lacuna.formats.printout.programs;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** SAS's {@code PROC CORR}, which prints a paragraph for each variable: its correlations, then their significance. */
public final class SasCorrelations {

    private static final Pattern TITLE =
            Pattern.compile("Correlation Coefficients|Prob > \\|r\\||Number of Observations");

    private SasCorrelations() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        if (lines.stream()
                .noneMatch(line -> line.contains("Prob > |r|")
                        || line.contains("Correlation Coefficients, N =")
                        || line.contains("The CORR Procedure"))) {
            return Optional.empty();
        }
        PrintedTable table = new PrintedTable();
        Set<String> headings = new HashSet<>();
        int width = -1;
        int under = 0;
        boolean significance = lines.stream().anyMatch(line -> line.contains("Prob > |r|"));
        boolean titled = false;
        for (int i = 0; i < lines.size(); i++) {
            List<String> words = PrintedTable.words(lines.get(i));
            int values = PrintedTable.lastValues(words);
            if (TITLE.matcher(lines.get(i)).find()) {
                titled = true;
            } else if (titled && !words.isEmpty()) {
                if (headings.contains(words.get(0))) {
                    table.warn("A second table of correlations starts on line " + (i + 1)
                            + ", and was left out. To read that one, send it alone.");
                    break;
                }
                headings.addAll(words);
                table.startBlock(i, "", words);
                width = words.size();
                titled = false;
            } else if (words.size() == width + 1 && width > 0 && values == width && i != under) {
                table.addToBlock(i, words.get(0), words.subList(1, words.size()));
                // A variable's label stands under its name, in front of the significance.
                under = !significance || lines.get(i).contains("\t") ? 0 : i + 1;
            }
        }
        return table.isEmpty() ? Optional.empty() : Optional.of(table);
    }
}
