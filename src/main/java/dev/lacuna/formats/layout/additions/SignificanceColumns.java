package dev.lacuna.formats.layout.additions;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table that SAS's ODS saves of {@code PROC CORR}, which repeats each column as P… and N… for its tests. */
public final class SignificanceColumns {

    private SignificanceColumns() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        if (!draft.constraint().symmetric()
                || grid.rows().isEmpty()
                || !grid.rows().get(0).text(0).equals("Variable")) {
            return Optional.empty();
        }
        GridRow header = grid.rows().get(0);
        Set<String> names = grid.rows().stream().skip(1).map(row -> row.text(0)).collect(Collectors.toSet());
        IntPredicate isTest = j -> !names.contains(header.text(j))
                && header.text(j).matches("[PN].++")
                && names.contains(header.text(j).substring(1));
        int[] kept = IntStream.range(0, header.extent()).filter(isTest.negate()).toArray();
        return kept.length < header.extent()
                ? Optional.of(grid.with(
                        grid.rows().stream().map(row -> row.select(kept)).toList()))
                : Optional.empty();
    }
}
