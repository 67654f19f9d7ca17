package dev.lacuna.problem.semidefinite;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.graphs.DisjointSets;
import dev.lacuna.problem.Block;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a problem leaves each cell of the upper triangle: an interval, and the cells that it is tied to. */
public final class AllowedCells {

    private final Problem problem;
    private final int n;
    private final List<TiedCells> ties = new ArrayList<>();

    /** For each cell, its tie's index plus one and its position there. Empty without ties. */
    private final int[] tie;

    private final int[] position;

    public AllowedCells(Problem problem) {
        this.problem = problem;
        n = problem.rows();
        if (problem.objective() == Objective.SHRINK) {
            Stream.of(towardTarget()).filter(cells -> cells.size() > 0).forEach(cells -> ties.add(bounded(cells)));
        } else if (hasSharedValues(problem)) {
            sharedValues().forEach(cells -> ties.add(bounded(cells)));
        }
        tie = new int[ties.isEmpty() ? 0 : n * n];
        position = new int[tie.length];
        for (int t = 0; t < ties.size(); t++) {
            TiedCells cells = ties.get(t);
            for (int k = 0; k < cells.size(); k++) {
                tie[cells.rows()[k] * n + cells.columns()[k]] = t + 1;
                position[cells.rows()[k] * n + cells.columns()[k]] = k;
            }
        }
    }

    /** Whether a tied block or the Toeplitz structure was asked for. */
    public static boolean hasSharedValues(Problem problem) {
        return problem.get(SemidefiniteFields.STRUCTURE) == MatrixStructure.TOEPLITZ
                || problem.blocks().stream().anyMatch(Block::tied);
    }

    /** Whether every value off the diagonal may move without limit, as in a plain repair. It takes no look at the cells to tell. */
    public static boolean holdsNothing(Problem problem) {
        Cells cells = problem.cells();
        return problem.objective() == Objective.NEAREST
                && problem.epsilon() == null
                && cells.lowers() == null
                && cells.uppers() == null
                && cells.fixed().isEmpty()
                && !hasSharedValues(problem);
    }

    /** No cell is in two. Where what is given of its cells disagrees, a tie's interval is empty. */
    public List<TiedCells> ties() {
        return ties;
    }

    /** The index of a cell's tie, or −1. */
    public int tieOf(int row, int column) {
        return tie.length == 0 ? -1 : tie[row * n + column] - 1;
    }

    public double least(int row, int column) {
        return tieOf(row, column) < 0 ? ownLeast(row, column) : end(row, column, -1);
    }

    public double most(int row, int column) {
        return tieOf(row, column) < 0 ? ownMost(row, column) : end(row, column, 1);
    }

    /** For each row, the root of the most that its variance has above the floor. */
    public double[] reach() {
        return IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt(Math.max(0, most(i, i) - problem.minEigenvalue())))
                .toArray();
    }

    private double end(int row, int column, int side) {
        TiedCells cells = ties.get(tieOf(row, column));
        int k = position[row * n + column];
        return cells.value(k, side * cells.slope()[k] > 0 ? cells.most() : cells.least());
    }

    /** The least that a cell may hold, its tie aside. */
    public double ownLeast(int row, int column) {
        int k = problem.cells().find(row, column);
        return isImplied(row, column) ? 1 : k < 0 ? Double.NEGATIVE_INFINITY : problem.least(k);
    }

    public double ownMost(int row, int column) {
        int k = problem.cells().find(row, column);
        return isImplied(row, column) ? 1 : k < 0 ? Double.POSITIVE_INFINITY : problem.most(k);
    }

    private boolean isImplied(int row, int column) {
        return row == column && problem.constraint() == Constraint.CORRELATION;
    }

    private TiedCells bounded(TiedCells cells) {
        double least = cells.least();
        double most = cells.most();
        for (int k = 0; k < cells.size(); k++) {
            double below = ownLeast(cells.rows()[k], cells.columns()[k]) - cells.offset()[k];
            double above = ownMost(cells.rows()[k], cells.columns()[k]) - cells.offset()[k];
            double slope = cells.slope()[k];
            if (slope != 0) {
                least = Math.max(least, Math.min(below / slope, above / slope));
                most = Math.min(most, Math.max(below / slope, above / slope));
            } else if (below > 0 || above < 0) {
                return cells.between(1, 0);
            }
        }
        return cells.between(least, most);
    }

    private TiedCells towardTarget() {
        Cells given = problem.cells();
        Matrix target = problem.get(SemidefiniteFields.TARGET);
        int[] valued = IntStream.range(0, given.size())
                .filter(k -> given.hasValue(k) && !isImplied(given.row(k), given.column(k)))
                .toArray();
        IntToDoubleFunction slope = k -> {
            int i = given.row(k);
            int j = given.column(k);
            boolean stays = given.isFixed(k) || (i == j && problem.keepDiagonal());
            return stays ? 0 : (target != null ? target.get(i, j) : i == j ? 1 : 0) - given.value(k);
        };
        return new TiedCells(
                Arrays.stream(valued).map(given::row).toArray(),
                Arrays.stream(valued).map(given::column).toArray(),
                Arrays.stream(valued).mapToDouble(given::value).toArray(),
                Arrays.stream(valued).mapToDouble(slope).toArray(),
                0,
                1);
    }

    /** Rules that meet in a cell join their ties.  */
    private List<TiedCells> sharedValues() {
        DisjointSets tied = new DisjointSets(n * n);
        if (problem.get(SemidefiniteFields.STRUCTURE) == MatrixStructure.TOEPLITZ) {
            IntStream.range(0, n * n)
                    .filter(at -> at / n <= at % n && !isImplied(at / n, at % n))
                    .forEach(at -> tied.join(at, at % n - at / n));
        }
        problem.blocks().stream().filter(Block::tied).forEach(block -> join(block, tied));
        Map<Integer, IntStream.Builder> members = new TreeMap<>();
        for (int at = 0; at < n * n; at++) {
            if (tied.least(at) != at) {
                members.computeIfAbsent(
                                tied.least(at), root -> IntStream.builder().add(root))
                        .add(at);
            }
        }
        return members.values().stream()
                .map(found -> sharing(found.build().toArray()))
                .toList();
    }

    private void join(Block block, DisjointSets tied) {
        int[] all = IntStream.range(0, n).toArray();
        int first = -1;
        for (int i : Objects.requireNonNullElse(block.rows(), all)) {
            for (int j : Objects.requireNonNullElse(block.columns(), all)) {
                if (i != j) {
                    int cell = Math.min(i, j) * n + Math.max(i, j);
                    first = first < 0 ? cell : first;
                    tied.join(first, cell);
                }
            }
        }
    }

    private TiedCells sharing(int[] cells) {
        return new TiedCells(
                Arrays.stream(cells).map(at -> at / n).toArray(),
                Arrays.stream(cells).map(at -> at % n).toArray(),
                new double[cells.length],
                Arrays.stream(cells).mapToDouble(at -> 1).toArray(),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY);
    }
}
