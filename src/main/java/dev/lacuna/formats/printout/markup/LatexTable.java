package dev.lacuna.formats.printout.markup;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A LaTeX {@code tabular} or matrix, or just its rows. */
public final class LatexTable {

    private static final Pattern BEGIN = Pattern.compile("\\\\begin\\{(tabular[x*]?|longtable|array|[pbvBV]?matrix)}");
    private static final Pattern END = Pattern.compile("\\\\end\\{(tabular[x*]?|longtable|array|[pbvBV]?matrix)}");
    private static final Pattern PART = Pattern.compile("\\\\end(first|last)?(head|foot)");
    private static final Pattern INDEX_NAME = Pattern.compile("[^&]++[&\\s]++\\\\\\\\\\s*+");
    private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%.*+");
    private static final Pattern ROW_END = Pattern.compile("\\\\\\\\(\\[[^\\]]{1,12}])?|\\\\tabularnewline");
    private static final Pattern RULES = Pattern.compile(
            "\\\\(hline|toprule|midrule|bottomrule|addlinespace|end(first)?head|end(last)?foot)(\\[[^\\]]{0,12}])?"
                    + "|\\\\(cmidrule|cline|noalign|phantom|hphantom|cellcolor|rowcolor|textcolor|color|rotatebox|label|hspace)(\\(\\w{0,2}\\)|\\[[\\w=]{0,12}])?\\{[^{}]{0,80}}");
    private static final Pattern SPAN =
            Pattern.compile("\\\\multicolumn\\{(\\d{1,2})}\\{[^{}]{0,20}(\\{[^{}]{0,20}})?[^{}]{0,20}}");
    private static final Pattern MARKUP = Pattern.compile("\\\\([&%_#$])|\\\\[a-zA-Z]++\\s?|\\\\[,;! ]|[{}$^]");

    private static final Pattern POWER = Pattern.compile("\\s{0,9}+\\\\(?:times|cdot)\\s*+10\\^\\{?([-+]?\\d++)}?");
    private static final Pattern MINUS = Pattern.compile("\\\\text(?:minus|endash)\\s?|--(?=[\\d.])");
    private static final Pattern FRACTION = Pattern.compile("\\\\[dt]?frac\\{([^{}]*+)}\\{([^{}]*+)}");

    /** What would change a number if it were dropped as mere markup. */
    private static final Pattern OPERATOR =
            Pattern.compile("\\\\(?=sqrt|pi\\b|infty|pm\\b|[lg]eq?\\b|[cvd]dots|times|cdot)");

    private LatexTable() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        boolean framed = lines.stream().anyMatch(line -> BEGIN.matcher(line).find());
        if (!framed
                && lines.stream()
                                .filter(line -> line.contains("&") && line.contains("\\\\"))
                                .count()
                        < 2) {
            return Optional.empty();
        }
        PrintedTable table = new PrintedTable();
        StringBuilder row = new StringBuilder();
        boolean inside = !framed;
        boolean ruled = false;
        int[] parts = IntStream.range(0, lines.size())
                .filter(i -> PART.matcher(lines.get(i)).find())
                .toArray();
        for (int i = 0; i < lines.size(); i++) {
            String line = COMMENT.matcher(lines.get(i)).replaceFirst("");
            // A long table repeats its header for the later pages, and then has its footers.
            if ((parts.length > 1 && i > parts[0] && i <= parts[parts.length - 1])
                    || line.stripLeading().startsWith("\\caption")) {
                continue;
            }
            // pandas gives the index's name a line of its own, at the end of the header.
            if (!table.isEmpty()
                    && i + 1 < lines.size()
                    && lines.get(i + 1).strip().equals("\\midrule")
                    && !ruled
                    && INDEX_NAME.matcher(line).matches()) {
                continue;
            }
            ruled |= line.contains("\\midrule");
            Matcher begin = BEGIN.matcher(line);
            if (begin.find()) {
                inside = true;
                line = line.substring(
                        begin.group(1).endsWith("matrix") ? begin.end() : afterArguments(line, begin.end()));
            }
            Matcher end = END.matcher(line);
            boolean ends = end.find();
            String[] pieces = ROW_END.split(inside ? ends ? line.substring(0, end.start()) + "\\\\" : line : "", -1);
            for (int k = 0; k < pieces.length; k++) {
                row.append(pieces[k]).append(' ');
                if (k < pieces.length - 1 || i == lines.size() - 1) {
                    add(row.toString(), i, table);
                    row.setLength(0);
                }
            }
            inside &= !ends;
        }
        return table.isEmpty() ? Optional.empty() : Optional.of(table);
    }

    /** Passes over the position, the width and the columns. */
    private static int afterArguments(String line, int from) {
        int depth = 0;
        int k = from;
        for (; k < line.length() && (depth > 0 || "{[".indexOf(line.charAt(k)) >= 0); k++) {
            depth += "{[".indexOf(line.charAt(k)) >= 0 ? 1 : "}]".indexOf(line.charAt(k)) >= 0 ? -1 : 0;
        }
        return k;
    }

    private static void add(String row, int index, PrintedTable table) {
        List<String> cells = new ArrayList<>();
        for (String cell : RULES.matcher(row).replaceAll("").split("(?<!\\\\)&", -1)) {
            Matcher span = SPAN.matcher(cell);
            int width = span.find() ? Integer.parseInt(span.group(1)) : 1;
            String plain = POWER.matcher(MINUS.matcher(span.replaceFirst("")).replaceAll("-"))
                    .replaceAll("e$1");
            String symbols = OPERATOR.matcher(FRACTION.matcher(plain).replaceAll("$1/$2"))
                    .replaceAll("")
                    .replaceAll("\\^\\{?(?=\\d)", "\u02c6")
                    .replace("\\textemdash", "\u2014")
                    .replace("\\dagger", "\u2020")
                    .replace("\\ast", "*")
                    .replace("\\alpha", "\u03b1")
                    .replace('~', ' ');
            cells.add(MARKUP.matcher(symbols).replaceAll("$1").strip());
            cells.addAll(Collections.nCopies(Math.max(width - 1, 0), ""));
        }
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
            table.add(index, cells);
        }
    }
}
