package dev.lacuna.formats.table.placement;

import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Labels;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs the columns of a table with its rows by their labels. */
public final class LabelMatching {

    /** What R's {@code make.names} changes: it puts X before a digit or a sign, and a point for each sign. */
    private static final Pattern DECORATION = Pattern.compile("^X(?=[\\d.])|[^\\p{L}\\p{N}]");

    private static final Pattern NUMBERING = Pattern.compile("(v|x|var|col|column|row)?(\\d+)");

    private static final Pattern SERIAL = Pattern.compile("^\\(?\\d{1,3}[.)] ");

    private LabelMatching() {}

    /** What is left of a label when case, spaces and punctuation do not count. */
    public static String key(String label) {
        String key = DECORATION
                .matcher(Normalizer.normalize(label, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        return key.isEmpty() ? label : key;
    }

    public static boolean alike(String first, String second) {
        return key(first).equals(key(second));
    }

    /** The columns in the order of the rows, if both have the same labels. */
    public static Optional<BlockPlacement> sameSet(List<String> rows, List<String> columns, boolean loosely) {
        return match(rows, columns, label -> label)
                .or(() -> loosely ? match(rows, columns, LabelMatching::key) : Optional.empty());
    }

    /**
     * A symmetric kind's placement.
     *
     * @param replaced whether the query gives the labels, so that those in the file need not agree
     */
    public static BlockPlacement symmetric(
            List<String> rows, List<String> columns, double[][] block, boolean replaced) {
        Optional<BlockPlacement> placement = sameSet(rows, columns, true)
                .or(() -> withoutDiagonal(rows, columns, block))
                .or(() ->
                        match(rows, columns, label -> key(SERIAL.matcher(label).replaceFirst(""))));
        if (placement.isPresent()) {
            return placement.get();
        }
        boolean repeats = Set.copyOf(rows).size() < rows.size();
        if (rows.size() == columns.size() && (replaced || repeats || isNumbering(rows) || isNumbering(columns))) {
            List<String> labels = !repeats && isNumbering(rows) ? columns : rows;
            return BlockPlacement.asWritten(rows.size(), rows.size(), new Labels(labels, labels));
        }
        throw mismatch(rows, columns);
    }

    private static Optional<BlockPlacement> match(List<String> rows, List<String> columns, UnaryOperator<String> key) {
        Map<String, Integer> places = new HashMap<>();
        rows.forEach(label -> places.putIfAbsent(key.apply(label), places.size()));
        int[] columnAt = columns.stream()
                .mapToInt(label -> places.getOrDefault(key.apply(label), -1))
                .toArray();
        int order = rows.size();
        boolean matches = places.size() == order
                && columns.size() == order
                && IntStream.of(columnAt).filter(place -> place >= 0).distinct().count() == order;
        return matches
                ? Optional.of(new BlockPlacement(
                        order, order, IntStream.range(0, order).toArray(), columnAt, new Labels(rows, rows)))
                : Optional.empty();
    }

    /** A triangle without its diagonal has no need of its first row and last column, or the reverse, as R prints a dist. */
    private static Optional<BlockPlacement> withoutDiagonal(List<String> rows, List<String> columns, double[][] block) {
        return staggered(columns, rows)
                .filter(labels -> isOffDiagonal(block, labels.size() - rows.size(), true))
                .map(labels -> BlockPlacement.offDiagonal(labels.size(), block, true, labels))
                .or(() -> staggered(rows, columns)
                        .filter(labels -> isOffDiagonal(block, labels.size() - columns.size(), false))
                        .map(labels -> BlockPlacement.offDiagonal(labels.size(), block, false, labels)));
    }

    /** All the labels, if the early list lacks at most the last of them, and the late list at most the first. */
    private static Optional<List<String>> staggered(List<String> early, List<String> late) {
        List<String> all = new ArrayList<>(late);
        if (!alike(early.get(0), late.get(0))) {
            all.add(0, early.get(0));
        }
        boolean fits = early.size() >= all.size() - 1
                && early.size() <= all.size()
                && IntStream.range(0, early.size()).allMatch(k -> alike(early.get(k), all.get(k)));
        return fits && all.size() > Math.min(early.size(), late.size()) ? Optional.of(all) : Optional.empty();
    }

    private static boolean isOffDiagonal(double[][] block, int shift, boolean lower) {
        for (int i = 0; i < block.length; i++) {
            for (int j = 0; j < block[i].length; j++) {
                if (!Double.isNaN(block[i][j]) && (lower ? j >= i + shift : i >= j + shift)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether labels only count, as V1, V2 and 0, 1 do. */
    public static boolean isNumbering(List<String> labels) {
        double[] numbers = labels.stream()
                .map(label -> NUMBERING.matcher(key(label)))
                .mapToDouble(number -> number.matches() ? Double.parseDouble(number.group(2)) : Double.NaN)
                .toArray();
        return NumberRun.of(numbers) == NumberRun.COUNTING;
    }

    private static InvalidProblemException mismatch(List<String> rows, List<String> columns) {
        String faults = Stream.of(unmatched("row", rows, "column", columns), unmatched("column", columns, "row", rows))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", and "));
        return InvalidProblemException.wrong(
                "/labels",
                "The rows and columns of a symmetric matrix have the same labels, each once, but "
                        + (faults.isEmpty() ? "one is repeated" : faults)
                        + ". Correct the file; or to pair them by position, give labels.");
    }

    private static Optional<String> unmatched(String axis, List<String> labels, String otherAxis, List<String> others) {
        Set<String> keys = new HashSet<>();
        others.forEach(label -> keys.add(key(label)));
        return labels.stream()
                .filter(label -> !keys.contains(key(label)))
                .findFirst()
                .map(label -> "the " + axis + " " + Messages.quote(label) + " has no " + otherAxis);
    }
}
