package dev.lacuna.formats.table;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.table.finding.SummaryLabels;
import dev.lacuna.formats.table.finding.TableParts;
import dev.lacuna.formats.table.placement.BlockPlacement;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows and columns of a table that sum up the others. A stochastic kind takes its outer totals as targets. Any other
 * is left out where its label and its arithmetic both show what it is, and is pointed out where only the label does.
 */
final class Summaries {

    private static final int NONE = -1;
    private static final double SAME_TOTAL = 1e-9;

    private final TableParts table;
    private final Draft draft;
    private final List<GridRow> rows;
    private final int[] columns;
    private final BitSet omittedRows = new BitSet();
    private final BitSet omittedColumns = new BitSet();
    private int totalRow = NONE;
    private int totalColumn = NONE;

    Summaries(TableParts table, Draft draft) {
        this.table = table;
        this.draft = draft;
        rows = GridRow.withoutBlanks(table.body());
        GridRow header = table.header();
        int end = Math.max(GridRow.extentOf(rows), header == null ? 0 : header.extent());
        columns = IntStream.range(table.labelColumns(), end)
                .filter(j -> header == null || !header.isEmpty(j))
                .toArray();
        FileOptions.SummaryUse asked = draft.get(FileOptions.SUMMARIES).orElse(null);
        if (asked == FileOptions.SummaryUse.DATA) {
            return;
        }
        List<String> rowNames = table.labelColumns() == 0
                ? List.of()
                : rows.stream().map(this::name).toList();
        List<String> columnNames = header == null
                ? List.of()
                : IntStream.of(columns).mapToObj(header::text).toList();
        if (draft.constraint().stochastic() && asked == null) {
            totalRow = outerTotal(rowNames, draft.stated().rows());
            totalColumn = outerTotal(columnNames, draft.stated().columns());
            doubtLastRow();
        }
        List<String> doubted = new ArrayList<>();
        List<String> omitted = new ArrayList<>();
        BitSet summaryRows = matching(rowNames);
        BitSet summaryColumns = matching(columnNames);
        SummaryCheck down = new SummaryCheck(
                (i, j) -> rows.get(i).value(columns[j]), rows.size(), columns.length, summaryRows, summaryColumns);
        SummaryCheck across = new SummaryCheck(
                (j, i) -> rows.get(i).value(columns[j]), columns.length, rows.size(), summaryColumns, summaryRows);
        boolean forced = asked == FileOptions.SummaryUse.OMIT;
        // A column of totals helps to fill the gaps of its row, and has gaps of its own.
        boolean keepsColumns = (draft.imputes() && !forced) || draft.stated().columns() == columns.length;
        judge(
                rowNames,
                summaryRows,
                totalRow,
                i -> draft.stated().rows() != rows.size() && down.holds(i),
                forced,
                omittedRows,
                omitted,
                doubted);
        judge(
                columnNames,
                summaryColumns,
                totalColumn,
                j -> !keepsColumns && across.holds(j),
                forced,
                omittedColumns,
                omitted,
                doubted);
        if (!draft.constraint().square() && omittedRows.isEmpty() && omittedColumns.isEmpty() && doubted.isEmpty()) {
            down.outerSummary().ifPresent(i -> unnamed("Line " + rows.get(i).line(), i, forced, omittedRows));
            across.outerSummary().stream()
                    .filter(j -> !keepsColumns)
                    .forEach(j -> unnamed("Column " + (rows.get(0).column(columns[j]) + 1), j, forced, omittedColumns));
        }
        if (!omitted.isEmpty() && !forced) {
            draft.warn(list(omitted)
                    + " only sums up other rows or columns, and was left out. To keep it, set summaries=data.");
        }
        if (!doubted.isEmpty()) {
            draft.warn(
                    list(doubted)
                            + " was read as data. If it sums up other rows or columns, set summaries=omit; if not, summaries=data.");
        }
    }

    /** Without labels, only the Total column shows that the last row holds the totals of the others. */
    private void doubtLastRow() {
        int last = rows.size() - 1;
        if (totalColumn == NONE
                || table.labelColumns() > 0
                || last < 2
                || draft.stated().rows() > 0) {
            return;
        }
        double[] totals = GridRow.valuesDown(rows, columns[totalColumn]);
        if (Math.abs(Arrays.stream(totals, 0, last).sum() - totals[last]) < SAME_TOTAL * totals[last]) {
            draft.warn("The total on line " + rows.get(last).line()
                    + " is the sum of those above, but the line was read as data. If it holds the totals of the"
                    + " columns, give the rows labels, and this one Total.");
        }
    }

    private void unnamed(String place, int k, boolean forced, BitSet out) {
        out.set(k, forced);
        if (!forced) {
            draft.warn(
                    place
                            + " is the sum or the mean of the others, and was read as data. To leave it out, set summaries=omit; to keep it, summaries=data.");
        }
    }

    /** The table without them. */
    TableParts without() {
        if (omittedRows.isEmpty() && omittedColumns.isEmpty()) {
            return table;
        }
        Set<GridRow> gone = omittedRows.stream().mapToObj(rows::get).collect(Collectors.toSet());
        Set<Integer> cut = omittedColumns.stream().mapToObj(j -> columns[j]).collect(Collectors.toSet());
        GridRow header = table.header();
        int[] kept = IntStream.range(0, Math.max(GridRow.lengthOf(rows), header == null ? 0 : header.length()))
                .filter(j -> !cut.contains(j))
                .toArray();
        UnaryOperator<GridRow> narrow = row -> cut.isEmpty() ? row : row.select(kept);
        return new TableParts(
                table.grid(),
                header == null ? null : narrow.apply(header),
                table.labelColumns(),
                table.before().stream().map(narrow).toList(),
                table.body().stream()
                        .filter(row -> !gone.contains(row))
                        .map(narrow)
                        .toList(),
                table.after().stream().map(narrow).toList(),
                table.margin());
    }

