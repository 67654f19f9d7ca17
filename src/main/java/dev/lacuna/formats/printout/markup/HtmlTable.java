package dev.lacuna.formats.printout.markup;

import dev.lacuna.formats.printout.lines.ConsoleText;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tables of an HTML page or fragment, as pandas writes them and as many a download called xls holds them. */
public final class HtmlTable {

    private static final Pattern START = Pattern.compile("(?i)<table[\\s>]");
    private static final Pattern TAG = Pattern.compile("<(/?)([a-zA-Z]\\w*+)([^<>]*+)>|\n");
    private static final Pattern SPAN = Pattern.compile("(?i)(col|row)span=[\"']?(\\d{1,2})");
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,5}|#x\\p{XDigit}{1,4}|[a-zA-Z]{2,6});");
    private static final Map<String, String> NAMED = Map.of(
            "amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "nbsp", " ", "minus", "\u2212", "ndash",
            "\u2013", "mdash", "\u2014", "hellip", "\u2026");

    private final PrintedTable table = new PrintedTable();
    private final List<String> row = new ArrayList<>();

    /** For each column, the rows that a cell above still covers. */
    private final Map<Integer, Integer> covered = new HashMap<>();

    private @Nullable StringBuilder cell;
    private int width;
    private int height;
    private int index;
    private int rowIndex;
    private boolean inHead;

    private HtmlTable() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        String text = String.join("\n", lines);
        return text.stripLeading().startsWith("<") && START.matcher(text).find()
                ? new HtmlTable().read(text)
                : Optional.empty();
    }

    private Optional<PrintedTable> read(String text) {
        Matcher tag = TAG.matcher(text);
        for (int start = 0; tag.find(); start = tag.end()) {
            if (cell != null) {
                cell.append(text.substring(start, tag.start()));
            }
            index += (int) tag.group().chars().filter(c -> c == '\n').count();
            String name = tag.group(2) == null ? "br" : tag.group(2).toLowerCase(Locale.ROOT);
            if (name.equals("td") || name.equals("th")) {
                endCell();
                if (tag.group(1).isEmpty()) {
                    startCell(tag.group(3));
                }
            } else if (name.equals("tr") || name.equals("table")) {
                endRow();
            } else if (name.equals("thead")) {
                endRow();
                inHead = tag.group(1).isEmpty();
            } else if (name.equals("br") && cell != null) {
                cell.append(' ');
            }
        }
        endRow();
        return table.isEmpty() ? Optional.empty() : Optional.of(table);
    }

    private void startCell(String attributes) {
        rowIndex = row.isEmpty() ? index : rowIndex;
        while (covered.getOrDefault(row.size(), 0) > 0) {
            row.add("");
        }
        cell = new StringBuilder();
        width = 1;
        height = 1;
        for (Matcher span = SPAN.matcher(attributes); span.find(); ) {
            if (span.group(1).equalsIgnoreCase("col")) {
                width = Math.max(1, Integer.parseInt(span.group(2)));
            } else {
                height = Integer.parseInt(span.group(2));
            }
        }
    }

    private void endCell() {
        if (cell == null) {
            return;
        }
        String text = ENTITY.matcher(cell)
                .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))))
                .strip();
        if (text.equals("...") && (row.isEmpty() || table.isEmpty())) {
            throw ConsoleText.abridged(index);
        }
        if (height > 1) {
            covered.put(row.size(), height);
        }
        row.add(text.replaceAll("\\s++", " "));
        row.addAll(Collections.nCopies(width - 1, ""));
        cell = null;
    }

    private void endRow() {
        endCell();
        if (!row.isEmpty()) {
            // pandas gives the index's name a row of its own, at the end of the head.
            if (!inHead || table.isEmpty() || !row.stream().skip(1).allMatch(String::isEmpty)) {
                table.add(rowIndex, row);
            }
            row.clear();
            covered.replaceAll((column, rows) -> rows - 1);
            covered.values().removeIf(rows -> rows == 0);
        }
    }

    private static String character(String entity) {
        if (!entity.startsWith("#")) {
            return NAMED.getOrDefault(entity, "&" + entity + ";");
        }
        int code = entity.startsWith("#x")
                ? Integer.parseInt(entity.substring(2), 16)
                : Integer.parseInt(entity.substring(1));
        return Character.getType(code) == Character.SURROGATE ? "" : Character.toString(code);
    }
}
