package dev.lacuna.formats.printout.markup;

import dev.lacuna.formats.printout.lines.ConsoleText;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An array in brackets, as NumPy prints it or as it is typed in MATLAB, Python, Julia or Mathematica. */
public final class BracketedArray {

    private static final Pattern OPENING = Pattern.compile(
            "\\s*+(?:[%#][^\n]*+\\s*+){0,9}+(?:[\\w.]++\\s*+=\\s*+'?|\\p{L}[\\w ]*+:\\s*+(?=\\[\\[))?(?:[\\w.]++\\(\\s*+){0,2}(?=\\[|\\{\\s*+\\{)");
    private static final Pattern SCALAR = Pattern.compile("np\\.(?:float|int)\\d\\d\\(([^()\n]*+)\\)");
    private static final Pattern CLOSING = Pattern.compile("(?s)\\s*+(?:,\\s*+\\w++=.*)?\\){0,2}\\s*+;?\\s*+");

    private static final Pattern TOKEN = Pattern.compile("[\\[\\]{};\n]|%[^\n]*+|[^\\s,\\[\\]{};]++");
    private static final Pattern NO_JSON =
            Pattern.compile("\\d\\.(?!\\d)|[\\w.]\\s++[-\\w.]|nan|None|np\\.|\\[\\(|]\\s*+[\\[;]|[\\[,\\s-]\\.\\d");

    private final PrintedTable table = new PrintedTable();
    private final List<String> row = new ArrayList<>();
    private int index;
    private int rowIndex;

    private BracketedArray() {}

    /** Whether a text that starts as an array of arrays does, goes on as JSON does not. */
    public static boolean isNoJson(String head) {
        return head.stripLeading().startsWith("[")
                && head.indexOf('"') < 0
                && NO_JSON.matcher(head).find();
    }

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        String text = SCALAR.matcher(String.join("\n", lines)).replaceAll("$1");
        if (text.stripLeading().startsWith("[(")) {
            text = text.replace('(', '[').replace(')', ']');
        }
        Matcher opening = OPENING.matcher(text);
        return opening.lookingAt() ? new BracketedArray().read(text, opening.end()) : Optional.empty();
    }

    private Optional<PrintedTable> read(String text, int start) {
        index = (int) text.substring(0, start).chars().filter(c -> c == '\n').count();
        Matcher tokens = TOKEN.matcher(text).region(start, text.length());
        int depth = 0;
        boolean continued = false;
        while (tokens.find() && depth <= 2) {
            String token = tokens.group().replaceFirst("^(np|numpy|math)\\.", "");
            char first = token.isEmpty() ? ' ' : token.charAt(0);
            if (first == '[' || first == '{') {
                depth++;
            } else if (first == ']' || first == '}') {
                endRow();
                if (--depth == 0) {
                    // After the bracket, a quote closes the text of mat2str, or else transposes the matrix.
                    int end = tokens.end()
                            + (text.startsWith("'", start - 1) && text.startsWith("'", tokens.end()) ? 1 : 0);
                    boolean closed =
                            CLOSING.matcher(text).region(end, text.length()).matches();
                    return closed && !table.isEmpty() ? Optional.of(table) : Optional.empty();
                }
            } else if (first == ';' || first == '\n') {
                if (depth == 1 && !continued) {
                    endRow();
                }
                index += first == '\n' ? 1 : 0;
                continued = false;
            } else if (token.equals("...")) {
                // MATLAB goes on in the next line, and NumPy leaves out what does not fit.
                if (depth > 1 || !text.startsWith("\n", tokens.end()) || text.charAt(start + 1) == '[') {
                    throw ConsoleText.abridged(index);
                }
                continued = true;
            } else if (PrintedTable.isValue(token) || token.matches("(?i)-?inf|\\d.*")) {
                rowIndex = row.isEmpty() ? index : rowIndex;
                row.add(token);
            } else if (first != '%') {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    private void endRow() {
        if (!row.isEmpty()) {
            table.add(rowIndex, row);
            row.clear();
        }
    }
}