    /** Makes the outer totals the targets of the rows and columns as they were placed, where no field gives any. */
    void addTargets(List<GridRow> block, int[] blockColumns, BlockPlacement placement) {
        if (totalRow == NONE && totalColumn == NONE) {
            return;
        }
        double[] rowSums = unknown(placement.rows());
        double[] columnSums = unknown(placement.columns());
        Map<Integer, GridRow> byLine = new HashMap<>();
        rows.forEach(row -> byLine.put(row.line(), row));
        for (int i = 0; i < block.size() && totalColumn != NONE; i++) {
            GridRow row = byLine.get(block.get(i).line());
            rowSums[placement.rowAt()[i]] = row == null ? Double.NaN : total(row, columns[totalColumn]);
        }
        int[] remaining = IntStream.range(0, columns.length)
                .filter(j -> !omittedColumns.get(j))
                .map(j -> columns[j])
                .toArray();
        for (int j = 0; j < Math.min(blockColumns.length, remaining.length) && totalRow != NONE; j++) {
            columnSums[placement.columnAt()[j]] = total(rows.get(totalRow), remaining[j]);
        }
        if (totalRow != NONE && totalColumn != NONE) {
            double grand = total(rows.get(totalRow), columns[totalColumn]);
            fillLastGap(rowSums, grand);
            fillLastGap(columnSums, grand);
        }
        Constraint kind = draft.constraint();
        boolean takesRows = kind != Constraint.COLUMN_STOCHASTIC && !draft.has("rowSums");
        boolean takesColumns = kind != Constraint.ROW_STOCHASTIC && !draft.has("columnSums");
        boolean used = (takesRows && totalColumn != NONE) || (takesColumns && totalRow != NONE);
        if (used && takesRows) {
            draft.builder().rowSums(rowSums);
        }
        if (used && takesColumns) {
            draft.builder().columnSums(columnSums);
        }
        Stream<String> fates = Stream.of(
                totalColumn == NONE
                        ? ""
                        : "The Total column " + (takesRows ? "gave the targets of the rows. " : "was left out. "),
                totalRow == NONE
                        ? ""
                        : "The Total row " + (takesColumns ? "gave the targets of the columns. " : "was left out. "));
        draft.warn(fates.collect(Collectors.joining())
                + "To read totals as cells, set summaries=data; to pass over them, summaries=omit.");
    }

    private double total(GridRow row, int j) {
        if (row.isText(j)) {
            throw table.grid()
                    .fault(row, j, "is not a finite number. Correct the total, or leave it empty if it is unknown.");
        }
        return row.value(j);
    }

    private static void fillLastGap(double[] sums, double grand) {
        int[] gaps = IntStream.range(0, sums.length)
                .filter(k -> Double.isNaN(sums[k]))
                .toArray();
        if (gaps.length == 1) {
            sums[gaps[0]] = grand - Arrays.stream(sums).filter(Double::isFinite).sum();
        }
    }

    private static void judge(
            List<String> names,
            BitSet candidates,
            int target,
            IntPredicate verified,
            boolean forced,
            BitSet out,
            List<String> omitted,
            List<String> doubted) {
        for (int k = candidates.nextSetBit(0); k >= 0; k = candidates.nextSetBit(k + 1)) {
            boolean plainly = SummaryLabels.plainlyNames(names.get(k));
            if (k == target) {
                out.set(k);
            } else if ((forced && plainly && candidates.cardinality() < names.size()) || verified.test(k)) {
                out.set(k);
                omitted.add(names.get(k));
            } else if (plainly) {
                doubted.add(names.get(k));
            }
        }
    }

    /** The last or else the first, unless the stated shape needs it as data. */
    private static int outerTotal(List<String> names, int stated) {
        return names.size() < 2 || stated == names.size()
                ? NONE
                : IntStream.of(names.size() - 1, 0)
                        .filter(k -> SummaryLabels.namesTotal(names.get(k)))
                        .findFirst()
                        .orElse(NONE);
    }

    /** A square kind's rows are variables, which may well be called N or SD. */
    private BitSet matching(List<String> names) {
        BitSet found = new BitSet();
        boolean square = draft.constraint().symmetric();
        IntStream.range(0, names.size())
                .filter(k -> SummaryLabels.mayName(names.get(k))
                        && (!square || names.get(k).length() > 2))
                .forEach(found::set);
        return found;
    }

    /** Under {@code impute} the columns of text hold data, such as "All" or "min", and only the first names the row. */
    private String name(GridRow row) {
        return IntStream.range(0, draft.imputes() ? 1 : table.labelColumns())
                .filter(j -> !row.isEmpty(j))
                .mapToObj(row::text)
                .collect(Collectors.joining(" "));
    }

    private static double[] unknown(int count) {
        double[] sums = new double[count];
        Arrays.fill(sums, Double.NaN);
        return sums;
    }

    private static String list(List<String> names) {
        List<String> distinct = names.stream().distinct().toList();
        return Messages.quote(distinct.get(0))
                + (distinct.size() > 1
                        ? ", like " + Messages.quote(distinct.get(1))
                                + (distinct.size() > 2 ? " and " + (distinct.size() - 2) + " more," : ",")
                        : "");
    }
}
