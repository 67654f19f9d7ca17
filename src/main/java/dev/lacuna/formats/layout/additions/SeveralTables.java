package dev.lacuna.formats.layout.additions;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tables on one sheet, one below another or beside it. */
public final class SeveralTables {

    private static final String ALL = "all";
    private static final int MOST_OFFERED = 9;

    private SeveralTables() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = TableTop.of(grid).orElse(null);
        if (top == null) {
            return Optional.empty();
        }
        int[] headers = laterHeaders(top);
        return headers.length > 0 ? Optional.of(stacked(grid, top, headers, draft)) : beside(grid, top, draft);
    }

    /** The lines between numbers that repeat the header, or have words where the values are. */
    private static int[] laterHeaders(TableTop top) {
        List<GridRow> rows = top.rows();
        GridRow header = top.textHeader().orElse(top.firstRow());
        GridRow values = rows.get(Math.min(top.first() + 1, rows.size() - 1));
        boolean numeric = header.equals(top.firstRow()) && header.isEmpty(top.margin()) && values.isText(top.margin());
        boolean years = NumberRun.isYear(header.value(header.extent() - 1)) && header.isText(top.margin());
        int last = rows.size() - 1;
        while (!rows.get(last).hasNumber()) {
            last--;
        }
        return IntStream.range(top.first() + 1, last)
                .filter(i -> {
                    GridRow row = rows.get(i);
                    return row.hasNumber()
                            ? (numeric || years) && repeats(row, header, top.margin() + 1)
                            : !row.isProse()
                                    && row.count(
                                                    top.margin() + 1,
                                                    j -> row.isWord(j)
                                                            && (values.isNumber(j)
                                                                    || rows.get(i + 1)
                                                                            .isNumber(j)
                                                                    || top.firstRow()
                                                                            .isNumber(j)))
                                            > 1;
                })
                .toArray();
    }

    private static boolean repeats(GridRow row, GridRow header, int from) {
        return row.extent() == header.extent()
                && IntStream.range(from, row.extent())
                        .allMatch(j -> row.isNumber(j)
                                ? row.value(j) == header.value(j)
                                : row.text(j).equals(header.text(j)));
    }

    private static Grid stacked(Grid grid, TableTop top, int[] headers, Draft draft) {
        List<GridRow> rows = grid.rows();
        GridRow header = top.textHeader().orElse(top.firstRow());
        boolean alike = IntStream.of(headers).allMatch(i -> repeats(rows.get(i), header, top.margin() + 1))
                && !draft.constraint().square();
        String asked = draft.get(FileOptions.TABLE).orElse(null);
        if (asked == null || (asked.equals(ALL) && !alike)) {
            GridRow second = rows.get(headers[0]);
            int j = Math.max(second.start(), top.margin() + 1);
            throw InvalidProblemException.wrong(
                    "/table",
                    Messages.quote(second.text(j)) + " at " + grid.place(second, j)
                            + " starts another header, so the file holds "
                            + (headers.length == 1 ? "two" : headers.length + 1) + " tables. Set "
                            + choices(headers.length + 1)
                            + (alike ? ", or table=all to join them." : "."));
        }
        if (asked.equals(ALL)) {
            BitSet between = new BitSet();
            IntStream.of(headers).forEach(i -> between.set(start(rows, i), i + 1));
            return grid.with(IntStream.range(0, rows.size())
                    .filter(i -> !between.get(i))
                    .mapToObj(rows::get)
                    .toList());
        }
        int k = index(asked, headers.length + 1);
        return grid.with(
                rows.subList(k == 0 ? 0 : headers[k - 1], k == headers.length ? rows.size() : start(rows, headers[k])));
    }

    /** Where the titles above a header begin. Labels without values before an empty line still belong above. */
    private static int start(List<GridRow> rows, int header) {
        int start = header;
        while (start > 1
                && (!rows.get(start - 1).hasNumber() || rows.get(start - 1).filled() == 1)) {
            start--;
        }
        return IntStream.range(start, header)
                .filter(i -> rows.get(i).isBlank())
                .findFirst()
                .orElse(start);
    }

    private static Optional<Grid> beside(Grid grid, TableTop top, Draft draft) {
        GridRow header = top.textHeader().orElse(top.above() >= 0 ? top.rows().get(top.above()) : top.firstRow());
        List<GridRow> rows =
                grid.rows().subList(grid.rows().indexOf(header), grid.rows().size());
        int width = GridRow.extentOf(rows);
        List<int[]> parts = parts(rows, top.margin(), width);
        if (parts.size() < 2) {
            return Optional.empty();
        }
        String asked = draft.get(FileOptions.TABLE).orElse(null);
        int[] left = parts.get(0);
        int gap = left[left.length - 1] + 1;
        List<GridRow> onLeft =
                rows.stream().filter(row -> row.upTo(gap).hasNumber()).toList();
        long onRight = rows.stream().filter(row -> row.from(gap).hasNumber()).count();
        boolean headed =
                !header.upTo(gap).hasNumber() || !(header.isNumber(top.margin()) || header.isText(top.margin()));
        boolean ownLabels = onLeft.stream().skip(1).anyMatch(row -> row.isWord(parts.get(1)[0]));
        boolean square = draft.stated().square(draft.constraint());
        boolean apart = (ownLabels && !draft.imputes())
                || (headed
                        && (square
                                ? left.length - (onLeft.get(onLeft.size() - 1).isText(top.margin()) ? 1 : 0)
                                        >= onLeft.size()
                                : 2 * onRight <= onLeft.size()));
        String subject = "The cells after the empty column at " + grid.place(header, gap);
        if (asked == null && apart) {
            draft.warn(subject + " were taken for another table, and left out. To choose, set " + choices(parts.size())
                    + "; to read them as one, table=all.");
        } else if (asked == null
                && headed
                && header.count(0, header::isText) > 1
                && !square
                && draft.stated().columns() == 0) {
            draft.warn(subject + " were read as part of the table. If they are another, set " + choices(parts.size())
                    + "; if not, table=all.");
        }
        if (asked == null ? !apart : asked.equals(ALL)) {
            return Optional.empty();
        }
        int[] chosen = parts.get(asked == null ? 0 : index(asked, parts.size()));
        List<GridRow> cut =
                new ArrayList<>(rows.stream().map(row -> row.select(chosen)).toList());
        while (cut.get(cut.size() - 1).isBlank()) {
            cut.remove(cut.size() - 1);
        }
        return Optional.of(grid.with(cut));
    }

    /** The runs of columns between empty ones. One without numbers goes with the next, whose labels it holds. */
    private static List<int[]> parts(List<GridRow> rows, int margin, int width) {
        List<int[]> parts = new ArrayList<>();
        int start = margin;
        boolean numbers = false;
        for (int j = margin; j <= width; j++) {
            int column = j;
            if (j < width && rows.stream().anyMatch(row -> !row.isEmpty(column))) {
                numbers = numbers || rows.stream().anyMatch(row -> row.isNumber(column));
            } else if (numbers || start == j) {
                if (numbers) {
                    parts.add(IntStream.range(start, j).toArray());
                }
                start = j + 1;
                numbers = false;
            }
        }
        return parts;
    }

    private static int index(String asked, int count) {
        return IntStream.range(0, count)
                .filter(k -> asked.equals(Integer.toString(k + 1)))
                .findFirst()
                .orElseThrow(() ->
                        Messages.mismatch("/table", "all, or a number from 1 to " + count, Messages.quote(asked)));
    }

    private static String choices(int count) {
        return IntStream.rangeClosed(1, Math.min(count, MOST_OFFERED))
                .mapToObj(k -> "table=" + k)
                .collect(Collectors.joining(" or "));
    }
}
