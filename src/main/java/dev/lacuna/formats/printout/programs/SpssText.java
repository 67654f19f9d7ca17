package dev.lacuna.formats.printout.programs;

import dev.lacuna.formats.layout.additions.StatisticRows;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The correlations of SPSS, JASP or jamovi with spaces between their cells, where each line says what it holds. */
public final class SpssText {

    private static final Pattern LINE =
            Pattern.compile("(?s)(.{0,200}?\\S) ++(?:" + StatisticRows.CORRELATION + ") ++([^\\p{L}]++)");
    private static final Pattern METHOD = Pattern.compile("^(Spearman.s rho|Kendall.s tau_b) ++|^.* {2,}+");

    private SpssText() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        if (!constraint.symmetric() || lines.stream().anyMatch(line -> line.contains("\t"))) {
            return Optional.empty();
        }
        Map<Integer, MatchResult> rows = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher row = LINE.matcher(lines.get(i));
            if (row.matches()) {
                rows.put(i, row.toMatchResult());
            }
        }
        List<String> labels = rows.values().stream()
                .map(row -> METHOD.matcher(row.group(1).strip()).replaceFirst(""))
                .toList();
        List<List<String>> values = rows.values().stream()
                .map(row -> PrintedTable.words(row.group(row.groupCount())))
                .toList();
        int order = labels.size();
        if (order < 2
                || !(values.stream().allMatch(row -> row.size() == order)
                        || IntStream.range(0, order).allMatch(i -> values.get(i).size() == i + 1))) {
            return Optional.empty();
        }
        // The headings wrap within their cells, and only repeat the labels.
        List<Integer> indices = List.copyOf(rows.keySet());
        PrintedTable table = new PrintedTable();
        table.startBlock(Math.max(0, indices.get(0) - 1), "", labels);
        IntStream.range(0, order).forEach(i -> table.addToBlock(indices.get(i), labels.get(i), values.get(i)));
        return Optional.of(table);
    }
}
