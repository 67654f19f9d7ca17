package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.grid.GridRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes one label for each row out of a table's label columns. */
public final class RowLabels {

    private RowLabels() {}

    /**
     * The first column that tells the rows apart, with preference for one that matches the header and then for text.
     * Where none does, all of them together.
     */
    public static List<String> of(TableParts table, List<GridRow> rows, List<String> columnLabels) {
        int count = table.labelColumns();
        if (count == 0) {
            return List.of();
        }
        for (GridRow row : rows) {
            if (row.start() >= count) {
                throw table.grid().fault(row, 0, "should hold the row's label. Give it one, or set labelColumns.");
            }
        }
        Set<String> header = Set.copyOf(columnLabels);
        return IntStream.range(0, count)
                .boxed()
                .filter(j -> count == 1 || tellsApart(column(rows, j)))
                .min(Comparator.<Integer, Boolean>comparing(
                                j -> !header.contains(rows.get(0).label(j)))
                        .thenComparing(j -> !rows.get(0).isText(j)))
                .map(j -> column(rows, j))
                .orElseGet(() -> joined(rows, count));
    }

    /** For a table to impute, whose text need not tell its rows apart. They then have no labels. */
    public static List<String> ifAny(TableParts table, List<GridRow> rows) {
        int count = table.labelColumns();
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparing(j -> !rows.get(0).isText(j)))
                .map(j -> column(rows, j))
                .filter(RowLabels::tellsApart)
                .findFirst()
                .or(() -> Optional.of(count)
                        .filter(columns -> columns > 1)
                        .map(columns -> joined(rows, columns))
                        .filter(RowLabels::tellsApart))
                .orElse(List.of());
    }

    private static List<String> column(List<GridRow> rows, int j) {
        return rows.stream().map(row -> row.label(j)).toList();
    }

    static boolean tellsApart(List<String> labels) {
        Set<String> seen = new HashSet<>();
        return labels.stream().allMatch(label -> !label.isEmpty() && seen.add(label));
    }

    /** Leading cells that are empty continue the group above, as merged cells do. */
    private static List<String> joined(List<GridRow> rows, int count) {
        String[] parts = new String[count];
        Arrays.fill(parts, "");
        List<String> labels = new ArrayList<>();
        for (GridRow row : rows) {
            for (int j = row.start(); j < count; j++) {
                parts[j] = row.label(j);
            }
            labels.add(Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" / ")));
        }
        return labels;
    }
}
