package dev.lacuna.formats.printout.programs;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Numerals;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A matrix as MATLAB and Octave display it: under a common factor, and in blocks of columns where it is wide. */
public final class MatlabDisplay {

    private static final Pattern NAME = Pattern.compile("\\s*+[\\w.]++ =\\s*+");

    /** A live script writes it as a power of ten, whose exponent loses its height when it is copied. */
    private static final Pattern FACTOR = Pattern.compile(
            "\\s*+(?:(?:1\\.0*+e|10\\^?)([-+]?\\d{1,3})\\s*+[*\u00d7]|Common scale factor is (\\S++))\\s*+");

    private static final Pattern COLUMNS = Pattern.compile("\\s*+Columns? \\d++( (through|and) \\d++)?:?\\s*+");

    private MatlabDisplay() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        if (lines.stream()
                .noneMatch(line ->
                        FACTOR.matcher(line).matches() || COLUMNS.matcher(line).matches())) {
            return Optional.empty();
        }
        Map<Integer, List<String>> rows = new LinkedHashMap<>();
        List<List<String>> inOrder = new ArrayList<>();
        String exponent = "";
        int row = 0;
        int blocks = 0;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher factor = FACTOR.matcher(line);
            List<String> words = PrintedTable.words(line);
            if (factor.matches()) {
                exponent = "e" + (factor.group(1) != null ? factor.group(1) : power(factor.group(2), i));
            } else if (COLUMNS.matcher(line).matches()) {
                checkHeight(row, inOrder.size(), i);
                row = 0;
                blocks++;
            } else if (NAME.matcher(line).matches() && !rows.isEmpty()) {
                throw Messages.atLine(i + 1, "a second matrix starts here. Send one at a time.");
            } else if (!words.isEmpty() && (PrintedTable.isValue(words.get(0)) || !rows.isEmpty())) {
                if (row == inOrder.size() && blocks <= 1) {
                    inOrder.add(rows.computeIfAbsent(i, key -> new ArrayList<>()));
                }
                checkHeight(Math.max(row + 1, inOrder.size()), inOrder.size(), i);
                for (String word : words) {
                    // Moving the exponent, unlike multiplying, gives the double nearest to what was shown.
                    inOrder.get(row).add(Double.isNaN(Numerals.parse(word)) ? word : word + exponent);
                }
                row++;
            }
        }
        checkHeight(row, inOrder.size(), lines.size() - 1);
        PrintedTable table = new PrintedTable();
        rows.forEach(table::add);
        return rows.isEmpty() ? Optional.empty() : Optional.of(table);
    }

    private static void checkHeight(int height, int first, int index) {
        if (height != first) {
            throw Messages.atLine(
                    index + 1,
                    "this block of columns does not have the " + first
                            + " rows of the first. Check that the text is whole.");
        }
    }

    private static long power(String factor, int index) {
        double power = Math.log10(Numerals.parse(factor));
        if (!(Math.abs(power - Math.rint(power)) < 1e-9)) {
            throw Messages.atLine(
                    index + 1, "the common factor is no power of ten. Print the matrix after 'format long g'.");
        }
        return Math.round(power);
    }
}
