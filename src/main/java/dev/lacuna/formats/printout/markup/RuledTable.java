package dev.lacuna.formats.printout.markup;

import dev.lacuna.formats.printout.lines.ConsoleText;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table with bars between its cells and rules that cross them, as SQL shells, tabulate and polars draw it. */
public final class RuledTable {

    private static final Pattern RULE = Pattern.compile("(?=.*[-=]{3})[-=+|: ]++");
    private static final Pattern TYPE =
            Pattern.compile("---|str|cat|date|[fiu](8|16|32|64)|varchar|double|float|int(32|64)");

    private RuledTable() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        if (lines.stream()
                .noneMatch(line -> line.contains("+") && RULE.matcher(line).matches())) {
            return Optional.empty();
        }
        Predicate<String> isRow = line -> line.contains("|") && !isRule(line);
        boolean framed = lines.stream()
                .filter(isRow)
                .map(String::strip)
                .allMatch(line -> line.length() > 1 && line.startsWith("|") && line.endsWith("|"));
        PrintedTable table = new PrintedTable();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            if (isRow.test(line)) {
                List<String> cells = Stream.of((framed ? line.substring(1, line.length() - 1) : line).split("\\|", -1))
                        .map(String::strip)
                        .toList();
                if (cells.get(0).equals("\u2026") || (table.isEmpty() && cells.contains("\u2026"))) {
                    throw ConsoleText.abridged(i);
                } else if (table.isEmpty() || !cells.stream().allMatch(TYPE.asMatchPredicate())) {
                    table.add(i, cells);
                }
            } else if (!isRule(line) && PrintedTable.endsInValues(line)) {
                return Optional.empty();
            }
        }
        return table.isEmpty() ? Optional.empty() : Optional.of(table);
    }

    private static boolean isRule(String line) {
        return RULE.matcher(line).matches();
    }
}
