package dev.lacuna.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a problem's blocks say of each cell, found without holding anything for a cell. */
public final class BlockRules {

    /** A block's side of a cell: the sorted rows that it has in one column, or null for all. */
    private record Strip(Block block, int @Nullable [] rows) {

        boolean has(int row) {
            return rows == null || Arrays.binarySearch(rows, row) >= 0;
        }
    }

    private final Constraint constraint;
    private final List<Strip> inEveryColumn = new ArrayList<>();
    private final Map<Integer, List<Strip>> byColumn = new HashMap<>();

    public BlockRules(Problem problem) {
        this(problem.constraint(), problem.blocks());
    }

    BlockRules(Constraint constraint, List<Block> blocks) {
        this.constraint = constraint;
        for (Block block : blocks) {
            add(block, block.rows(), block.columns());
            if (constraint.symmetric()) {
                add(block, block.columns(), block.rows());
            }
        }
    }

    private void add(Block block, int @Nullable [] rows, int @Nullable [] columns) {
        Strip strip = new Strip(
                block, rows == null ? null : Arrays.stream(rows).sorted().toArray());
        if (columns == null) {
            inEveryColumn.add(strip);
            byColumn.values().forEach(strips -> strips.add(strip));
            return;
        }
        for (int column : columns) {
            byColumn.computeIfAbsent(column, first -> new ArrayList<>(inEveryColumn))
                    .add(strip);
        }
    }

    /** The largest lower bound of a cell's blocks, or −∞. */
    public double lower(int row, int column) {
        double lower = Double.NEGATIVE_INFINITY;
        for (Strip strip : strips(row, column)) {
            lower = strip.block().lower() > lower && strip.has(row)
                    ? strip.block().lower()
                    : lower;
        }
        return lower;
    }

    /** The least upper bound of a cell's blocks, or +∞. */
    public double upper(int row, int column) {
        double upper = Double.POSITIVE_INFINITY;
        for (Strip strip : strips(row, column)) {
            upper = strip.block().upper() < upper && strip.has(row)
                    ? strip.block().upper()
                    : upper;
        }
        return upper;
    }

    /** The weight of the last of a cell's blocks that has one, or 1. */
    public double weight(int row, int column) {
        double weight = 1;
        for (Strip strip : strips(row, column)) {
            weight = !Double.isNaN(strip.block().weight()) && strip.has(row)
                    ? strip.block().weight()
                    : weight;
        }
        return weight;
    }

    /** Whether the last of a cell's blocks that says so fixes it. */
    public boolean fixed(int row, int column) {
        boolean fixed = false;
        for (Strip strip : strips(row, column)) {
            Boolean said = strip.block().fixed();
            fixed = (said != null && strip.has(row)) ? said : fixed;
        }
        return fixed;
    }

    /** A diagonal that the kind implies is no block's. */
    private List<Strip> strips(int row, int column) {
        return row == column && constraint.impliesDiagonal() ? List.of() : byColumn.getOrDefault(column, inEveryColumn);
    }
}
