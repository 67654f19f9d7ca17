package dev.lacuna.formats.layout.additions;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Separator;
import dev.lacuna.problem.InvalidProblemException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A first line that only gives the size: the order, or the rows and columns, or those of Matrix Market. */
public final class SizeLine {

    private SizeLine() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        GridRow first =
                grid.rows().stream().filter(row -> !row.isBlank()).findFirst().orElse(null);
        if (first == null
                || first.extent() > 3
                || first.count(0, j -> first.isWhole(j) && first.value(j) > 1) != first.extent()) {
            return Optional.empty();
        }
        List<GridRow> rest =
                grid.rows().stream().filter(row -> !row.isBlank()).skip(1).toList();
        if (first.extent() == 3
                && (grid.separator() == Separator.SPACE || grid.separator() == Separator.TAB)
                && !draft.has("input")
                && isCoordinateFile(first, rest)) {
            throw InvalidProblemException.wrong(
                    "/input",
                    "Line " + first.line()
                            + " gives the size of what follows, as in a Matrix Market file that has lost its"
                            + " banner. If it is one, set input=mtx; otherwise input=pairs or input=csv.");
        }
        if (first.extent() == 3 && !draft.has("input") && mayBeCoordinateFile(first, rest)) {
            draft.warn("Line " + first.line()
                    + " may give the size of what follows, as in a Matrix Market file, but was read as data."
                    + " If it does, set skipLines=" + first.line() + "; if not, input=pairs or input=csv.");
        }
        if (first.extent() == 2
                && (first.value(0) * first.value(1) == rest.size()
                        || first.value(0) * (first.value(1) + 1) == 2 * rest.size())
                && rest.stream().allMatch(row -> row.length() == 1)) {
            throw Messages.atLine(
                    first.line(),
                    "this gives the size of a Matrix Market array that has lost its banner. Put"
                            + " '%%MatrixMarket matrix array real general' above it, or 'symmetric' for a triangle.");
        }
        boolean unpadded = first.length() == first.extent() && !grid.isSheet();
        return (unpadded || draft.constraint().square())
                        && !rest.isEmpty()
                        && (givesShape(first, rest) || givesOrderOfTriangle(first, rest))
                ? Optional.of(grid.with(grid.rows()
                        .subList(grid.rows().indexOf(first) + 1, grid.rows().size())))
                : Optional.empty();
    }

    private static boolean givesShape(GridRow first, List<GridRow> rest) {
        double columns = first.value(first.extent() - 1);
        return first.extent() < Math.min(3, columns)
                && first.value(0) == rest.size()
                && rest.stream().allMatch(row -> row.length() == columns && !row.isText(0));
    }

    private static boolean givesOrderOfTriangle(GridRow first, List<GridRow> rest) {
        return first.length() == 1
                && (first.value(0) == rest.size() || first.value(0) == rest.size() + 1)
                && rest.size() > 1
                && IntStream.range(0, rest.size())
                        .allMatch(i ->
                                rest.get(i).length() == i + 1 && !rest.get(i).isText(0));
    }

    /** The first line has the largest ids and a count, and the next starts again from the smallest. */
    private static boolean mayBeCoordinateFile(GridRow sizes, List<GridRow> entries) {
        return entries.size() > 2
                && sizes.value(2) >= entries.size()
                && sizes.value(2) <= 2 * entries.size()
                && Math.min(entries.get(0).value(0), entries.get(0).value(1)) <= 1
                && entries.stream()
                        .allMatch(row -> row.extent() == 3
                                && IntStream.of(0, 1).allMatch(j -> row.isWhole(j) && row.value(j) <= sizes.value(j)))
                && entries.stream().anyMatch(row -> !row.isWhole(2));
    }

    private static boolean isCoordinateFile(GridRow sizes, List<GridRow> entries) {
        Set<List<Double>> cells = new HashSet<>();
        return sizes.value(2) == entries.size()
                && entries.stream()
                        .allMatch(row -> IntStream.of(0, 1)
                                        .allMatch(j ->
                                                row.isWhole(j) && row.value(j) >= 1 && row.value(j) <= sizes.value(j))
                                && cells.add(List.of(row.value(0), row.value(1))));
    }
}
