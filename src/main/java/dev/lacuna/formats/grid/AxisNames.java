package dev.lacuna.formats.grid;

import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The headings under which numbers are places along an axis, and not measurements; and how such numbers run. */
public final class AxisNames {

    private static final Pattern SCALE = Pattern.compile(
            "(?iu)(time(stamp)?|date(time)?|zeit|datum|days?|weeks?|months?|monat|quarter|years?|jahr|hours?|minutes?|seconds?|period|step|epoch"
                    + "|maturity|tenor|term|expiry|expiration|horizon|lag|strike|moneyness|wave ?(length|number)|lambda|freq(uency)?|m/z"
                    + "|depth|channel|nm|sample|obs(ervation)?|subject|run|trial)([ _]?[(\\[].*[)\\]]|[ _]\\p{L}{1,3})?");
    private static final Pattern CORNER = Pattern.compile(
            "(?iu)samples?|spectrum|gene|probe|patient|site|station|region|state|product|asset|ticker|variable|category|group|class"
                    + "|company|compound|material|specimen|rating|series|.*\\p{L}\\h*\\\\\\h*\\p{L}.*|from\\h*/\\h*to|(strike|expiry|maturity|tenor)\\h*/.*");
    private static final Pattern OFTEN_SCALE = Pattern.compile(
            "(?iu)([xt]|dose|conc(entration)?|age|temp(erature)?|pressure|distance|altitude|position|angle|delta|energy|voltage)([ _]?[(\\[].*[)\\]])?");
    private static final double ROUNDING = 0.02;

    private AxisNames() {}

    /** Whether this heads a column of times, maturities, wavelengths or the like. */
    public static boolean names(String heading) {
        return SCALE.matcher(heading).matches();
    }

    /** Whether this often heads such a column, and as often a measurement. */
    public static boolean mayName(String heading) {
        return OFTEN_SCALE.matcher(heading).matches();
    }

    /** Whether this is what people write in a table's corner, and not the label of a row. */
    public static boolean namesCorner(String text) {
        return names(text) || CORNER.matcher(text).matches();
    }

    /** Whether at least three numbers rise, or fall, at every step. */
    public static boolean isMonotone(double[] numbers) {
        return numbers.length > 2
                && IntStream.range(1, numbers.length)
                        .allMatch(k -> (numbers[k] - numbers[k - 1]) * (numbers[1] - numbers[0]) > 0);
    }

    /** Whether at least four numbers go in equal steps. */
    public static boolean isEven(double[] numbers) {
        return numbers.length > 3
                && isMonotone(numbers)
                && IntStream.range(1, numbers.length)
                        .allMatch(k ->
                                Math.abs((numbers[k] - numbers[k - 1]) / (numbers[1] - numbers[0]) - 1) < ROUNDING);
    }
}
