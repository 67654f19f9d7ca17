package dev.lacuna.formats.printout.programs;

import dev.lacuna.formats.printout.lines.ConsoleText;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A sparse matrix as MATLAB, Octave and SciPy print it: a line such as {@code (2,1)  0.5} for each stored cell. */
public final class MatlabSparse {

    private static final Pattern CELL = Pattern.compile("\\s*+\\((\\d++), ?(\\d++)\\)\\s++(?:-> ++)?(\\S++)\\s*+");

    private MatlabSparse() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        if (lines.stream().noneMatch(CELL.asMatchPredicate())) {
            return Optional.empty();
        }
        PrintedTable table = new PrintedTable();
        for (int i = 0; i < lines.size(); i++) {
            Matcher cell = CELL.matcher(lines.get(i));
            if (cell.matches()) {
                if (table.isEmpty()) {
                    table.addHeadings(Math.max(0, i - 1), List.of("row", "column", "value"));
                    table.warn(
                            "The cells that this sparse matrix does not list were read as unknown. If they are 0, print the full matrix.");
                }
                table.add(i, List.of(cell.group(1), cell.group(2), cell.group(3)));
            } else if (lines.get(i).strip().endsWith(" *")) {
                throw Messages.atLine(i + 1, "this sparse matrix has a common factor. Print it after 'format long g'.");
            } else if (!table.isEmpty() && lines.get(i).strip().matches(":\\s++:")) {
                throw ConsoleText.abridged(i);
            } else if (!table.isEmpty() && !lines.get(i).isBlank()) {
                return Optional.empty();
            }
        }
        return Optional.of(table);
    }
}
