package dev.lacuna.formats.printout.lines;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridBuilder;
import dev.lacuna.formats.text.CellWords;
import dev.lacuna.formats.text.LineSplitter;
import dev.lacuna.formats.text.MarkedNumber;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.NumberText;
import dev.lacuna.formats.text.Numerals;
import dev.lacuna.formats.text.Separator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells that a recogniser has found, as text. Blocks into which a wide table was wrapped are joined here. */
public final class PrintedTable {

    private static final Pattern WORD = Pattern.compile("\\S++");

    private static final int MOST_PADDING = 1 << 20;

    private record Line(int number, List<String> cells, boolean headings) {}

    private final List<Line> lines = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** The rows of a wrapped table by their label, which is followed by its count where it repeats. */
    private final Map<String, Line> labelled = new HashMap<>();

    private final Map<String, Integer> seenInBlock = new HashMap<>();
    private @Nullable Line header;
    private int blockStart;
    private long padding;
    private boolean textLabels;

    /** Whether a cell is a number, perhaps with stars, or a mark of an unknown one. */
    public static boolean isValue(String cell) {
        if (cell.isEmpty() || (Character.isLetter(cell.charAt(0)) && !CellWords.isMissing(cell))) {
            return false;
        }
        return !Double.isNaN(Numerals.parse(cell))
                || CellWords.isMissing(cell)
                || NumberText.parse(cell, null).isPresent()
                || MarkedNumber.parse(cell, null).filter(MarkedNumber::hasStars).isPresent();
    }

    public static List<String> words(String line) {
        return WORD.matcher(line).results().map(MatchResult::group).toList();
    }

    /** The number of values with which some words end. */
    public static int lastValues(List<String> words) {
        int count = 0;
        while (count < words.size() && isValue(words.get(words.size() - 1 - count))) {
            count++;
        }
        return count;
    }

    /** Whether a line ends in several values, as a row does and a title or a note does not. */
    public static boolean endsInValues(String line) {
        return lastValues(words(line)) > 1;
    }

    /** A line of cells, each of which is read for what it looks like. */
    public void add(int index, List<String> cells) {
        lines.add(new Line(index + 1, new ArrayList<>(cells), false));
    }

    /** A line of cells that are names, whatever they look like. */
    public void addHeadings(int index, List<String> names) {
        lines.add(new Line(index + 1, new ArrayList<>(names), true));
    }

    /** Starts the next block of a table whose rows have labels, with the names of its columns. */
    public void startBlock(int index, String corner, List<String> names) {
        if (header == null) {
            header = new Line(
                    index + 1, new ArrayList<>(List.of(corner)), !names.stream().allMatch(PrintedTable::isValue));
            lines.add(header);
        }
        blockStart = header.cells().size();
        header.cells().addAll(names);
        seenInBlock.clear();
    }

    /** Adds a row to the block, beside the row of the same label in the blocks before. */
    public void addToBlock(int index, String label, List<String> values) {
        Line row = labelled.computeIfAbsent(label + "\n" + seenInBlock.merge(label, 1, Integer::sum), key -> {
            add(index, List.of(label));
            return lines.get(lines.size() - 1);
        });
        pad(row, blockStart);
        row.cells().addAll(values);
    }

    /** For a table in blocks whose names and labels are known to be such, even where they are numbers. */
    public void takeLabelsAsText() {
        textLabels = true;
    }

    public void warn(String message) {
        warnings.add(message);
    }

    public boolean isEmpty() {
        return lines.isEmpty();
    }

    public Grid grid(Draft draft) {
        warnings.forEach(draft::warn);
        GridBuilder grid = new GridBuilder(draft);
        Set<Line> wrapped = Collections.newSetFromMap(new IdentityHashMap<>());
        wrapped.addAll(labelled.values());
        for (Line line : lines) {
            for (int j = 0; j < line.cells().size(); j++) {
                String cell = line.cells().get(j);
                if (cell.length() > LineSplitter.LONGEST_CELL) {
                    throw Messages.atLine(
                            line.number(), Messages.quote(cell) + " is too long for a cell. Check the file's format.");
                }
                if ((line.headings() || (textLabels && (j == 0 || !wrapped.contains(line)))) && !cell.isEmpty()) {
                    grid.addText(CellWords.clean(cell));
                } else {
                    grid.add(cell.toCharArray(), cell.length(), false);
                }
            }
            for (int j = line.cells().size();
                    header != null
                            && wrapped.contains(line)
                            && j < header.cells().size();
                    j++) {
                grid.addEmpty();
            }
            grid.append(grid.endRow(line.number(), false));
        }
        // As between bars, a space separates nothing here, and a point is the usual decimal mark.
        return grid.build(Separator.PIPE, null);
    }

    /** Later blocks may lack rows, but not so many that the padding would dwarf the text. */
    private void pad(Line row, int length) {
        padding += Math.max(0, length - row.cells().size());
        if (padding > MOST_PADDING) {
            throw Messages.atLine(
                    row.number(), "the blocks of this printout do not have the same rows. Save the table as CSV.");
        }
        while (row.cells().size() < length) {
            row.cells().add("");
        }
    }
}
