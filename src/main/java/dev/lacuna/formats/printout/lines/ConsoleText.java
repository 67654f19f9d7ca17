package dev.lacuna.formats.printout.lines;

import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What is copied along with a printout: prompts, the comment marks of a notebook, and the line of sizes below. */
public final class ConsoleText {

    private static final Pattern COMMENTED = Pattern.compile("#[#>]( |$)");
    private static final Pattern PROMPT = Pattern.compile(
            "(>>>|>>|julia>|octave:\\d++>|In ?\\[[\\d ]*+]:)( .*+)?|> ?|> [\\p{L}.][\\w.$]*+(\\(.*+| ?(<-|=|%>%|\\|>|\\[).*+)?"
                    + "|\\. (corr|pwcorr|spearman|mat|use|quietly)[^;\t]*+");
    private static final Pattern CONTINUATION = Pattern.compile("\\+ ++\\S*?\\p{L}.*+");
    private static final Pattern BOX_DRAWING = Pattern.compile("[\u2500-\u257f]");
    private static final Pattern RESULT = Pattern.compile("Out ?\\[\\d++]:");
    private static final Pattern SIZES = Pattern.compile("\\[\\d++ rows x \\d++ columns]|\\d++\u00d7\\d++ \\w*+\\{.*:"
            + "|\\h*+(\\w++ = )?\\d++\u00d7\\d++( (table|\\w++ matrix|single|double))?\\h*+");
    private static final Pattern OMISSION =
            Pattern.compile("\\[ reached |^# .{0,3} (with )?[\\d,]++ more (row|variable)|\u22ee");
    private static final Pattern DOTS = Pattern.compile("(^| )\\.\\.\\.( |$)");

    private ConsoleText() {}

    /** The lines without all that. Each keeps its number. */
    public static List<String> output(List<String> lines) {
        Predicate<String> commented = line -> COMMENTED.matcher(line).lookingAt();
        Predicate<String> valued = line -> PrintedTable.lastValues(PrintedTable.words(line)) > 0 || line.endsWith("]");
        boolean notebook = lines.stream().filter(commented).filter(valued).count() > 1
                && lines.stream().filter(commented.negate()).noneMatch(line -> valued.test(line) || endsAsRow(line));
        List<String> output = lines.stream()
                .map(line -> !notebook ? line : commented.test(line) ? line.substring(Math.min(3, line.length())) : "")
                .map(ConsoleText::withoutPrompt)
                .map(ConsoleText::withPlainRules)
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = 1; i < output.size(); i++) {
            if (output.get(i - 1).isEmpty()
                    && !lines.get(i - 1).isBlank()
                    && CONTINUATION.matcher(output.get(i)).matches()) {
                output.set(i, "");
            }
        }
        return RConsole.output(output);
    }

    /** Three dots would read as an unknown cell, where they stand for rows or columns that were not printed. */
    public static void refuseAbridged(List<String> lines) {
        boolean sized = lines.stream()
                .anyMatch(
                        line -> SIZES.matcher(line.replaceFirst("^#[#>] ", "")).matches());
        List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
        boolean column = filled.size() > 2
                && filled.stream().allMatch(line -> DOTS.matcher(line).find());
        for (int i = 0; i < lines.size(); i++) {
            if (OMISSION.matcher(lines.get(i)).find()
                    || ((sized || column) && DOTS.matcher(lines.get(i)).find())) {
                throw abridged(i);
            }
        }
    }

    public static InvalidProblemException abridged(int index) {
        return Messages.atLine(
                index + 1,
                "the printout is abridged, and leaves out rows or columns. Print all of it, or save it as CSV, as with"
                        + " to_csv, write.csv or savetxt.");
    }

    private static String withoutPrompt(String line) {
        Matcher result = RESULT.matcher(line);
        if (result.lookingAt()) {
            return " ".repeat(result.end()) + line.substring(result.end());
        }
        return PROMPT.matcher(line).matches()
                        || line.startsWith("# A tibble:")
                        || line.matches("import [\\w.]++( as \\w++)?")
                        || SIZES.matcher(line).matches()
                ? ""
                : line;
    }

    private static String withPlainRules(String line) {
        return BOX_DRAWING
                .matcher(line)
                .replaceAll(sign -> "\u2502\u2503\u2506\u2551".contains(sign.group())
                        ? "|"
                        : "\u2500\u2501\u2550\u254c".contains(sign.group()) ? "-" : "+");
    }

    /** Whether a line ends in a separator and a number, and is no call. */
    private static boolean endsAsRow(String line) {
        int last = Math.max(line.lastIndexOf(','), Math.max(line.lastIndexOf(';'), line.lastIndexOf('\t')));
        return last >= 0 && line.indexOf('(') < 0 && line.substring(last + 1).matches("[-\\d. ]*+");
    }
}
