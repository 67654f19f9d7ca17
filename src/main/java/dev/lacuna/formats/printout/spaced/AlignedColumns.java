package dev.lacuna.formats.printout.spaced;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table as R and pandas print it. Only the columns of characters tell a space in a label from one between cells, and
 * show a cell that was left blank. A wide table comes in several blocks.
 */
public final class AlignedColumns {

    private static final int MOST_TITLES = 12;

    private static final Pattern GAP = Pattern.compile(" {2,}+");

    private final List<String> lines;
    private final PrintedTable table = new PrintedTable();
    private final Set<String> headings = new HashSet<>();

    /** Whether splitting at every space would have given other cells. */
    private boolean needed;

    private AlignedColumns(List<String> lines) {
        this.lines = lines;
    }

    public static Optional<PrintedTable> read(List<String> written, Constraint constraint) {
        // pandas ends the header of a block that is continued with a backslash.
        List<String> lines = written.stream()
                .map(line -> line.stripTrailing().endsWith(" \\") ? line.substring(0, line.lastIndexOf('\\')) : line)
                .map(String::stripTrailing)
                .toList();
        for (int i = 0, titles = 0;
                i < lines.size() && titles < MOST_TITLES && lines.get(i).indexOf('\t') < 0;
                i++) {
            if (!lines.get(i).isBlank()) {
                AlignedColumns columns = new AlignedColumns(lines);
                if (columns.readFrom(i, constraint)) {
                    return columns.needed ? Optional.of(columns.table) : Optional.empty();
                }
                if (PrintedTable.endsInValues(lines.get(i))) {
                    break;
                }
                titles++;
            }
        }
        return Optional.empty();
    }

    private boolean readFrom(int start, Constraint constraint) {
        List<String> labels = List.of();
        int header = start;
        for (; header < lines.size(); header = nextFilled(header)) {
            int first = nextFilled(header + 1);
            int end = blockEnd(header, first);
            AlignedBlock below = underIndexName(header, first, end);
            AlignedBlock block = below != null
                    ? below
                    : first < end && isHeader(header, first, end)
                            ? AlignedBlock.of(lines.get(header), lines.subList(first, end))
                                    .orElse(null)
                            : null;
            if (block == null || (labels.isEmpty() && block.rows().stream().allMatch(AlignedColumns::isLabelOnly))) {
                break;
            }
            List<String> names = block.names();
            if (!labels.isEmpty()
                    && (!continues(labels, block.labels(), constraint)
                            || names.stream().anyMatch(headings::contains))) {
                return false;
            }
            needed |= !labels.isEmpty();
            labels = block.labels();
            if (!add(header, below == null ? first : first + 1, block, below != null, constraint)) {
                return false;
            }
            header = end;
        }
        List<String> notes = lines.subList(Math.min(header, lines.size()), lines.size());
        return !labels.isEmpty() && notes.stream().noneMatch(PrintedTable::endsInValues);
    }

    /** The later blocks of a triangle, as Stata lists it, lack the first rows. */
    private static boolean continues(List<String> labels, List<String> next, Constraint constraint) {
        int dropped = constraint.symmetric() ? Math.max(0, labels.size() - next.size()) : 0;
        return labels.subList(dropped, labels.size()).equals(next);
    }

    /** pandas puts the index's name on a line of its own, where R would print the first row of a triangle. */
    private @Nullable AlignedBlock underIndexName(int header, int first, int end) {
        String name = first + 1 < end ? lines.get(first) : " ";
        String names = lines.get(header);
        int gap = names.indexOf("  ");
        if (indent(name) > 0
                || name.contains("  ")
                || (name.contains(" ") && PrintedTable.lastValues(PrintedTable.words(name)) > 0)
                || gap < 0
                || name.length() >= gap + indent(names.substring(gap))
                || isOversized(header, first, end)) {
            return null;
        }
        return AlignedBlock.of(" ".repeat(gap) + names.substring(gap), lines.subList(first + 1, end))
                .filter(block ->
                        !block.names().contains(name) && block.rows().stream().noneMatch(row -> row.contains("")))
                .orElse(null);
    }

