package dev.lacuna.families.lowrank.model;

import dev.lacuna.numerics.graphs.DisjointSets;
import java.util.BitSet;

/**
 * The blocks that a table's cells link its rows and columns into. The rows are the lines from 0, and the columns follow
 * them. It is a union–find, so it holds nothing for a cell.
 */
public final class LineGroups {

    private final int rows;
    private final int lines;
    private final DisjointSets blocks;
    private final BitSet linked = new BitSet();

    public LineGroups(int rows, int columns) {
        this.rows = rows;
        lines = rows + columns;
        blocks = new DisjointSets(lines);
    }

    public void link(int row, int column) {
        linked.set(row);
        linked.set(rows + column);
        blocks.join(row, rows + column);
    }

    /** The number of blocks. A line with no cell belongs to none. */
    public long count() {
        return linked.stream().filter(line -> blocks.least(line) == line).count();
    }

    /** The lines of all blocks but the one that has the most. */
    public int[] outsideLargest() {
        int[] sizes = new int[lines];
        linked.stream().forEach(line -> sizes[blocks.least(line)]++);
        int largest = linked.stream()
                .map(blocks::least)
                .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
                .orElse(-1);
        return linked.stream().filter(line -> blocks.least(line) != largest).toArray();
    }
}
