package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.grid.Captions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.formats.table.placement.LabelMatching;
import dev.lacuna.formats.text.Separator;
import dev.lacuna.problem.InvalidProblemException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A line of text above a table's values, which is its header or else a title.
 *
 * @param below all the lines after it
 * @param valued those of them that hold values
 * @param labelColumns the columns that hold text
 */
record TextHeader(
        Grid grid, GridRow line, List<GridRow> below, List<GridRow> valued, int labelColumns, boolean symmetric) {

    /** Whether no empty line comes between it and the values. */
    boolean isAdjacent() {
        return below.stream().takeWhile(row -> !row.equals(valued.get(0))).noneMatch(GridRow::isBlank);
    }

    /** The line with each name over its column, if it is a header. */
    Optional<GridRow> aligned() {
        boolean oneWord = line.filled() == 1 && line.start() == 0 && GridRow.extentOf(valued) - labelColumns > 1;
        if (line.isProse() || oneWord) {
            return Optional.empty();
        }
        if (startsWithRowLabel()) {
            return Optional.of(line.from(-1));
        }
        // Any sentence falls into cells at its spaces, so there an empty line below it marks a title.
        if (grid.separator() == Separator.SPACE && !isAdjacent()) {
            return Optional.empty();
        }
        if (isShortOfCorner()) {
            return Optional.of(line.from(-1));
        }
        return coversTheColumns() ? Optional.of(line) : Optional.empty();
    }

    /** Whether a line that does not fit was more likely meant as a header than as a title. */
    boolean isBotched() {
        return isAdjacent()
                && line.filled() > 1
                && !line.isProse()
                && grid.separator() != Separator.SPACE
                && !Captions.isNote(line);
    }

    InvalidProblemException misfit() {
        GridRow longest = Collections.max(valued, Comparator.comparingInt(GridRow::length));
        return InvalidProblemException.wrong(
                "/header",
                "Line " + line.line() + " looks like a header, but has " + line.extent() + " cells where line "
                        + longest.line() + " has " + longest.length()
                        + ". Name each column; or if it is a title, set skipLines=" + line.line() + ".");
    }

    /** Whether the first cell names a row, and so a column too, in a line with no cell to spare for a corner. */
    private boolean startsWithRowLabel() {
        return symmetric
                && labelColumns == 1
                && !line.isEmpty(0)
                && line.extent() <= GridRow.extentOf(valued) + 1
                && line.filled() <= below.stream().filter(row -> !row.isBlank()).count()
                && below.stream().anyMatch(row -> LabelMatching.alike(row.label(0), line.label(0)));
    }

    /** R writes no cell above the row labels. */
    private boolean isShortOfCorner() {
        boolean numbered =
                labelColumns == 0 && NumberRun.of(GridRow.valuesDown(valued, 0)).atLeast(NumberRun.DISTINCT);
        return (labelColumns == 1 || numbered)
                && !grid.isSheet()
                && !line.isEmpty(0)
                && line.filled() > 1
                && line.length() == GridRow.lengthOf(valued) - 1;
    }

    private boolean coversTheColumns() {
        int extent = GridRow.extentOf(valued);
        boolean emptyCorner = labelColumns > 0 && line.isEmpty(0) && line.filled() > 1;
        boolean overTriangle = symmetric
                && line.extent() == extent + 1
                && valued.get(0).length() != valued.get(valued.size() - 1).length();
        boolean tooLong = line.extent() > GridRow.lengthOf(valued) && !grid.isSheet() && !overTriangle;
        return (line.extent() >= extent || emptyCorner) && !tooLong;
    }
}
