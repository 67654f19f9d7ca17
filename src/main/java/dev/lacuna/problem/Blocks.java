package dev.lacuna.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a problem's blocks, and writes them into its cells for the families that work cell by cell. */
final class Blocks {

    /** A cell with its place, value, bounds and weight, in the few copies that are alive at once. */
    private static final int HEAP_PER_CELL = 200;

    private Blocks() {}

    static void check(List<Block> blocks, Problem problem, Faults faults) {
        for (int b = 0; b < blocks.size(); b++) {
            check(blocks.get(b), "/blocks/" + b, "blocks[" + b + "]", problem, faults);
        }
        faults.throwIfAny();
        BlockRules rules = new BlockRules(problem);
        Cells cells = problem.cells();
        for (int k = 0; k < cells.size(); k++) {
            checkCell(problem, k, rules, faults);
        }
    }

    private static void check(Block block, String pointer, String name, Problem problem, Faults faults) {
        boolean weighted = !Double.isNaN(block.weight());
        if (isEmpty(block.rows()) || isEmpty(block.columns())) {
            faults.add(pointer, name + " has an empty list, and so no cell. Leave the list out to mean all.");
        } else if (!weighted && !block.bounded() && block.fixed() == null && !block.tied()) {
            faults.add(pointer, name + " says nothing of its cells. Give it fixed, weight, lower, upper or tied.");
        } else if (block.lower() > block.upper()) {
            faults.add(pointer + "/lower", name + " has its lower bound above its upper bound. Correct one of them.");
        } else if (block.tied() && !problem.constraint().semidefinite()) {
            faults.add(
                    pointer + "/tied",
                    problem.constraint().id() + " cannot use tied, which is for psd, correlation. Leave it out.");
        } else if (block.bounded() && problem.constraint().hadamard()) {
            faults.add(pointer, "The bounds of " + name + " have no use in a Hadamard matrix. Give values of 1 or -1.");
        } else if (problem.constraint() == Constraint.DISTANCE && (block.lower() < 0 || block.upper() < 0)) {
            faults.add(pointer, name + " has a negative bound, which no distance is. Give 0 or more.");
        } else if (weighted && block.weight() != 1 && problem.objective() != Objective.NEAREST) {
            faults.add(
                    pointer + "/weight",
                    "The weight of " + name
                            + " counts only under objective nearest. Ask for that, or leave the weight out.");
        } else if (weighted) {
            faults.require(
                    block.weight() > 0 && Double.isFinite(block.weight()),
                    pointer + "/weight",
                    "above 0",
                    block.weight());
        }
    }

    private static boolean isEmpty(int @Nullable [] indices) {
        return indices != null && indices.length == 0;
    }

    private static void checkCell(Problem problem, int k, BlockRules rules, Faults faults) {
        Cells cells = problem.cells();
        double lower = lower(cells, k, rules);
        double upper = upper(cells, k, rules);
        double slack = Objects.requireNonNullElse(problem.epsilon(), 0.0);
        double reach = slack + (rules.fixed(cells.row(k), cells.column(k)) ? 0 : problem.freedom(k));
        if (lower > upper || cells.value(k) + reach < lower || cells.value(k) - reach > upper) {
            faults.add(
                    "/blocks",
                    "blocks hold the cell at " + Faults.cell(problem.labels(), cells.row(k), cells.column(k))
                            + " between "
                            + Faults.show(lower) + " and " + Faults.show(upper)
                            + (lower > upper
                                    ? ", which leaves no value."
                                    : ", but it is given as " + Faults.show(cells.value(k))
                                            + " and may not move that far.")
                            + " Correct one of them, or give the cell bounds of its own.");
        }
    }

    private static double lower(Cells cells, int k, BlockRules rules) {
        return Double.isFinite(cells.lower(k)) ? cells.lower(k) : rules.lower(cells.row(k), cells.column(k));
    }

    private static double upper(Cells cells, int k, BlockRules rules) {
        return Double.isFinite(cells.upper(k)) ? cells.upper(k) : rules.upper(cells.row(k), cells.column(k));
    }

