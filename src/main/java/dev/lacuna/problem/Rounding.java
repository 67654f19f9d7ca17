package dev.lacuna.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Tells differences that rounding explains from real ones, and keeps the account of those that were smoothed over. */
final class Rounding {

    /** A few units in the last place of a float, or one in the sixth decimal of a correlation. */
    static final double TOLERANCE = 2e-6;

    private static final int MOST_ROWS = 100;

    private final BitSet averagedRows = new BitSet();
    private final BitSet roundedRows = new BitSet();
    private long pairs;
    private double largestGap;

    /** Whether two numbers differ by rounding alone, at their own size or at a given scale if that is larger. */
    static boolean explains(double first, double second, double scale) {
        return Math.abs(first - second) <= TOLERANCE * Math.max(scale, Math.max(Math.abs(first), Math.abs(second)));
    }

    double average(int row, int column, double first, double second) {
        averagedRows.set(row);
        averagedRows.set(column);
        pairs++;
        largestGap = Math.max(largestGap, Math.abs(first - second));
        return 0.5 * first + 0.5 * second;
    }

    void roundedDiagonal(int row) {
        roundedRows.set(row);
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (pairs > 0) {
            String message = String.format(
                    Locale.ROOT,
                    "The two triangles differed by rounding, at most %.2g, and were averaged. Pairs affected: %d.",
                    largestGap,
                    pairs);
            warnings.add(new Warning(Warning.SYMMETRISED, message, first(averagedRows), List.of()));
        }
        if (!roundedRows.isEmpty()) {
            warnings.add(new Warning(
                    "diagonal-rounded",
                    "Diagonal cells differed by rounding from the value that this kind implies, and were set to it.",
                    first(roundedRows),
                    List.of()));
        }
        return warnings;
    }

    private static List<Integer> first(BitSet rows) {
        return rows.stream().limit(MOST_ROWS).boxed().toList();
    }
}
