package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides whether the first row that holds numbers is a header, such as a row of years, or data. */
final class FirstRow {

    private static final String SETTINGS = "header=true or header=false";

    private final GridRow row;
    private final List<GridRow> rest;
    private final int labelColumns;
    private final Draft draft;
    private final Constraint constraint;

    /** The column of its first name: the one after the corner, if it has a corner. */
    private final int from;

    private final double[] numbers;

    /** The label columns are those that hold text. */
    FirstRow(List<GridRow> valued, int labelColumns, Draft draft) {
        this.row = valued.get(0);
        this.rest = valued.subList(1, valued.size());
        this.labelColumns = labelColumns;
        this.draft = draft;
        this.constraint = draft.constraint();
        from = labelColumns > 0 || row.isNumber(0) ? labelColumns : 1;
        numbers = IntStream.range(from, row.extent()).mapToDouble(row::value).toArray();
    }

    boolean hasEmptyCorner() {
        return labelColumns > 0 && row.start() >= labelColumns;
    }

    GridRow asHeader() {
        return lacksCorner() ? row.from(-1) : row;
    }

    boolean isHeader() {
        if (rest.isEmpty()) {
            return NumberRun.of(numbers) == NumberRun.YEARS;
        }
        if (hasEmptyCorner() || lacksCorner() || (labelColumns > 0 && namesTheRows())) {
            return true;
        }
        if (row.count(Math.max(from, 1), row::isText) > 0) {
            return isMostlyNames();
        }
        if (labelColumns == 0 && row.isWord(0)) {
            return NumberRun.of(numbers).atLeast(NumberRun.DISTINCT) || (namesTheRows() && exceedsCorrelations());
        }
        int width = GridRow.extentOf(rest) - labelColumns;
        boolean square = draft.stated().square(constraint) || (constraint.stochastic() && rest.size() + 1 == width);
        if (isQuotedAlone(square) || (labelColumns == 0 && row.isEmpty(0) && isCornered(square))) {
            return true;
        }
        return (draft.stated().rows() > 0 || square) ? isSpare(width) : standsOut();
    }

    private boolean isQuotedAlone(boolean square) {
        return row.count(from, j -> row.kind(j) == CellKind.NUMBER) == 0
                && row.count(from, j -> row.kind(j) == CellKind.QUOTED) > 0
                && (!square || numbers.length == rest.size())
                && new NumericLabels(numbers, rest, from).valuesAreBare();
    }

    /** Whether the shape is complete without this row, whose numbers could be names. */
    private boolean isSpare(int width) {
        return rest.size() == (draft.stated().rows() > 0 ? draft.stated().rows() : width)
                && row.extent() - labelColumns == width
                && NumberRun.of(numbers).atLeast(NumberRun.RISING);
    }

    private boolean standsOut() {
        if (labelColumns > 0
                && NumericLabels.areOfOneSeries(row.text(0), rest.get(0).text(0))) {
            return false;
        }
        boolean idCorner = labelColumns > 0 && NumericLabels.namesIds(row.text(0));
        return (idCorner && NumberRun.of(numbers).atLeast(NumberRun.DISTINCT))
                || new NumericLabels(numbers, rest, from)
                        .areLabels(from > 0, question(), FileOptions.HEADER, SETTINGS, draft);
    }

    /** Whether this is a header that stops short of the label column, as R and pandas print it. */
    private boolean lacksCorner() {
        if (!row.isNumber(0) || row.filled() != row.length() || rest.isEmpty()) {
            return false;
        }
        if (row.length() + 1 != GridRow.lengthOf(rest)) {
            return false;
        }
        // Below a triangle's header the first line is short too, and starts with the second name.
        boolean labelled = rest.get(0).length() > row.length() || rest.get(0).value(0) == row.value(1);
        return labelColumns == 1
                || (labelled
                        && NumberRun.of(numbers).atLeast(NumberRun.COUNTING)
                        && NumberRun.of(GridRow.valuesDown(rest, 0)).atLeast(NumberRun.RISING));
    }

    /** A row of text and numbers is a header, or else data with a typo. */
    private boolean isMostlyNames() {
        double[] known =
                Arrays.stream(numbers).filter(value -> !Double.isNaN(value)).toArray();
        int words = row.count(from, row::isWord);
        boolean allWords = words == row.count(from, row::isText);
        return words > known.length
                || (allWords && NumberRun.of(known) == NumberRun.YEARS)
                || (row.isEmpty(0) && namesTheRows());
    }

    /**
     * Whether an empty first cell is the corner between numeric labels. In a symmetric matrix the first row repeats the
     * first column anyway, so there it may as well be the start of a diagonal that was left out.
     */
    private boolean isCornered(boolean square) {
        NumberRun names = NumberRun.of(numbers);
        if (!square || !namesTheRows()) {
            return names.atLeast(NumberRun.COUNTING)
                    && NumberRun.of(GridRow.valuesDown(rest, 0)).atLeast(NumberRun.RISING)
                    && !constraint.hadamard();
        }
        if (exceedsCorrelations() || (!constraint.symmetric() && names.atLeast(NumberRun.RISING))) {
            return true;
        }
        boolean diagonal =
                IntStream.range(0, rest.size()).anyMatch(i -> rest.get(i).isNumber(i + 1));
        if (diagonal
                && (names.atLeast(NumberRun.COUNTING)
                        || (constraint == Constraint.DISTANCE && names != NumberRun.NONE))) {
            return true;
        }
        if (names.atLeast(diagonal ? NumberRun.DISTINCT : NumberRun.COUNTING) && !constraint.hadamard()) {
            throw InvalidProblemException.wrong(FileOptions.HEADER.pointer(), question() + " Set " + SETTINGS + ".");
        }
        return false;
    }

    private boolean exceedsCorrelations() {
        return constraint == Constraint.CORRELATION && Arrays.stream(numbers).anyMatch(value -> Math.abs(value) > 1);
    }

    /** Whether the row's names are those of the first column, in any order. */
    private boolean namesTheRows() {
        if (numbers.length != rest.size()) {
            return false;
        }
        Set<String> names =
                IntStream.range(from, row.extent()).mapToObj(row::label).collect(Collectors.toSet());
        return names.size() == rest.size()
                && names.equals(rest.stream().map(next -> next.label(0)).collect(Collectors.toSet()));
    }

    private String question() {
        return "Line " + row.line() + ", whose numbers start " + Messages.quote(row.text(from))
                + ", may name the columns or be the first row of data.";
    }
}
