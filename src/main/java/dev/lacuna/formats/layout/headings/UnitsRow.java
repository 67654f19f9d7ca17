package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.text.MarkedNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A line of units under the header, even where that is a run of years, or where some columns have none. */
public final class UnitsRow {

    private static final Pattern LABEL = Pattern.compile("(?iu)units?|einheit(en)?|unit\u00e9s?");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[<].*[)\\]>]|%|\\p{Sc}.{0,4}|in \\S+|1/\\p{L}{1,3}");

    private UnitsRow() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        List<GridRow> rows = grid.rows();
        int header = (int) rows.stream()
                .limit(TableTop.LINES)
                .takeWhile(row -> row.filled() < 2)
                .count();
        if (header + 2 >= rows.size()
                || draft.has("header")
                || !rows.get(header + 2).hasNumber()) {
            return Optional.empty();
        }
        GridRow names = rows.get(header);
        GridRow row = rows.get(header + 1);
        int from = rows.get(header + 2).start() + 1;
        double[] numbers =
                IntStream.range(from, names.extent()).mapToDouble(names::value).toArray();
        int units = row.count(from, j -> row.isText(j) && isUnit(row.text(j)));
        boolean headed = NumberRun.of(numbers) == NumberRun.YEARS || (!names.hasNumber() && row.hasNumber());
        boolean marked = isLabel(row.text(from - 1)) || (!row.hasNumber() && !row.isText(from - 1));
        boolean bare = !names.hasNumber()
                && row.start() >= from
                && rows.get(header + 2).isText(from - 1)
                && row.extent() <= names.extent()
                && IntStream.range(from, names.extent())
                                .mapToObj(names::text)
                                .distinct()
                                .count()
                        == names.extent() - from
                && !row.isBlank()
                && row.filled() == units + row.count(from, j -> row.kind(j) == CellKind.DASH);
        if (!(bare || (headed && marked && units > 0)) || names.isProse()) {
            return Optional.empty();
        }
        List<GridRow> rest = new ArrayList<>(rows);
        rest.remove(header + 1);
        return Optional.of(grid.with(rest));
    }

    /** Whether this names a line of units. */
    static boolean isLabel(String text) {
        return LABEL.matcher(text).matches();
    }

    static boolean isUnit(String text) {
        return MarkedNumber.isUnit(text) || BRACKETED.matcher(text).matches();
    }
}
