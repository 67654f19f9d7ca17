package dev.lacuna.formats.layout.additions;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The output of SPSS and the data sets of SAS, in which a column says what each line holds: correlations, or their
 * significance, counts and means.
 */
public final class StatisticRows {

    /** What marks a line of correlations. */
    public static final Pattern CORRELATION = Pattern.compile(
            "(?iu)(pearson )?correlation( coefficient)?|corr|korrelation nach pearson|pearson-korrelation|korrelationskoeffizient"
                    + "|(corr[e\u00e9]la|coef)\\p{L}+ d[ei] (pearson|corr\\p{L}+)|(pearson's r|spearman's rho)");

    private static final Pattern COVARIANCE = Pattern.compile("(?i)covariance|cov|kovarianz");
    private static final Pattern TYPE = Pattern.compile("(?i)_TYPE_|ROWTYPE_");
    private static final int LAST_TYPE_COLUMN = 3;

    private StatisticRows() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        if (!draft.constraint().symmetric()) {
            return Optional.empty();
        }
        List<Pattern> wanted =
                draft.constraint() == Constraint.PSD ? List.of(COVARIANCE, CORRELATION) : List.of(CORRELATION);
        return wanted.stream()
                .flatMap(names -> IntStream.rangeClosed(0, LAST_TYPE_COLUMN).mapToObj(j -> select(grid, names, j)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Grid> select(Grid grid, Pattern names, int type) {
        List<GridRow> kept = grid.rows().stream()
                .filter(row -> row.isText(type)
                        && row.extent() > type + 1
                        && names.matcher(row.text(type)).matches())
                .toList();
        if (kept.size() == 1) {
            return group(grid, kept.get(0), type);
        } else if (kept.isEmpty()) {
            return Optional.empty();
        }
        GridRow header = grid.rows().subList(0, grid.rows().indexOf(kept.get(0))).stream()
                .filter(row -> !row.hasNumber() && row.count(type + 1, row::isText) > 1)
                .reduce((upper, lower) -> lower)
                .orElse(null);
        boolean dataSet = header != null && TYPE.matcher(header.text(type)).matches();
        if (header == null || !(dataSet || type > 0)) {
            return Optional.empty();
        }
        int label = dataSet ? type + 1 : type - 1;
        int[] cells = IntStream.concat(IntStream.of(label), IntStream.range(Math.max(label, type) + 1, header.extent()))
                .toArray();
        List<GridRow> rows = new ArrayList<>();
        rows.add(header.select(cells).edit().text(0, "").done());
        kept.forEach(row -> rows.add(row.select(cells)));
        return Optional.of(grid.with(rows));
    }

    /** SPSS's regressions and factor analyses name a statistic once, beside the first line of its own block. */
    private static Optional<Grid> group(Grid grid, GridRow first, int type) {
        List<GridRow> rows = grid.rows();
        int start = rows.indexOf(first);
        if (start == 0 || rows.get(start - 1).start() != type + 2) {
            return Optional.empty();
        }
        int end = start + 1;
        while (end < rows.size() && rows.get(end).start() == type + 1) {
            end++;
        }
        return end - start == rows.get(start - 1).filled()
                ? Optional.of(grid.with(rows.subList(start - 1, end).stream()
                        .map(row -> row.from(type + 1))
                        .toList()))
                : Optional.empty();
    }
}
