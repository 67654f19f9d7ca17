package dev.lacuna.formats.printout.markup;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A matrix as R's {@code dput} writes it, or as it is typed: {@code matrix(c(…), nrow = 3, byrow = TRUE)}. */
public final class RSource {

    private static final Pattern CALL = Pattern.compile(
            "(?s)\\s*+(?:[\\w.]++\\s*+(?:<-|=)\\s*+)?(?:structure|matrix)\\(\\s*+(?:data\\s*+=\\s*+)?c\\(([^()]*+)\\)(.*+)");
    private static final Pattern ROWS =
            Pattern.compile("(?i)(?:dim\\s*+=\\s*+(?:c\\()?|nrow\\s*+=|^\\s*+,)\\s*+(\\d{1,6})");
    private static final Pattern COLUMNS = Pattern.compile("ncol\\s*+=\\s*+(\\d{1,6})");
    private static final Pattern BY_ROW = Pattern.compile("byrow\\s*+=\\s*+T");
    private static final String NAMES = "\\s*+(NULL|c\\((?:\\s*+\"[^\"]*+\"\\s*+,?)*+\\))";
    private static final Pattern LABELS = Pattern.compile("(?i)dimnames\\s*+=\\s*+list\\(" + NAMES + "\\s*+," + NAMES);
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"");

    private RSource() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        Matcher call = CALL.matcher(String.join("\n", lines));
        if (!call.matches()) {
            return Optional.empty();
        }
        List<String> values = Stream.of(call.group(1).split(",", -1))
                .map(value -> value.strip().replaceFirst("(?<=\\d)L$|(?<=NA)_real_$", ""))
                .toList();
        String rest = call.group(2);
        int columns = count(COLUMNS, rest);
        int rows = columns > 0 ? values.size() / columns : count(ROWS, rest);
        if (rows == 0 || values.size() % Math.max(columns, 1) != 0 || values.size() % rows != 0) {
            throw Messages.atLine(
                    1,
                    "the " + values.size()
                            + " values of this matrix do not fill its rows. Give nrow, or save it with write.csv.");
        }
        int width = values.size() / rows;
        Matcher labels = LABELS.matcher(rest);
        boolean labelled = labels.find();
        List<String> beside = labelled ? names(labels.group(1), rows) : List.of();
        List<String> above = labelled ? names(labels.group(2), width) : List.of();
        boolean byRow = BY_ROW.matcher(rest).find();
        PrintedTable table = new PrintedTable();
        if (!above.isEmpty()) {
            table.addHeadings(
                    0,
                    Stream.concat(Stream.of("").limit(beside.size()), above.stream())
                            .toList());
        }
        for (int i = 0; i < rows; i++) {
            int row = i;
            Stream<String> cells =
                    IntStream.range(0, width).mapToObj(j -> values.get(byRow ? row * width + j : j * rows + row));
            table.add(
                    i + 1,
                    Stream.concat(beside.isEmpty() ? Stream.empty() : Stream.of(beside.get(i)), cells)
                            .toList());
        }
        return Optional.of(table);
    }

    private static int count(Pattern argument, String text) {
        Matcher found = argument.matcher(text);
        return found.find() ? Integer.parseInt(found.group(1)) : 0;
    }

    private static List<String> names(String vector, int count) {
        List<String> names =
                QUOTED.matcher(vector).results().map(name -> name.group(1)).toList();
        if (!names.isEmpty() && names.size() != count) {
            throw Messages.atLine(
                    1, "dimnames has " + names.size() + " names where the matrix calls for " + count + ". Correct it.");
        }
        return names;
    }
}
