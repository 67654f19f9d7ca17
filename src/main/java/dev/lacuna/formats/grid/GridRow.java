package dev.lacuna.formats.grid;

import dev.lacuna.formats.text.FormulaGuard;
import dev.lacuna.formats.text.Numerals;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One line of a table's file. A line of plain numbers takes one array of doubles. Beyond its ends it is empty. */
public final class GridRow {

    private static final Pattern MISTYPED =
            Pattern.compile("(?i)[-+\u2212(<>~']?[.,]?\\d.*|[-+]?(inf|infinity|\u221e)|#[\\p{L}/0]+[!?]|#+|=.*");
    private static final double THOUSAND = 1000;

    private final int line;
    private final double[] values;
    private final byte @Nullable [] kinds;
    private final @Nullable String @Nullable [] texts;

    /** The cells that are shown, in their order; null for all. */
    private final int @Nullable [] shown;

    private final int offset;
    private final int length;
    private boolean prose;

    /**
     * Takes over its arrays.
     *
     * @param values NaN where a cell is no number
     * @param kinds null where all cells are plain numbers or empty
     * @param texts the cells as they were written, where that may be needed; it may be shorter than the row
     * @param prose whether a space follows the first separator, as it does a comma in a sentence
     */
    GridRow(int line, double[] values, byte @Nullable [] kinds, @Nullable String @Nullable [] texts, boolean prose) {
        this.line = line;
        this.values = values;
        this.kinds = kinds;
        this.texts = texts;
        this.prose = prose;
        this.shown = null;
        this.offset = 0;
        this.length = values.length;
    }

    private GridRow(GridRow row, int @Nullable [] shown, int offset, int length) {
        this.line = row.line;
        this.values = row.values;
        this.kinds = row.kinds;
        this.texts = row.texts;
        this.prose = row.prose;
        this.shown = shown;
        this.offset = offset;
        this.length = length;
    }

    /** A line of empty cells. */
    public static GridRow blank(int line, int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return new GridRow(line, values, null, null, false);
    }

    /** One past the last column in which any of the rows holds something. */
    public static int extentOf(List<GridRow> rows) {
        return rows.stream().mapToInt(GridRow::extent).max().orElse(0);
    }

    /** The length of the longest of the rows. */
    public static int lengthOf(List<GridRow> rows) {
        return rows.stream().mapToInt(GridRow::length).max().orElse(0);
    }

    /** The rows that hold anything. */
    public static List<GridRow> withoutBlanks(List<GridRow> rows) {
        return rows.stream().filter(row -> !row.isBlank()).toList();
    }

    /** One cell of each row, with NaN where it is no number. */
    public static double[] valuesDown(List<GridRow> rows, int j) {
        return rows.stream().mapToDouble(row -> row.value(j)).toArray();
    }

    /** This row as seen from one of its cells; from −1, it has gained an empty cell in front. */
    public GridRow from(int first) {
        return first == 0 ? this : new GridRow(this, shown, offset + first, length - first);
    }

    /** This row without the cells from {@code end} on. */
    public GridRow upTo(int end) {
        return length <= end ? this : new GridRow(this, shown, offset, end);
    }

    /** Some of the cells, in a new order. No cell is copied, and each keeps its place in the file for messages. */
    public GridRow select(int[] cells) {
        int count = cells.length;
        while (count > 0 && cells[count - 1] >= length) {
            count--;
        }
        boolean whole = shown == null && offset == 0 && length == values.length;
        return new GridRow(
                this, whole ? cells : IntStream.of(cells).map(this::index).toArray(), 0, count);
    }

    /** A copy to change. It shows the same cells. */
    public RowEdit edit() {
        int end = IntStream.range(0, length).map(this::column).max().orElse(0) + 1;
        GridRow all = new GridRow(this, null, 0, values.length);
        return new RowEdit(all, Math.max(end, values.length), this);
    }

    /** Other cells, seen as this row sees its own. */
    GridRow showing(GridRow cells) {
        return new GridRow(cells, shown, offset, length);
    }

    public int line() {
        return line;
    }

