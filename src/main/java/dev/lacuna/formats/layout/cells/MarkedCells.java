package dev.lacuna.formats.layout.cells;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.AxisNames;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.DecimalEvidence;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.grid.RowEdit;
import dev.lacuna.formats.text.DecimalMark;
import dev.lacuna.formats.text.MarkedNumber;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.NumberText;
import dev.lacuna.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stars of significance, a unit that a whole column shares, and flags, after the numbers of a table or a list. */
public final class MarkedCells {

    private static final Pattern STATUS_FLAG = Pattern.compile("[bepru]{1,2}|[(\\[].*|[EPR]");

    private final Grid grid;
    private final Draft draft;
    private final @Nullable DecimalMark stated;
    private final boolean ignoresFlags;

    /** For each line that has marked numbers, those by their column. */
    private final Map<Integer, Map<Integer, MarkedNumber>> marked = new LinkedHashMap<>();

    private MarkedCells(Grid grid, Draft draft) {
        this.grid = grid;
        this.draft = draft;
        stated = draft.get(FileOptions.DECIMAL).orElse(null);
        ignoresFlags = draft.get(FileOptions.FLAGS).isPresent();
    }

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        MarkedCells cells = new MarkedCells(grid, draft);
        cells.find();
        cells.doubtHeader();
        return cells.marked.isEmpty() ? Optional.empty() : Optional.of(cells.convert());
    }

    private void find() {
        for (int i = 0; i < grid.rows().size(); i++) {
            GridRow row = grid.rows().get(i);
            for (int j = 0; j < row.length() && !row.isPlain(); j++) {

                MarkedNumber cell = row.isText(j) && MarkedNumber.mayBe(row.text(j))
                        ? MarkedNumber.parse(row.text(j), stated).orElse(null)
                        : null;
                if (cell != null && (cell.hasStars() || cell.hasUnit() || cell.hasFlag())) {
                    draft.allowance().takeEntries(2, "/matrix");
                    marked.computeIfAbsent(i, key -> new TreeMap<>()).put(j, cell);
                }
            }
        }
    }

    private Grid convert() {
        int header =
                (int) grid.rows().stream().takeWhile(row -> row.filled() < 2).count();
        boolean headed = marked.containsKey(header) && isHeading(grid.rows().get(header));
        Map<Integer, String> units = units(header, headed);
        DecimalEvidence evidence = new DecimalEvidence();
        List<GridRow> rows = new ArrayList<>(grid.rows());
        marked.forEach((i, cells) -> {
            GridRow row = rows.get(i);
            RowEdit edit = row.edit();
            boolean heading = i == header && headed;
            int start = row.start();
            cells.forEach((j, cell) -> {
                boolean label = heading || (j == start && cell.number().mark() == null);
                boolean isValue = cell.hasStars()
                        ? !label && !NumberRun.isYear(cell.number().value())
                        : (!heading && cell.mark().equals(units.get(j))) || (ignoresFlags && cell.hasFlag() && !label);
                if (isValue) {
                    NumberText number = cell.number();
                    edit.set(
                            j,
                            number.value(),
                            evidence.note(number.mark(), number.doubtful(), CellKind.NUMBER),
                            row.text(j));
                }
            });
            rows.set(i, edit.done());
            if (!draft.has("header")) {
                refuseFlaggedRow(rows.get(i), cells);
            }
        });
        Grid plain = grid.with(rows);
        evidence.settle(plain, draft);
        return plain;
    }

    /** A first line is a header of marked numbers, such as doses, unless the next has the same marks. */
    private boolean isHeading(GridRow row) {
        int index = grid.rows().indexOf(row);
        boolean alone = IntStream.range(
                        index + 1, Math.min(index + 3, grid.rows().size()))
                .noneMatch(marked::containsKey);
        boolean starred = marked.getOrDefault(index, Map.of()).values().stream().allMatch(MarkedNumber::hasStars);
        return (row.start() > 0 && !row.hasNumber()) || (alone && !row.hasNumber() && !starred && !ignoresFlags);
    }

    /** The unit of each column whose numbers all carry one. A zero needs none. */
    private Map<Integer, String> units(int header, boolean headed) {
        Map<Integer, String> units = new TreeMap<>();
        Map<Integer, InvalidProblemException> mixtures = new TreeMap<>();
        marked.forEach((i, cells) -> cells.forEach((j, cell) -> {
            GridRow row = grid.rows().get(i);
            String earlier = cell.hasUnit() && !(i == header && headed) ? units.putIfAbsent(j, cell.mark()) : null;
            if (earlier != null
                    && !earlier.equals(cell.mark())
                    && row.text(j).contains(" ")
                    && j > (draft.imputes() ? 0 : 1)) {
                mixtures.computeIfAbsent(j, key -> mixture(row, j, earlier));
            } else if (earlier != null && !earlier.equals(cell.mark())) {
                units.put(j, "");
            }
        }));
        for (int i = header + 1; i < grid.rows().size() && !units.isEmpty(); i++) {
            GridRow row = grid.rows().get(i);
            Map<Integer, MarkedNumber> cells = marked.getOrDefault(i, Map.of());
            boolean below = i > marked.keySet().iterator().next();
            units.keySet()
                    .removeIf(j -> (below && row.isNumber(j) && row.value(j) != 0)
                            || (below && row.isWord(j) && !cells.containsKey(j) && row.filled() > 1 && !row.isProse()));
        }
        units.values().removeIf(String::isEmpty);
        mixtures.keySet().stream().filter(units::containsKey).findFirst().ifPresent(j -> {
            throw mixtures.get(j);
        });
        // Tenors and doses in the first columns are labels or ids, unless the values beside them have that unit too.
        int last = GridRow.extentOf(grid.rows()) - 1;
        GridRow opening = grid.rows().get(Math.min(header, grid.rows().size() - 1));
        String ofValues = units.getOrDefault(last, "");
        if (!ofValues.equals(units.get(0))
                || !marked.getOrDefault(header, Map.of()).containsKey(0)
                || opening.isWord(0)) {
            units.remove(0);
        }
        if (last > 1
                && !ofValues.equals(units.get(1))
                && marked.entrySet().stream()
                        .noneMatch(
                                line -> grid.rows().get(line.getKey()).text(1).matches(".*[ .].*"))) {
            units.remove(1);
        }
        if (draft.constraint().symmetric() && Set.copyOf(units.values()).size() > 1) {
            throw InvalidProblemException.wrong(
                    "/matrix",
                    "The table mixes the units " + String.join(" and ", new TreeSet<>(units.values()))
                            + ". Write all of it in one.");
        }
        return units;
    }

    private InvalidProblemException mixture(GridRow row, int j, String unit) {
        return grid.fault(
                row,
                j,
                "has another unit than the " + Messages.quote(unit) + " above it. Write the column in one unit.");
    }

    /** A line of flagged decimals alone would pass for a header. Flags beside plain numbers are refused as any typo is. */
    private void refuseFlaggedRow(GridRow row, Map<Integer, MarkedNumber> cells) {
        if (!row.hasNumber()
                && row.count(row.start() + 1, j -> row.isText(j) && !cells.containsKey(j)) == 0
                && cells.values().stream()
                        .allMatch(cell -> STATUS_FLAG.matcher(cell.mark()).matches())) {
            throw grid.fault(
                    row,
                    cells.keySet().iterator().next(),
                    "is a number with a flag. To read the numbers without their flags, set flags=ignore; if the line names"
                            + " the columns, header=true.");
        }
    }

    /** Numbers with any other mark make a header, as 1M, 3M and 6M do. But those rise, and have no decimals. */
    private void doubtHeader() {
        GridRow row = grid.rows().stream()
                .filter(line -> line.filled() > 1)
                .findFirst()
                .orElse(null);
        if (row == null || row.hasNumber() || row.start() > 0 || draft.has("header") || ignoresFlags) {
            return;
        }
        List<MarkedNumber> cells = IntStream.range(0, row.extent())
                .filter(row::isText)
                .mapToObj(j -> MarkedNumber.parse(row.text(j), stated))
                .flatMap(Optional::stream)
                .toList();
        if (cells.size() > 2
                && cells.size() == row.count(0, row::isText)
                && cells.stream().map(MarkedNumber::mark).distinct().count() == 1
                && !cells.get(0).hasStars()
                && !cells.get(0).hasUnit()
                && !AxisNames.isMonotone(cells.stream()
                        .mapToDouble(cell -> cell.number().value())
                        .toArray())) {
            draft.warn("Line " + row.line() + ", which starts " + Messages.quote(row.text(0))
                    + ", was read as the header. If it holds values, take their marks off; if not, set header=true.");
        }
    }
}
