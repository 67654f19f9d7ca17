package dev.lacuna.formats.printout;

import dev.lacuna.formats.csv.DelimitedReader;
import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.printout.lines.ConsoleText;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.printout.markup.BracketedArray;
import dev.lacuna.formats.printout.markup.HtmlTable;
import dev.lacuna.formats.printout.markup.LatexTable;
import dev.lacuna.formats.printout.markup.RSource;
import dev.lacuna.formats.printout.markup.RuledTable;
import dev.lacuna.formats.printout.programs.JournalText;
import dev.lacuna.formats.printout.programs.MatlabDisplay;
import dev.lacuna.formats.printout.programs.MatlabSparse;
import dev.lacuna.formats.printout.programs.PhylipDistances;
import dev.lacuna.formats.printout.programs.SasCorrelations;
import dev.lacuna.formats.printout.programs.SpssText;
import dev.lacuna.formats.printout.programs.StataMatrix;
import dev.lacuna.formats.printout.programs.Tibble;
import dev.lacuna.formats.printout.spaced.AlignedColumns;
import dev.lacuna.formats.printout.spaced.GappedColumns;
import dev.lacuna.formats.printout.spaced.PandasSeries;
import dev.lacuna.formats.printout.spaced.SpacedLabels;
import dev.lacuna.formats.text.Separator;
import dev.lacuna.formats.text.SeparatorGuess;
import dev.lacuna.formats.text.TextInput;
import dev.lacuna.problem.Constraint;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The known forms of printed text, in the order in which they are tried. */
public final class Printouts {

    /** What a program prints is looked at whole. No printout is longer than this, and plain tables need no look. */
    private static final int MOST_CHARACTERS = 1 << 23;

    /** A character in the text, in its line and in its cell, with its share of a string's own size. */
    private static final int BYTES_PER_CHARACTER = 24;

    /** In lower case. As branches of one pattern they would take longer to find than a small table takes to read. */
    private static final List<String> MARKS = List.of(
            "<table",
            "\\\\",
            "\\begin",
            "[",
            "{",
            "---+---",
            "prob >",
            ", n =",
            "structure(",
            "matrix(",
            "the corr",
            " pearson",
            " correlation co",
            "scale factor",
            "\u00d7");

    private static final Pattern MARKED_LINE = Pattern.compile(
            "(?i)(?:\\h*+(?:Columns? \\d|\\d++\\h*+$|\\(\\d++,|(\\d++) ++\\1\\h*+$)|##|# A tibble|#?>|\\(?2[.)] )");
    private static final Pattern SCALED = Pattern.compile("(?m)\\d \\*\\h*+$");

    private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^eEdD]]");
    private static final Pattern INDENT = Pattern.compile("\\s*? ");

    /** In a class of their own, so that a plain table loads none of them. */
    private static final class Forms {
        /** Those that show what they are by a word or a bracket. */
        private static final List<Printout> MARKED = List.of(
                HtmlTable::read,
                LatexTable::read,
                BracketedArray::read,
                RSource::read,
                Tibble::read,
                MatlabSparse::read,
                MatlabDisplay::read,
                StataMatrix::read,
                RuledTable::read,
                SasCorrelations::read,
                SpssText::read,
                PhylipDistances::read,
                JournalText::read);

        /** Those that show it only by where their spaces are. */
        private static final List<Printout> SPACED = List.of(
                GappedColumns::readRuled,
                PandasSeries::read,
                AlignedColumns::read,
                GappedColumns::read,
                SpacedLabels::read);
    }

    private Printouts() {}

    /** The cells of a printed table. Where there are none, nothing of the text has been consumed. */
    public static Optional<Grid> read(TextInput text, Draft draft) throws IOException {
        String head = text.head();
        if (draft.has("separator")
                || draft.has("skipLines")
                || !(isMarked(head) || (hasWordOrIndent(head) && isSpaced(head)))) {
            return Optional.empty();
        }
        long room = draft.allowance().limits().memoryBytes() / BYTES_PER_CHARACTER / 2;
        String whole = text.whole((int) Math.min(MOST_CHARACTERS, room)).orElse(null);
        if (whole == null) {
            return Optional.empty();
        }
        long bytes = (long) BYTES_PER_CHARACTER * whole.length();
        draft.allowance().take(bytes, "/matrix");
        Optional<Grid> grid = read(whole.lines().toList(), draft);
        draft.allowance().release(bytes);
        return grid;
    }

    private static Optional<Grid> read(List<String> written, Draft draft) throws IOException {
        List<String> lines = ConsoleText.output(written);
        TextInput cleaned = new TextInput(new StringReader(String.join("\n", lines)));
        boolean spaced = isSpaced(cleaned.head());
        if (spaced) {
            ConsoleText.refuseAbridged(written);
        }
        Constraint constraint = draft.constraint();
        Optional<PrintedTable> table = Stream.concat(
                        Forms.MARKED.stream(), spaced ? Forms.SPACED.stream() : Stream.empty())
                .map(printout -> printout.read(lines, constraint))
                .flatMap(Optional::stream)
                .findFirst();
        if (table.isPresent()) {
            return Optional.of(table.get().grid(draft));
        }
        return lines.equals(written) ? Optional.empty() : Optional.of(new DelimitedReader(cleaned, draft).rest());
    }

    private static boolean isMarked(String head) {
        return MARKS.stream().anyMatch(head.toLowerCase(Locale.ROOT)::contains)
                || head.lines().anyMatch(line -> MARKED_LINE.matcher(line).lookingAt())
                || hasRule(head)
                || (head.contains(" *") && SCALED.matcher(head).find());
    }

    private static boolean hasRule(String head) {
        return head.chars().anyMatch(c -> c >= '\u2500' && c <= '\u257f');
    }

    private static boolean hasWordOrIndent(String head) {
        return INDENT.matcher(head).lookingAt() || WORD.matcher(head).find();
    }

    private static boolean isSpaced(String head) throws IOException {
        return SeparatorGuess.of(head) == Separator.SPACE;
    }
}
