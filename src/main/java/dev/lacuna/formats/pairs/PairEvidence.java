package dev.lacuna.formats.pairs;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.draft.InputFormat;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a list of pairs from a table that happens to have three or four columns. */
public final class PairEvidence {

    /** No square table of three or four columns has this many lines, even with a header. */
    private static final int TOO_TALL = 6;

    /** The first lines show whether ids come again. */
    private static final int SAMPLE = 10_000;

    private final Draft draft;
    private final Constraint constraint;
    private final PairColumns columns;
    private final List<GridRow> sample;
    private boolean likely;

    public PairEvidence(PairColumns columns, Draft draft) {
        this.draft = draft;
        this.constraint = draft.constraint();
        this.columns = columns;
        this.sample =
                columns.lines().subList(0, Math.min(SAMPLE, columns.lines().size()));
    }

    /** Whether the lines have the form of pairs: two ids, and one or two numbers. A rare typo does not change that. */
    public boolean allowsPairs() {
        long fitting = sample.stream()
                .filter(row -> isId(row, 0) && isId(row, 1) && row.length() > 2)
                .count();
        return !sample.isEmpty() && columns.hasUsualWidth() && fitting >= sample.size() - sample.size() / TOO_TALL;
    }

    /**
     * Whether this is a list of pairs. If it may be either, it is refused.
     *
     * @param table the {@code input} that says that it is a table
     */
    public boolean showsPairs(InputFormat table) {
        if (draft.get(FileOptions.LABEL_COLUMNS).isPresent() || sample.isEmpty()) {
            return false;
        }
        if (columns.hasAtomNames()
                || (columns.isNamed()
                        && sample.stream().allMatch(row -> isId(row, columns.id(0)) && isId(row, columns.id(1))))) {
            return true;
        }
        if (draft.has("valueColumn") || isWideList()) {
            return true;
        }
        if (!allowsPairs()) {
            return false;
        }
        if (draft.imputes() && !columns.hasHeader() && columns.endsInTime() && idsRecur()) {
            return true;
        }
        Form form = sample.stream().anyMatch(row -> row.isWord(0) && row.isWord(1)) ? byNames() : byNumbers();
        likely = form == Form.EITHER && draft.imputes() && columns.hasHeader();
        if (form == Form.EITHER && !likely) {
            throw InvalidProblemException.wrong(
                    "/input",
                    "The file may be a table of " + columns.width()
                            + " columns, or a list of pairs such as 'row column value'." + " Set input=" + table.id()
                            + " or input=pairs.");
        }
        return form == Form.PAIRS;
    }

    /** A table to impute is taken for what its header says, although it has the form of pairs. */
    public void warnIfLikely() {
        if (likely) {
            draft.warn(
                    "The file was read as a table. If it lists pairs such as 'row column value', set input=pairs; if not, input=csv.");
        }
    }

    /** Two names and further columns, on more lines than a square table of that width has. */
    private boolean isWideList() {
        return constraint.square()
                && !columns.hasUsualWidth()
                && columns.width() > PairColumns.WITH_VALUE
                && sample.size() >= columns.width()
                && sample.stream().allMatch(row -> row.isText(0) && row.isText(1) && row.hasNumber())
                && distinct(1) < sample.size();
    }

    private boolean idsRecur() {
        return distinct(0) < sample.size() && distinct(1) < sample.size();
    }

    private enum Form {
        PAIRS,
        TABLE,
        EITHER
    }

    /** Two columns of text are ids, or else the labels of a table. */
    private Form byNames() {
        if (2 * sample.stream().filter(row -> row.isText(1)).count() <= sample.size()) {
            return Form.TABLE;
        }
        boolean overlap = distinct(0, 1) < distinct(0) + distinct(1);
        if (columns.width() == 3 || (constraint.square() && (overlap || sample.size() > 2))) {
            return Form.PAIRS;
        }
        boolean boundsByPosition = !columns.hasHeader() && (overlap || distinct(0) < sample.size());
        return boundsByPosition ? Form.EITHER : Form.TABLE;
    }

    private Form byNumbers() {
        if (sample.stream().filter(row -> row.isText(0)).count() * 2 > sample.size()) {
            return distinct(0) < sample.size() && isEachPairOnce(false) && !constraint.square()
                    ? Form.EITHER
                    : Form.TABLE;
        }
        if (constraint.square()) {
            return byNumbersOfSquareKind();
        }
        boolean complete = sample.stream().allMatch(row -> row.isNumber(2));
        boolean bounds = columns.width() == 3 || sample.stream().allMatch(row -> row.value(2) <= row.value(3));

        boolean valuesDiffer = sample.stream().anyMatch(row -> !row.isWhole(2));
        boolean shaped = (constraint.stochastic() && sample.size() == columns.width())
                || (draft.stated().rows() == columns.lines().size()
                        && draft.stated().columns() == columns.width());
        boolean fits =
                complete && bounds && isEachPairOnce(false) && (idsRecur() || valuesDiffer || sample.size() == SAMPLE);
        return fits && !shaped ? Form.EITHER : Form.TABLE;
    }

    private Form byNumbersOfSquareKind() {
        boolean connected = distinct(0, 1) <= sample.size() + 1 || sample.size() == SAMPLE;
        if (sample.size() >= TOO_TALL || sample.size() > columns.width() + 1) {
            return connected || sample.stream().anyMatch(row -> !row.isWhole(2)) ? Form.PAIRS : Form.EITHER;
        }
        boolean offDiagonal = sample.stream().noneMatch(row -> row.value(0) == row.value(1));
        boolean mayRepeat = constraint == Constraint.DISTANCE && sample.stream().allMatch(row -> row.isNumber(2));
        return constraint.impliesDiagonal()
                        && connected
                        && offDiagonal
                        && (mayRepeat || isEachPairOnce(true))
                        && !hasImpliedDiagonal()
                ? Form.PAIRS
                : Form.TABLE;
    }

    /** Whether the last lines and columns, read as a square table, have the diagonal that the kind implies. */
    private boolean hasImpliedDiagonal() {
        int order = Math.min(sample.size(), columns.width());
        double implied = constraint == Constraint.CORRELATION ? 1 : 0;
        return order > 1
                && IntStream.rangeClosed(1, order).allMatch(k -> {
                    double value = sample.get(sample.size() - k).value(columns.width() - k);
                    return value == implied || Double.isNaN(value);
                });
    }

    private boolean isEachPairOnce(boolean unordered) {
        Set<List<String>> pairs = new HashSet<>();
        return sample.stream().allMatch(row -> {
            Stream<String> ids = Stream.of(row.text(0), row.text(1));
            return pairs.add((unordered ? ids.sorted() : ids).toList());
        });
    }

    private long distinct(int... cells) {
        return sample.stream()
                .flatMap(row -> IntStream.of(cells).mapToObj(row::text))
                .distinct()
                .count();
    }

    private static boolean isId(GridRow row, int j) {
        return row.isNumber(j)
                ? row.isWhole(j) && row.value(j) >= 0
                : row.isText(j) || row.text(j).matches("\\p{L}+");
    }
}
