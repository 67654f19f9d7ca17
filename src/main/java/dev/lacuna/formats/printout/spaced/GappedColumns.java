package dev.lacuna.formats.printout.spaced;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Numerals;
import dev.lacuna.problem.Constraint;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table whose columns are set apart by gutters of two spaces or more, however its cells are aligned within them: one
 * that was typed, or printed by MATLAB's table, pandoc or tabulate. Rules that are drawn under its lines are passed over.
 */
public final class GappedColumns {

    private static final String GUTTER = "  ";
    private static final Pattern RULE = Pattern.compile("(?=.*[-=_]{3})[-=_ ]++");
    private static final Pattern ENDS_IN_DECIMAL = Pattern.compile("(?s).* [-\u2212]?\\d*+[.,]\\d++");

    private GappedColumns() {}

    /** Only a table with a rule, which other recognisers might take for its header. */
    public static Optional<PrintedTable> readRuled(List<String> lines, Constraint constraint) {
        return isRuled(lines) ? read(lines, constraint) : Optional.empty();
    }

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        int[] filled = IntStream.range(0, lines.size())
                .filter(i ->
                        !lines.get(i).isBlank() && !RULE.matcher(lines.get(i)).matches())
                .toArray();
        int[] wide = IntStream.of(filled)
                .filter(i -> lines.get(i).strip().contains(GUTTER)
                        || (lines.get(i).startsWith(GUTTER)
                                && PrintedTable.isValue(lines.get(i).strip())))
                .toArray();
        if (wide.length < 2
                || lines.stream()
                        .anyMatch(line -> line.contains("\"")
                                || line.contains("\t")
                                || line.startsWith("#")
                                || line.startsWith("%"))) {
            return Optional.empty();
        }
        IntPredicate inside = i -> i >= wide[0] && i <= wide[wide.length - 1];
        List<String> block =
                IntStream.of(filled).filter(inside).mapToObj(lines::get).toList();
        List<Integer> cuts = cuts(block);
        if (cuts.size() < 2
                || AlignedBlock.isOversized((long) cuts.size() * block.size(), block)
                || IntStream.of(filled)
                        .filter(inside.negate())
                        .anyMatch(i -> PrintedTable.endsInValues(lines.get(i)))) {
            return Optional.empty();
        }
        List<List<String>> rows =
                block.stream().map(line -> AlignedBlock.cells(line, cuts)).toList();

        if (!isSound(rows)
                || mayHideColumn(rows)
                || (!rows.get(0).get(0).isEmpty() && mirrorsByWords(block))
                || !(isRuled(lines) || defiesSplitting(rows))) {
            return Optional.empty();
        }
        PrintedTable table = new PrintedTable();
        Iterator<List<String>> next = rows.iterator();
        for (int i : filled) {
            List<String> cells =
                    inside.test(i) ? next.next() : List.of(lines.get(i).strip());
            // Only its length tells an upper triangle that is not indented from a lower one.
            table.add(i, constraint.symmetric() ? cells.subList(0, extent(cells)) : cells);
        }
        return Optional.of(table);
    }

    private static boolean isRuled(List<String> lines) {
        return lines.stream().anyMatch(RULE.asMatchPredicate());
    }

    /** Where each column ends. */
    private static List<Integer> cuts(List<String> block) {
        BitSet used = new BitSet();
        block.forEach(line -> IntStream.range(0, line.length())
                .filter(k -> line.charAt(k) != ' ')
                .forEach(used::set));
        return used.stream()
                .filter(k -> !used.get(k + 1) && !used.get(k + 2))
                .mapToObj(k -> k + 1)
                .toList();
    }

    /** No cell has swallowed another, and a column with blank cells has a heading to show that it is one. */
    private static boolean isSound(List<List<String>> rows) {
        List<List<String>> body = rows.subList(1, rows.size());
        boolean swallowed = rows.stream().flatMap(List::stream).anyMatch(cell -> cell.contains(GUTTER))
                || rows.get(0).stream()
                        .map(PrintedTable::words)
                        .anyMatch(words -> words.size() > 1 && PrintedTable.lastValues(words) == words.size())
                || body.stream()
                        .flatMap(List::stream)
                        .anyMatch(cell -> cell.contains(" ")
                                && !cell.startsWith("<")
                                && (PrintedTable.endsInValues(cell)
                                        ? !cell.endsWith("*") && !cell.endsWith(")") && !cell.endsWith("]")
                                        : ENDS_IN_DECIMAL.matcher(cell).matches()));
        boolean holdsData = !rows.get(0).get(0).isEmpty()
                && rows.get(0).stream()
                        .mapToDouble(Numerals::parse)
                        .anyMatch(value -> Math.abs(value - Math.rint(value)) > 0);
        boolean staggered = IntStream.range(1, rows.get(0).size())
                .anyMatch(j -> rows.get(0).get(j).isEmpty()
                        && body.stream().anyMatch(row -> PrintedTable.isValue(row.get(j))));
        boolean headed =
                rows.get(0).get(0).isEmpty() || rows.get(0).stream().anyMatch(cell -> !PrintedTable.isValue(cell));
        return !swallowed
                && !staggered
                && !(holdsData && hasInnerBlanks(rows))
                && headed
                && body.stream().flatMap(List::stream).anyMatch(PrintedTable::isValue);
    }

    /** Whether the header's words are just the first words of the lines, so that no label holds a space. */
    private static boolean mirrorsByWords(List<String> block) {
        List<String> labels = block.stream()
                .skip(1)
                .map(line -> PrintedTable.words(line).get(0))
                .toList();
        return PrintedTable.words(block.get(0)).equals(labels);
    }

    /** Whether every label ends in a number, and the first line has words enough for those to be a column. */
    private static boolean mayHideColumn(List<List<String>> rows) {
        List<String> first = rows.get(0);
        return !first.get(0).isEmpty()
                && PrintedTable.words(String.join(" ", first)).size() >= first.size()
                && rows.stream()
                        .skip(1)
                        .map(row -> PrintedTable.words(row.get(0)))
                        .allMatch(words -> words.size() > 1 && PrintedTable.lastValues(words) > 0);
    }

    private static boolean defiesSplitting(List<List<String>> rows) {
        return rows.stream().flatMap(List::stream).anyMatch(cell -> cell.contains(" ")) || hasInnerBlanks(rows);
    }

    private static boolean hasInnerBlanks(List<List<String>> rows) {
        return rows.stream()
                .skip(1)
                .anyMatch(row -> row.subList(1, Math.max(1, extent(row))).contains(""));
    }

    private static int extent(List<String> cells) {
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return end;
    }
}