    /**
     * A one-cell block for each entry that sets a weight of 1, or frees a cell, against its blocks. Cells cannot tell
     * those from an entry that is silent.
     */
    static List<Block> withExceptions(List<Block> blocks, Constraint constraint, EntryList entries) {
        BlockRules rules = new BlockRules(constraint, blocks);
        List<Block> all = new ArrayList<>(blocks);
        for (int k = 0; k < entries.size(); k++) {
            int row = entries.row(k);
            int column = entries.column(k);
            boolean freed = entries.isFreed(k) && rules.fixed(row, column);
            boolean unweighted = entries.get(EntryList.Part.WEIGHT, k) == 1 && rules.weight(row, column) != 1;
            if (freed || unweighted) {
                all.add(new Block(
                        new int[] {row},
                        new int[] {column},
                        freed ? false : null,
                        unweighted ? 1 : Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        false));
            }
        }
        return List.copyOf(all);
    }

    /** The problem's cells and those that a block bounds, each with what its blocks say. */
    static Cells expand(Problem problem) {
        long[] places = places(problem);
        BlockRules rules = new BlockRules(problem);
        Cells own = problem.cells();
        int size = places.length;
        double[] lowers = new double[size];
        double[] uppers = new double[size];
        double[] weights = new double[size];
        Cells all = new Cells(new int[size], new int[size], new double[size], lowers, uppers, weights, new BitSet());
        int k = 0;
        for (int cell = 0; cell < size; cell++) {
            int row = (int) (places[cell] >> 32);
            int column = (int) places[cell];
            boolean held = k < own.size() && own.row(k) == row && own.column(k) == column;
            boolean valued = held && own.hasValue(k);
            all.rows()[cell] = row;
            all.columns()[cell] = column;
            all.values()[cell] = held ? own.value(k) : Double.NaN;
            lowers[cell] = held ? lower(own, k, rules) : rules.lower(row, column);
            uppers[cell] = held ? upper(own, k, rules) : rules.upper(row, column);
            weights[cell] = !valued ? 1 : own.weight(k) != 1 ? own.weight(k) : rules.weight(row, column);
            all.fixed().set(cell, valued && (own.isFixed(k) || rules.fixed(row, column)));
            k += held ? 1 : 0;
            if (lowers[cell] > uppers[cell]) {
                throw InvalidProblemException.wrong(
                        "/blocks",
                        "The bounds of two blocks leave no value for the cell at "
                                + Faults.cell(problem.labels(), row, column) + ". Correct one of them.");
            }
        }
        return new Cells(
                all.rows(),
                all.columns(),
                all.values(),
                unless(Double.NEGATIVE_INFINITY, lowers),
                unless(Double.POSITIVE_INFINITY, uppers),
                unless(1, weights),
                all.fixed());
    }

    private static double @Nullable [] unless(double usual, double[] numbers) {
        return Arrays.stream(numbers).allMatch(number -> number == usual) ? null : numbers;
    }

    /** Row and column in one long each, sorted. */
    private static long[] places(Problem problem) {
        List<Block> bounded = problem.blocks().stream().filter(Block::bounded).toList();
        Constraint kind = problem.constraint();
        double count = bounded.stream()
                .mapToDouble(block -> (double) all(block.rows(), problem.rows()).length
                        * all(block.columns(), problem.columns()).length)
                .sum();
        if (count * HEAP_PER_CELL > (double) Runtime.getRuntime().maxMemory()) {
            throw InvalidProblemException.tooLarge(
                    "/blocks",
                    String.format(
                            Locale.ROOT,
                            "blocks bound %,.0f cells, and %s holds each one, which is more than the memory allows. Bound fewer cells.",
                            count,
                            kind.id()));
        }
        Cells own = problem.cells();
        long[] places = new long[own.size() + (int) count];
        int size = 0;
        for (; size < own.size(); size++) {
            places[size] = (long) own.row(size) << 32 | own.column(size);
        }
        for (Block block : bounded) {
            int[] columns = all(block.columns(), problem.columns());
            for (int i : all(block.rows(), problem.rows())) {
                for (int j : columns) {
                    if (i != j || !kind.impliesDiagonal()) {
                        places[size++] = kind.symmetric() && i > j ? (long) j << 32 | i : (long) i << 32 | j;
                    }
                }
            }
        }
        Arrays.sort(places, 0, size);
        return IntStream.range(0, size)
                .filter(k -> k == 0 || places[k] != places[k - 1])
                .mapToLong(k -> places[k])
                .toArray();
    }

    private static int[] all(int @Nullable [] indices, int count) {
        return indices == null ? IntStream.range(0, count).toArray() : indices;
    }
}
