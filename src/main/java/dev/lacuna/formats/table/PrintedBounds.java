package dev.lacuna.formats.table;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.table.placement.BlockPlacement;
import dev.lacuna.formats.text.DecimalMark;
import dev.lacuna.formats.text.NumberText;
import dev.lacuna.formats.text.Separator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Limits that a table prints in the place of a value: {@code <5} for a small count, or below a detection limit. */
public final class PrintedBounds {

    private static final Pattern BOUND = Pattern.compile("(?:[<>]=?|[\u2264\u2265])\\h*+(?<limit>.++)");

    private PrintedBounds() {}

    /** The limit that a cell's text states, if it states one. */
    public static Optional<NumberText> limit(String text, @Nullable DecimalMark stated) {
        Matcher bound = BOUND.matcher(text);
        return bound.matches() ? NumberText.parse(bound.group("limit"), stated) : Optional.empty();
    }

    /** Adds the bounds of a table's block of values to the problem. */
    static void add(List<GridRow> rows, int[] columns, BlockPlacement placement, Grid grid, Draft draft) {
        DecimalMark stated = draft.get(FileOptions.DECIMAL).orElse(null);
        for (int i = 0; i < rows.size(); i++) {
            GridRow row = rows.get(i);
            for (int j = 0; j < columns.length && !row.isPlain(); j++) {
                if (row.kind(columns[j]) == CellKind.BOUND) {
                    String text = row.text(columns[j]);
                    NumberText limit = limit(text, stated).orElseThrow();
                    if (limit.doubtful()
                            && (limit.mark() == DecimalMark.COMMA || grid.separator() == Separator.SEMICOLON)) {
                        throw grid.fault(
                                row, columns[j], "may hold decimals or thousands. Set decimal=point or decimal=comma.");
                    }
                    boolean upper = text.startsWith("<") || text.startsWith("\u2264");
                    draft.allowance().takeEntries(1, "/entries");
                    draft.builder()
                            .bounds(
                                    placement.rowAt()[i],
                                    placement.columnAt()[j],
                                    upper ? Double.NaN : limit.value(),
                                    upper ? limit.value() : Double.NaN);
                }
            }
        }
    }
}
