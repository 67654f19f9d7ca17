package dev.lacuna.formats.table.finding;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOption;
import dev.lacuna.formats.grid.CellKind;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.NumberRun;
import dev.lacuna.problem.InvalidProblemException;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;

/**
 * Judges whether a first row or column of numbers holds labels, where the shape cannot tell. It goes by how the numbers
 * run, and by how they stand out from the values beside them.
 *
 * @param values the rows that hold the other numbers, from the column {@code from} on
 */
public record NumericLabels(double[] numbers, List<GridRow> values, int from) {

    /** Two rising numbers are chance. */
    private static final int FEWEST = 3;

    private static final Pattern ID_NAME = Pattern.compile(
            "(?i:(.*[ _.])?(id|index|idx|code|no|nr|key|label|name|year|date|row|#)\\.?|unnamed: \\d+|country|user|item)|.*[a-z]I[dD]");

    /** Whether a column's name says that it identifies the rows. */
    public static boolean namesIds(String name) {
        return ID_NAME.matcher(name).matches();
    }

    /** Whether two labels differ only in their digits, as dates do. The first is then no corner. */
    public static boolean areOfOneSeries(String first, String second) {
        String form = first.replaceAll("\\d++", "0");
        return form.contains("0") && form.equals(second.replaceAll("\\d++", "0"));
    }

    /**
     * Decides, warns of a doubt, or refuses.
     *
     * @param suggested whether the layout already hints at labels, so that a doubt is too strong for a warning
     * @param question what a message asks
     * @param field the option that settles it
     * @param settings how to set it either way
     */
    boolean areLabels(boolean suggested, String question, FileOption<?> field, String settings, Draft draft) {
        NumberRun sequence = NumberRun.of(numbers);
        if (sequence == NumberRun.YEARS && share(NumberRun::isYear) == 0) {
            return true;
        }
        boolean telling = numbers.length >= FEWEST || suggested;
        boolean standsOut =
                sequence.atLeast(NumberRun.RISING) && telling && 2 * share(value -> value != Math.rint(value)) > 1;
        boolean counts = sequence == NumberRun.COUNTING && telling;
        if (sequence == NumberRun.YEARS || standsOut || (counts && suggested)) {
            throw InvalidProblemException.wrong(field.pointer(), question + " Set " + settings + ".");
        }
        if (counts) {
            draft.warn(question + " It was read as data. To be sure, set " + settings + ".");
        }
        return false;
    }

    /** Whether the values are all without quotes, so that quotes mark labels. */
    boolean valuesAreBare() {
        return values.stream().allMatch(row -> row.count(from, j -> row.kind(j) == CellKind.QUOTED) == 0)
                && share(value -> true) > 0;
    }

    private double share(DoublePredicate test) {
        long all = 0;
        long passing = 0;
        for (GridRow row : values) {
            all += row.count(from, row::isNumber);
            passing += row.count(from, j -> row.isNumber(j) && test.test(row.value(j)));
        }
        return all == 0 ? 0 : (double) passing / all;
    }
}
