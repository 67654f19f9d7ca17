package dev.lacuna.formats.table;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.table.finding.TableExtent;
import dev.lacuna.formats.table.placement.BlockPlacement;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The cells of a table that read as numbers or gaps, and may well mean something else. */
final class CellDoubts {

    private final Grid grid;
    private final List<GridRow> rows;
    private final int[] columns;
    private final int[] indents;
    private final double[][] block;
    private final BlockPlacement placement;
    private final Draft draft;

    private interface CellTest {
        boolean at(int i, int j);
    }

    CellDoubts(Grid grid, TableExtent extent, int[] indents, double[][] block, BlockPlacement placement, Draft draft) {
        this.grid = grid;
        this.rows = extent.rows();
        this.columns = extent.columns();
        this.indents = indents;
        this.block = block;
        this.placement = placement;
        this.draft = draft;
    }

    /** Warns of each doubt, and changes the block where an option or the kind settles one. */
    void settle() {
        percentages();
        dashes();
        reliabilities();
    }

    private void percentages() {
        Optional<Boolean> asked = draft.get(FileOptions.PERCENT);
        int[] inRow = new int[block.length];
        int[] inColumn = new int[columns.length];
        each((i, j) -> !rows.get(i).isPlain() && kind(i, j) == CellKind.PERCENT, (i, j) -> {
            inRow[i]++;
            inColumn[j]++;
        });
        boolean signs = IntStream.of(inRow).sum() > 0;
        if (asked.equals(Optional.of(false)) || (!signs && asked.isEmpty())) {
            return;
        }
        // Some tables print the sign only in their first row.
        boolean oneUnit = draft.constraint() == Constraint.CORRELATION
                || draft.constraint().stochastic()
                || !signs;
        CellTest bare = (i, j) -> Double.isFinite(block[i][j])
                && kind(i, j) != CellKind.PERCENT
                && block[i][j] != 0
                && !(block[i][j] == 1 && isDiagonal(i, j) && draft.constraint() == Constraint.CORRELATION)
                && (oneUnit || (inColumn[j] > 0 && (inRow[i] > 0 || inRow[0] > 0 || 2 * inColumn[j] > block.length)));
        if (asked.isPresent()) {
            each(
                    bare,
                    (i, j) -> block[i][j] =
                            BigDecimal.valueOf(block[i][j]).movePointLeft(2).doubleValue());
            return;
        }
        first(bare)
                .ifPresent(
                        cell -> draft.warn(cell + " has no percent sign, unlike the cells around it, and was read as it"
                                + " stands. If it is a percentage too, set percent=true; if not, percent=false."));
    }

    /** A dash on the diagonal of a symmetric kind, or in the triangle that it does not use, only fills the space. */
    private void dashes() {
        boolean symmetric = draft.constraint().symmetric();
        if (draft.constraint() == Constraint.CORRELATION) {
            each((i, j) -> isDiagonal(i, j) && kind(i, j) == CellKind.ZERO_DASH, (i, j) -> block[i][j] = Double.NaN);
        }
        if (draft.get(FileOptions.DASH).isPresent()) {
            return;
        }
        first((i, j) -> kind(i, j) == CellKind.ZERO_DASH && !(symmetric && isDiagonal(i, j)))
                .ifPresent(cell ->
                        draft.warn(cell + " is the dash with which an accounting format shows 0, and was read as 0."
                                + " If such a dash marks a gap, set dash=unknown; if not, dash=zero."));
        CellTest dash = (i, j) -> !rows.get(i).isPlain() && kind(i, j) == CellKind.DASH;
        if (draft.constraint() != Constraint.DISTANCE && first(dash).isPresent()) {
            Set<Integer> used = new HashSet<>();
            each((i, j) -> symmetric && !Double.isNaN(block[i][j]), (i, j) -> used.add(side(i, j)));
            first((i, j) -> dash.at(i, j)
                            && (!symmetric
                                    || (!isDiagonal(i, j)
                                            && (used.contains(side(i, j)) || !used.contains(-side(i, j))))))
                    .ifPresent(cell ->
                            draft.warn(cell + " was read as unknown, as was every other dash. If a dash stands for 0,"
                                    + " set dash=zero; if not, dash=unknown."));
        }
    }

    /** Journals print each scale's reliability in brackets on the diagonal, which reads as a negative number. */
    private void reliabilities() {
        CellTest given = (i, j) -> isDiagonal(i, j) && !Double.isNaN(block[i][j]);
        if (draft.constraint() == Constraint.CORRELATION
                && first((i, j) -> given.at(i, j) && (block[i][j] > 0 || block[i][j] <= -1))
                        .isEmpty()) {
            first((i, j) -> given.at(i, j) && cell(i, j).startsWith("(")).ifPresent(cell -> {
                draft.warn("The diagonal, which starts with " + cell + ", was taken for reliabilities and left out.");
                each(given, (i, j) -> block[i][j] = Double.NaN);
            });
        }
    }

    private boolean isDiagonal(int i, int j) {
        return placement.rowAt()[i] == placement.columnAt()[j];
    }

    /** 1 below the diagonal, and −1 above it. */
    private int side(int i, int j) {
        return Integer.signum(placement.rowAt()[i] - placement.columnAt()[j]);
    }

    private CellKind kind(int i, int j) {
        return rows.get(i).kind(columns[j] - indents[i]);
    }

    private String cell(int i, int j) {
        return rows.get(i).text(columns[j] - indents[i]);
    }

    private String describe(int i, int j) {
        return Messages.quote(cell(i, j)) + " at " + grid.place(rows.get(i), columns[j] - indents[i]);
    }

    private Optional<String> first(CellTest test) {
        for (int i = 0; i < block.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                if (test.at(i, j)) {
                    return Optional.of(describe(i, j));
                }
            }
        }
        return Optional.empty();
    }

    private void each(CellTest test, BiConsumer<Integer, Integer> action) {
        for (int i = 0; i < block.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                if (test.at(i, j)) {
                    action.accept(i, j);
                }
            }
        }
    }
}
