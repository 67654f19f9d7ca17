package dev.lacuna.formats.layout.additions;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.TableTop;
import dev.lacuna.formats.table.placement.LabelMatching;
import dev.lacuna.formats.text.Messages;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns or rows of means, deviations and reliabilities that journals print beside a symmetric matrix. */
public final class Descriptives {

    private static final Pattern STATISTIC = Pattern.compile(
            "(?iu)(m(ean)? ?\\(s\\.?d\\.?\\)|m|means?|mw|mdn|median|s\\.?d|se|std(\\.? ?dev(iation)?)?|standard deviations?|n|obs|min|max|range|skew(ness)?|kurtosis"
                    + "|(cronbach.?s )?(\u03b1|alpha)|\u03c9|cr|ave|vif|vol(atility)?|p([- ]?value)?|sig)\\.?");

    private static final int MOST_NAMED = 4;

    private Descriptives() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        TableTop top = draft.constraint().symmetric() ? TableTop.of(grid).orElse(null) : null;
        GridRow header = top == null
                ? null
                : grid.rows().subList(0, top.first() + 1).stream()
                        .filter(row -> !row.isProse()
                                && row.count(top.margin() + 1, row::isText) > 0
                                && row.extent() >= top.width() - 1)
                        .reduce((upper, lower) -> lower.hasNumber() ? upper : lower)
                        .orElse(null);
        if (top == null || header == null) {
            return Optional.empty();
        }
        int margin = top.margin();
        int start = grid.rows().indexOf(header);
        List<GridRow> body = grid.rows().subList(start + 1, grid.rows().size());
        Set<String> rowNames = body.stream()
                .filter(row -> row.isText(margin))
                .map(row -> LabelMatching.key(row.text(margin)))
                .collect(Collectors.toSet());
        Set<String> columnNames = IntStream.range(margin, header.extent())
                .mapToObj(j -> LabelMatching.key(header.text(j)))
                .collect(Collectors.toSet());
        if (Collections.disjoint(rowNames, columnNames) && !columnNames.containsAll(List.of("1", "2"))) {
            return Optional.empty();
        }
        IntPredicate isStatistic = j -> j > margin && isStatistic(header.text(j), rowNames);
        List<GridRow> extraRows = body.stream()
                .filter(row ->
                        row.hasNumber() && (isStatistic(row.text(margin), columnNames) || isSignificance(row, margin)))
                .toList();
        List<String> names = Stream.concat(
                        IntStream.range(0, header.extent()).filter(isStatistic).mapToObj(header::text),
                        extraRows.stream().map(row -> row.text(row.start())).limit(MOST_NAMED))
                .distinct()
                .toList();
        // Where the table is square as it stands, they are the names of variables.
        long lines = body.stream()
                .filter(row -> row.isText(margin) && row.hasValues())
                .count();
        if (names.isEmpty()
                || rowNames.isEmpty()
                || (lines == header.extent() - margin - 1 && extraRows.stream().noneMatch(row -> row.isEmpty(margin)))
                || lines == extraRows.stream().filter(row -> row.isText(margin)).count()) {
            return Optional.empty();
        }
        draft.warn(names.stream().map(Messages::quote).collect(Collectors.joining(", "))
                + (names.size() > 1 ? " were" : " was")
                + " taken for other statistics than those of the matrix, and left out.");
        int[] cells = IntStream.range(0, GridRow.lengthOf(grid.rows()))
                .filter(isStatistic.negate())
                .toArray();
        Set<GridRow> gone = Set.copyOf(extraRows);
        return Optional.of(grid.with(grid.rows().stream()
                .filter(row -> !gone.contains(row))
                .map(row -> row.line() < header.line() ? row : row.select(cells))
                .toList()));
    }

    /** Whether this heads a column of means, deviations or the like. */
    public static boolean namesStatistic(String name) {
        return STATISTIC.matcher(name).matches();
    }

    private static boolean isStatistic(String name, Set<String> opposite) {
        return namesStatistic(name) && !opposite.contains(LabelMatching.key(name));
    }

    /** A line without a label whose cells are all in brackets holds the p-values of the line above. */
    private static boolean isSignificance(GridRow row, int margin) {
        return row.isEmpty(margin) && row.count(margin, j -> row.text(j).startsWith("(")) == row.filled();
    }
}