    /** A cell's column in the file, from 0. It is negative for a cell that the file does not have. */
    public int column(int j) {
        int k = j + offset;
        return shown == null ? k : k >= 0 && k < shown.length ? shown[k] : -1;
    }

    public boolean isProse() {
        return prose;
    }

    /** For a file in which spaces follow the separators of the data too. */
    public void clearProse() {
        prose = false;
    }

    /** The number of cells that were written, empty ones included. */
    public int length() {
        return length;
    }

    /** The first cell that is not empty, or else the length. */
    public int start() {
        int j = 0;
        while (j < length && isEmpty(j)) {
            j++;
        }
        return j;
    }

    /** One past the last cell that is not empty. */
    public int extent() {
        int j = length;
        while (j > 0 && isEmpty(j - 1)) {
            j--;
        }
        return Math.max(j, 0);
    }

    public boolean isBlank() {
        return extent() == 0;
    }

    /** Whether this is a line of separators alone. */
    public boolean isBare() {
        return values.length > 1 && isBlank();
    }

    public CellKind kind(int j) {
        int k = index(j);
        if (k < 0) {
            return CellKind.EMPTY;
        }
        return kinds != null ? CellKind.of(kinds[k]) : Double.isNaN(values[k]) ? CellKind.EMPTY : CellKind.NUMBER;
    }

    public boolean isEmpty(int j) {
        return kind(j) == CellKind.EMPTY;
    }

    public boolean isText(int j) {
        return kinds != null && kind(j) == CellKind.TEXT;
    }

    public boolean isNumber(int j) {
        return !Double.isNaN(value(j));
    }

    public boolean isWhole(int j) {
        return value(j) == Math.rint(value(j));
    }

    /** Whether a cell is text that does not look like a number gone wrong, as 0.9x and #DIV/0! do. */
    public boolean isWord(int j) {
        return isText(j) && !MISTYPED.matcher(text(j)).matches();
    }

    /** NaN where a cell is no number. */
    public double value(int j) {
        int k = index(j);
        return k < 0 ? Double.NaN : values[k];
    }

    public String text(int j) {
        String text = written(j);
        if (text != null) {
            return text;
        }
        return isNumber(j) ? Numerals.print(value(j)) : "";
    }

    /** A cell as it was written, where that was kept because printing its value would not give it back. */
    public @Nullable String written(int j) {
        int k = index(j);
        return texts != null && k >= 0 && k < texts.length ? texts[k] : null;
    }

    public String label(int j) {
        return FormulaGuard.remove(text(j));
    }

    /** The number of cells from a given one on that pass a test. */
    public int count(int from, IntPredicate test) {
        int count = 0;
        for (int j = from; j < length; j++) {
            count += test.test(j) ? 1 : 0;
        }
        return count;
    }

    public int filled() {
        return count(0, j -> !isEmpty(j));
    }

    /** Whether every cell is a plain number or empty, which is known without looking at them. */
    public boolean isPlain() {
        return kinds == null;
    }

    public boolean hasNumber() {
        for (int j = 0; j < length; j++) {
            if (isNumber(j)) {
                return true;
            }
        }
        return false;
    }

    /** Whether this holds a number, or else marks of "unknown" after one label at most. */
    public boolean hasValues() {
        return hasNumber() || (count(0, j -> kind(j).isGap()) > 0 && count(start() + 1, this::isText) == 0);
    }

    /** Takes the mark in each number of a doubtful kind to group thousands. */
    void readAsThousands(CellKind doubt) {
        for (int k = 0; kinds != null && k < kinds.length; k++) {
            values[k] = kinds[k] == doubt.code() ? Math.rint(THOUSAND * values[k]) : values[k];
        }
    }

    void endDoubts() {
        for (int k = 0; kinds != null && k < kinds.length; k++) {
            boolean doubt = kinds[k] == CellKind.POINT_DOUBT.code() || kinds[k] == CellKind.COMMA_DOUBT.code();
            kinds[k] = doubt ? CellKind.SETTLED.code() : kinds[k];
        }
    }

    /** Where a cell is in the arrays; −1 if it is not. */
    private int index(int j) {
        int k = j < length ? column(j) : -1;
        return k >= 0 && k < values.length ? k : -1;
    }
}
