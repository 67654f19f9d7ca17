package dev.lacuna.formats.table;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FaultPlaces;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.table.finding.RemarkColumns;
import dev.lacuna.formats.table.finding.RowLabels;
import dev.lacuna.formats.table.finding.RowLengths;
import dev.lacuna.formats.table.finding.TableExtent;
import dev.lacuna.formats.table.finding.TableFinder;
import dev.lacuna.formats.table.finding.TableParts;
import dev.lacuna.formats.table.placement.BlockPlacement;
import dev.lacuna.formats.table.placement.LabelMatching;
import dev.lacuna.formats.table.placement.TriangleSide;
import dev.lacuna.formats.text.MarkedNumber;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Separator;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a grid as a matrix with labels. */
public final class TableReader {

    private final TableParts table;
    private final TableExtent extent;
    private final Draft draft;
    private final Constraint constraint;

    private TableReader(TableParts table, Draft draft) {
        this.table = table;
        this.extent = new TableExtent(table, draft);
        this.draft = draft;
        this.constraint = draft.constraint();
    }

    /** The table's totals and bounds go into the draft at once. The matrix is the caller's to place. */
    public static TableMatrix read(Grid grid, Draft draft) {
        Summaries summaries = new Summaries(TableFinder.find(RemarkColumns.strip(grid, draft), draft), draft);
        return new TableReader(summaries.without(), draft).read(summaries);
    }

    private TableMatrix read(Summaries summaries) {
        if (extent.columns().length == 0
                || table.body().isEmpty()
                || extent.rows().isEmpty()) {
            throw InvalidProblemException.wrong(
                    "/labelColumns", "The table has labels but no values. Check labelColumns.");
        }
        // Short lines were charged for what they hold, and the matrix is square or wider.
        long written = extent.rows().stream().mapToLong(GridRow::length).sum();
        draft.allowance()
                .takeCells(Math.max(0, (long) extent.rows().size() * extent.columns().length - written), "/matrix");
        refuseText();
        int[] indents = new RowLengths(table, extent).indents(constraint);
        double[][] block = block(indents);
        BlockPlacement placement = place(block);
        new CellDoubts(table.grid(), extent, indents, block, placement, draft).settle();
        summaries.addTargets(extent.rows(), extent.columns(), placement);
        PrintedBounds.add(extent.rows(), extent.columns(), placement, table.grid(), draft);
        GridRow first = table.body().get(0);
        int[] lines = extent.rows().stream().mapToInt(GridRow::line).toArray();
        int[] columns = IntStream.of(extent.columns()).map(first::column).toArray();
        return new TableMatrix(
                placement.apply(block), placement.labels(), lines, columns, places(placement, lines, columns, indents));
    }

    private void refuseText() {
        for (GridRow row : extent.rows()) {
            for (int j = table.labelColumns(); j < row.length() && !row.isPlain(); j++) {
                if (row.isText(j)) {
                    throw table.grid()
                            .fault(
                                    row,
                                    j,
                                    "is not a finite number. Correct it, or leave it empty if it is unknown"
                                            + (row.isWord(j)
                                                    ? "; or set " + Messages.setting("missing", row.text(j))
                                                            + ", header or labelColumns."
                                                            + (table.grid().separator() == Separator.SPACE
                                                                    ? " If a label holds a space, save the table with commas, tabs or quotes."
                                                                    : "")
                                                    : flagAdvice(row.text(j))));
                }
            }
        }
    }

    private double[][] block(int[] indents) {
        int[] columns = extent.columns();
        double[][] block = new double[indents.length][columns.length];
        for (int i = 0; i < block.length; i++) {
            GridRow row = extent.rows().get(i);
            for (int j = 0; j < columns.length; j++) {
                int cell = columns[j] - indents[i];
                block[i][j] = cell < table.labelColumns() ? Double.NaN : row.value(cell);
            }
        }
        return block;
    }

    private BlockPlacement place(double[][] block) {
        List<String> columns = columnLabels();
        if (draft.imputes()) {
            Labels labels = new Labels(RowLabels.ifAny(table, extent.rows()), numberedApart(columns));
            return BlockPlacement.asWritten(block.length, block[0].length, labels);
        }
        List<String> rows = RowLabels.of(table, extent.rows(), columns);
        BlockPlacement asWritten = BlockPlacement.asWritten(block.length, block[0].length, new Labels(rows, columns));
        if (rows.isEmpty() || columns.isEmpty()) {
            return constraint.symmetric() ? placeTriangle(block, asWritten) : asWritten;
        }
        boolean renamed = !draft.stated().labels(constraint).equals(Labels.NONE);
        if (constraint.symmetric()) {
            return LabelMatching.symmetric(rows, columns, block, renamed);
        }
        return renamed ? asWritten : LabelMatching.sameSet(rows, columns, false).orElse(asWritten);
    }

    /** A heading that comes again gets a number. */
    private static List<String> numberedApart(List<String> headings) {
        Map<String, Integer> seen = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (String heading : headings) {
            int count = seen.merge(heading, 1, Integer::sum);
            labels.add(count == 1 ? heading : heading + " (" + count + ")");
        }
        return labels;
    }

    private List<String> columnLabels() {
        GridRow header = table.header();
        return header == null
                ? List.of()
                : IntStream.of(extent.columns()).mapToObj(header::label).toList();
    }

    /** With labels on one side at most, only the diagonal or the stated size tells that a triangle lacks its diagonal. */
    private BlockPlacement placeTriangle(double[][] block, BlockPlacement asWritten) {
        int count = block.length;
        boolean named = table.header() != null;
        int stated = Math.max(draft.stated().rows(), draft.stated().columns());
        TriangleSide triangle = block[0].length == count + (named ? 1 : 0) ? TriangleSide.of(block) : TriangleSide.NONE;
        boolean omits = stated > 0
                ? stated == count + 1 && triangle != TriangleSide.NONE
                : triangle.omitsDiagonal(block, constraint);
        if (!omits) {
            return asWritten;
        }
        List<String> labels = new ArrayList<>(
                named ? asWritten.labels().columns() : asWritten.labels().rows());
        if (table.labelColumns() > 0) {
            boolean lower = triangle == TriangleSide.LOWER;
            Stream<GridRow> lines =
                    (lower ? table.before() : table.after()).stream().filter(row -> !row.isBlank());
            lines.reduce((earlier, later) -> lower ? later : earlier)
                    .ifPresent(row -> labels.add(lower ? 0 : count, row.label(0)));
        }
        return BlockPlacement.offDiagonal(count + 1, block, triangle == TriangleSide.LOWER, labels);
    }

    /** Refers to no row, so that the grid can be freed before the problem is built. */
    private FaultPlaces.OfCell places(BlockPlacement placement, int[] lines, int[] columns, int[] indents) {
        boolean sheet = table.grid().isSheet();
        return (row, column) -> {
            int i = indexOf(placement.rowAt(), row);
            int j = indexOf(placement.columnAt(), column);
            return i < 0 || j < 0 ? "" : Grid.place(sheet, lines[i], columns[j] - indents[i]);
        };
    }

    private static int indexOf(int[] places, int place) {
        return IntStream.range(0, places.length)
                .filter(k -> places[k] == place)
                .findFirst()
                .orElse(-1);
    }

    private static String flagAdvice(String text) {
        return MarkedNumber.parse(text, null).filter(MarkedNumber::hasFlag).isPresent()
                ? "; or if the letters are a flag, set flags=ignore."
                : ".";
    }
}