    /** A line with values heads a block only where it leaves room for the labels, or they end names such as "Asset 1". */
    private boolean isHeader(int header, int first, int end) {
        String line = lines.get(header);
        if (line.indexOf('"') >= 0 || line.startsWith("#") || isOversized(header, first, end)) {
            return false;
        }
        int indent = indent(line);
        return lines.subList(first, end).stream()
                        .allMatch(row ->
                                indent(row) + PrintedTable.words(row).get(0).length() < indent)
                || ((indent > 0 || line.contains("  "))
                        && PrintedTable.words(line).stream().noneMatch(PrintedTable::isValue))
                || (line.strip().contains("  ")
                        && GAP.splitAsStream(line.strip())
                                .allMatch(name -> PrintedTable.lastValues(PrintedTable.words(name)) < 2
                                        && !PrintedTable.isValue(name)));
    }

    private boolean isOversized(int header, int first, int end) {
        long cells = (long) PrintedTable.words(lines.get(header)).size() * (end - first);
        return AlignedBlock.isOversized(cells, lines.subList(header, end));
    }

    /** R starts the next block without an empty line: an indented header, and then the first label again. */
    private int blockEnd(int header, int first) {
        int end = Math.min(first + 1, lines.size());
        while (end < lines.size() && !lines.get(end).isBlank() && !startsBlock(end, header, first)) {
            end++;
        }
        return end;
    }

    private boolean startsBlock(int i, int header, int first) {
        String opening = lines.get(first);
        int word = opening.indexOf(' ', indent(opening));
        String label = word < 0 ? opening : opening.substring(0, word);
        return indent(lines.get(header)) > label.length()
                && indent(lines.get(i)) > label.length()
                && i + 1 < lines.size()
                && (lines.get(i + 1).equals(label) || lines.get(i + 1).startsWith(label + " "));
    }

    private boolean add(int header, int first, AlignedBlock block, boolean named, Constraint constraint) {
        List<List<String>> rows = block.rows();
        boolean labelled =
                !block.header().get(0).isEmpty() || block.labels().stream().anyMatch(label -> !label.isEmpty());
        if ((!labelled && !table.isEmpty())
                || (constraint.symmetric() && table.isEmpty() && block.narrows())
                || block.hidesColumn()
                || block.labels().stream().anyMatch(AlignedColumns::hidesValue)) {
            return false;
        }
        headings.addAll(block.names());
        boolean numeric = labelled && block.hasNumbersAsLabels(constraint.symmetric());
        needed |= named
                || numeric
                || Stream.concat(Stream.of(block.header()), rows.stream()).anyMatch(AlignedColumns::defiesSplitting);
        if (named || numeric) {
            table.takeLabelsAsText();
        }
        if (labelled) {
            table.startBlock(header, named ? "" : block.header().get(0), block.names());
        } else {
            table.addHeadings(header, block.names());
        }
        for (int i = 0; i < rows.size(); i++) {
            List<String> values = rows.get(i).subList(1, rows.get(i).size());
            if (labelled) {
                table.addToBlock(first + i, rows.get(i).get(0), values);
            } else {
                table.add(first + i, values);
            }
        }
        return true;
    }

    /** Whether a label has swallowed a column whose cells do not end under their heading. */
    private static boolean hidesValue(String label) {
        int values = PrintedTable.lastValues(PrintedTable.words(label));
        return values > 1 || (values == 1 && label.contains("  "));
    }

    private static boolean isLabelOnly(List<String> row) {
        return row.stream().skip(1).allMatch(String::isEmpty);
    }

    private static boolean defiesSplitting(List<String> cells) {
        return cells.stream().anyMatch(cell -> cell.contains(" "))
                || cells.subList(1, cells.size()).contains("");
    }

    private int nextFilled(int from) {
        int i = from;
        while (i < lines.size() && lines.get(i).isBlank()) {
            i++;
        }
        return i;
    }

    private static int indent(String line) {
        return line.length() - line.stripLeading().length();
    }
}
