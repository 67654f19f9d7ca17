package dev.lacuna.formats.printout.programs;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Numerals;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** PHYLIP's distances: the count, then a name and its row for each. Names may hold spaces, and rows may wrap. */
public final class PhylipDistances {

    private static final Pattern COUNT = Pattern.compile("\\s*+(\\d{1,6})(?:\\s++\\1)?\\s*+");

    /** The strict form gives a name ten columns, and nothing need separate it from the number that follows. */
    private static final Pattern ABUTTING = Pattern.compile("(.{9}\\S)(\\d++\\.\\d++(\\s.*+)?)");

    /** Only the padding to ten columns tells such a name from a distance. */
    private static final Pattern NUMBER_AS_NAME = Pattern.compile("(?=[\\d ]{8} {2})\\d++ {3,}+(\\d++\\.\\d|$)");

    private record Taxon(int index, List<String> words, int values) {}

    /** Which columns each row has: from {@code first} on, up to and without {@code end}. */
    private record Fill(IntUnaryOperator first, IntUnaryOperator end) {}

    private PhylipDistances() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        int start = (int) lines.stream().takeWhile(String::isBlank).count();
        Matcher count = COUNT.matcher(start < lines.size() ? lines.get(start) : "");
        if (!constraint.symmetric() || !count.matches()) {
            return Optional.empty();
        }
        int order = Integer.parseInt(count.group(1));
        List<Fill> fills = List.of(
                new Fill(i -> 0, i -> order),
                new Fill(i -> 0, i -> i),
                new Fill(i -> i + 1, i -> order),
                new Fill(i -> 0, i -> i + 1),
                new Fill(i -> i, i -> order));
        List<List<Taxon>> readings = Stream.of(false, true)
                .map(strict -> taxa(lines, start + 1, strict))
                .filter(taxa -> taxa.size() == order && order > 1)
                .toList();
        // A name such as "Sample 2" ends in what looks like a value, so an exact fit is tried first.
        for (int spare = 0; spare <= 1; spare++) {
            for (List<Taxon> taxa : readings) {
                int most = spare;
                for (Fill fill : fills) {
                    if (IntStream.range(0, order).allMatch(i -> fits(taxa.get(i), fill, i, most, constraint))) {
                        return Optional.of(table(start, taxa, fill));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static boolean fits(Taxon taxon, Fill fill, int i, int most, Constraint constraint) {
        int first = fill.first().applyAsInt(i);
        int end = fill.end().applyAsInt(i);
        int spare = taxon.values() - (end - first);
        int size = taxon.words().size();
        if (spare < 0
                || spare > most
                || (spare == 1 && !taxon.words().get(size - taxon.values()).matches("\\d++"))) {
            return false;
        }
        return !(constraint == Constraint.DISTANCE
                && first <= i
                && i < end
                && Numerals.parse(taxon.words().get(size - end + i)) > 0);
    }

    private static List<Taxon> taxa(List<String> lines, int start, boolean strict) {
        Map<Integer, List<String>> found = new LinkedHashMap<>();
        List<String> words = new ArrayList<>();
        for (int i = start; i < lines.size(); i++) {
            Matcher abutting = ABUTTING.matcher(lines.get(i));
            boolean named = !lines.get(i).isBlank()
                    && (!PrintedTable.isValue(PrintedTable.words(lines.get(i)).get(0))
                            || NUMBER_AS_NAME.matcher(lines.get(i)).lookingAt());
            if (named) {
                words = new ArrayList<>();
                found.put(i, words);
            } else if (found.isEmpty() && !lines.get(i).isBlank()) {
                return List.of();
            }
            words.addAll(PrintedTable.words(
                    named && strict && abutting.matches()
                            ? abutting.group(1) + " " + abutting.group(2)
                            : lines.get(i)));
        }
        return found.entrySet().stream()
                .map(taxon -> new Taxon(
                        taxon.getKey(),
                        taxon.getValue(),
                        Math.min(taxon.getValue().size() - 1, PrintedTable.lastValues(taxon.getValue()))))
                .toList();
    }

    private static PrintedTable table(int start, List<Taxon> taxa, Fill fill) {
        IntUnaryOperator nameLength = i -> taxa.get(i).words().size()
                - fill.end().applyAsInt(i)
                + fill.first().applyAsInt(i);
        List<String> names = IntStream.range(0, taxa.size())
                .mapToObj(i -> String.join(" ", taxa.get(i).words().subList(0, nameLength.applyAsInt(i))))
                .toList();
        PrintedTable table = new PrintedTable();
        table.takeLabelsAsText();
        table.startBlock(start, "", names);
        for (int i = 0; i < taxa.size(); i++) {
            List<String> words = taxa.get(i).words();
            List<String> values =
                    new ArrayList<>(Collections.nCopies(fill.first().applyAsInt(i), ""));
            values.addAll(words.subList(nameLength.applyAsInt(i), words.size()));
            table.addToBlock(taxa.get(i).index(), names.get(i), values);
        }
        return table;
    }
}
