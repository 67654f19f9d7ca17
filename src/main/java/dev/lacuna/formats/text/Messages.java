package dev.lacuna.formats.text;

import dev.lacuna.problem.Faults;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.InvalidProblemException.Fault;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The wording that the readers' errors share. */
public final class Messages {

    private static final int LONGEST_QUOTE = 60;
    private static final int LARGEST_TYPO = 2;
    private static final int LETTERS_PER_TYPO = 3;

    private Messages() {}

    /** Text from the input, in quotes, cut short and without control characters. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", " ") + "'";
    }

    /** A pointer as a message names it: {@code solver.seed}, {@code entries[3].row}. */
    public static String place(String pointer) {
        return pointer.isEmpty() ? "The problem" : Faults.name(pointer);
    }

    public static InvalidProblemException mismatch(String pointer, String expected, String found) {
        return InvalidProblemException.wrong(
                pointer, place(pointer) + " must be " + expected + ", but is " + found + ".");
    }

    public static InvalidProblemException unknownField(String pointer, String name, Collection<String> known) {
        int slips = Math.min(LARGEST_TYPO, name.length() / LETTERS_PER_TYPO);
        String advice = known.stream()
                .filter(candidate -> editDistance(name, candidate) <= slips
                        || candidate.endsWith("." + name)
                        || (slips > 0 && candidate.startsWith(name)))
                .min(Comparator.comparingInt(candidate -> editDistance(name, candidate)))
                .map(candidate -> "Did you mean '" + candidate + "'?")
                .orElse("The fields are " + String.join(", ", known) + ".");
        return InvalidProblemException.wrong(pointer, "There is no field " + quote(name) + ". " + advice);
    }

    /** A place in a text, from a line that counts from 1 and a column that counts from 0. */
    public static String lineAndColumn(int line, int column) {
        return "line " + line + ", column " + (column + 1);
    }

    /** An option with a value, as messages offer it: {@code sheet=May}, or with quotes {@code sheet='May 2024'}. */
    public static String setting(String option, String value) {
        return option + "="
                + (value.matches("[\\w-]++") ? value : "'" + value.replaceAll("[\\p{Cc}\\p{Cs}]", " ") + "'");
    }

    /** A fault in a file's syntax. */
    public static InvalidProblemException atLine(int line, String detail) {
        return InvalidProblemException.unreadable("", "Line " + line + ": " + detail);
    }

    /** The same refusal, with each of its faults changed. */
    public static InvalidProblemException reworded(InvalidProblemException refusal, UnaryOperator<Fault> change) {
        return new InvalidProblemException(
                refusal.kind(), refusal.faults().stream().map(change).toList());
    }

    private static int editDistance(String typed, String known) {
        String from =
                typed.substring(0, Math.min(typed.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
        String to = known.toLowerCase(Locale.ROOT);
        int[] costs = new int[to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int above = costs[j];
                int change = i > 0 && from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1;
                costs[j] = i == 0 ? j : Math.min(diagonal + change, 1 + Math.min(above, costs[j - 1]));
                diagonal = above;
            }
        }
        return costs[to.length()];
    }
}
