package dev.lacuna.formats.table.finding;

import java.util.Set;
import java.util.regex.Pattern;

/** The labels, in several languages, of a row or a column that sums up the others. */
public final class SummaryLabels {

    private static final String TOTAL_WORDS =
            "totals?|totale|totaal|sum|summe|somme|suma|\u5408[\u8a08\u8ba1]|gesamt|insgesamt|all|\u03a3";
    private static final String MEAN_WORDS = "average|avg|mean|mittelwert|durchschnitt|moyenne|promedio|gemiddelde";
    private static final String OTHER_WORDS =
            "sub-?totals?|" + MEAN_WORDS + "|median|min(imum)?|max(imum)?|std|stdev|s\\.?d|count|variance";
    private static final Pattern TOTAL = Pattern.compile("(?iu)(grand |row |column |col )?(" + TOTAL_WORDS + ")[.:]?");
    private static final Pattern PLAINLY = Pattern.compile("(?iu)(grand |row |column |overall |weighted |simple )?("
            + TOTAL_WORDS + "|" + MEAN_WORDS + ")[.:]?|(.* )?(sub-?)?total");
    private static final Pattern PERHAPS =
            Pattern.compile("(?ius)(.*\\P{L})?(" + TOTAL_WORDS + "|" + OTHER_WORDS + ")(\\P{L}.*)?");
    private static final Set<String> SIGNS = Set.of("N", "n", "\u00d8");

    private SummaryLabels() {}

    public static boolean namesTotal(String label) {
        return TOTAL.matcher(label).matches();
    }

    /** Whether a label can hardly mean anything but a total or a mean. */
    public static boolean plainlyNames(String label) {
        return PLAINLY.matcher(label).matches();
    }

    /** Most labels end the search at a glance, which counts in a table of a million rows. */
    public static boolean mayName(String label) {
        return (label.chars().filter(Character::isLetter).count() > 1 || label.equals("\u03a3"))
                ? PERHAPS.matcher(label).matches()
                : SIGNS.contains(label);
    }
}
