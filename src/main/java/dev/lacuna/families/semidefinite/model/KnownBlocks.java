package dev.lacuna.families.semidefinite.model;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for telling blocks among the fully known ones, by Cholesky factorisations that choose their own pivots. Taking
 * the smallest pivot leads soon to a singular or an indefinite block, and taking the largest to one of high rank.
 */
public final class KnownBlocks {

    private static final int SEEDS = 64;
    private static final int LARGEST_BLOCK = 300;
    private static final double OPERATIONS = 3e8;

    /** A pivot below this ends a block, whose eigenvalues then decide. */
    private static final double SMALL_PIVOT = 1e-7;

    /** A block whose rescaled eigenvalues are all above this has full rank by a wide margin. */
    private static final double CLEARLY_POSITIVE = 1e-6;

    /** Rows that are known among themselves, in ascending order, and the smallest eigenvalue of their block. */
    public record Block(int[] rows, double smallestEigenvalue) {

        /** vvᵀ for that eigenvalue's vector v, as a matrix of the model's order. */
        public Matrix lowestDirection(SemidefiniteModel model, LinearAlgebra algebra) {
            Matrix vectors =
                    algebra.eigen(Dense.block(model.lower(), rows, rows)).vectors();
            Matrix v = Matrix.zeros(1, model.order());
            for (int k = 0; k < rows.length; k++) {
                v.set(0, rows[k], vectors.get(0, k));
            }
            return Dense.gramOfColumns(v, algebra);
        }
    }

    private KnownBlocks() {}

    /** The smallest block found whose smallest eigenvalue is below {@code level}. */
    public static Optional<Block> below(double level, SemidefiniteModel model, LinearAlgebra algebra) {
        return allBelow(level, model, algebra).findFirst();
    }

    /** All such blocks found, the smallest first. */
    public static Stream<Block> allBelow(double level, SemidefiniteModel model, LinearAlgebra algebra) {
        return grown(model, -1, algebra).stream()
                .filter(block -> block.smallestEigenvalue() < level)
                .sorted(Comparator.comparingInt(block -> block.rows().length));
    }

    /** The largest definite block found. No completion has a rank below its order. */
    public static int[] definite(SemidefiniteModel model, LinearAlgebra algebra) {
        return grown(model, 1, algebra).stream()
                .filter(block -> block.smallestEigenvalue() > CLEARLY_POSITIVE * block.rows().length)
                .map(Block::rows)
                .max(Comparator.comparingInt(rows -> rows.length))
                .orElse(new int[0]);
    }

    /** Fully known blocks of two rows or more, none of which can grow, that together hold every row that is in any. */
    static List<int[]> cover(SemidefiniteModel model) {
        int[] known = IntStream.range(0, model.order())
                .filter(i -> model.isFixed(i, i))
                .toArray();
        boolean[] covered = new boolean[model.order()];
        List<int[]> blocks = new ArrayList<>();
        for (int seed : known) {
            if (!covered[seed]) {
                IntStream.Builder block = IntStream.builder().add(seed);
                for (int[] rest = partners(model, seed, known);
                        rest.length > 0;
                        rest = partners(model, rest[0], rest)) {
                    block.add(rest[0]);
                    covered[rest[0]] = true;
                }
                blocks.add(block.build().toArray());
            }
        }
        blocks.removeIf(rows -> rows.length < 2);
        return blocks;
    }

    private static int[] partners(SemidefiniteModel model, int row, int[] candidates) {
        int[] found = new int[candidates.length];
        int count = 0;
        for (int i : candidates) {
            if (i != row && model.isFixed(row, i)) {
                found[count++] = i;
            }
        }
        return Arrays.copyOf(found, count);
    }

    private static List<Block> grown(SemidefiniteModel model, int preference, LinearAlgebra algebra) {
        int n = model.order();
        int[] known = IntStream.range(0, n).filter(i -> model.isFixed(i, i)).toArray();
        int seeds = Math.min(SEEDS, known.length);
        List<Block> blocks = new ArrayList<>();
        double operations = 0;
        for (int k = 0; k < seeds && operations < OPERATIONS; k++) {
            int[] rows = grow(model, known, known[k * known.length / seeds], preference);
            Arrays.sort(rows);
            blocks.add(new Block(rows, algebra.eigenvalues(Dense.block(model.lower(), rows, rows))[0]));
            operations += (double) n * rows.length * rows.length;
        }
        return blocks;
    }

    /** Adds the row of the largest pivot, or of the smallest where the preference is −1, for as long as one is known. */
    private static int[] grow(SemidefiniteModel model, int[] known, int seed, int preference) {
        int width = Math.min(model.order(), LARGEST_BLOCK);
        double[] factor = new double[model.order() * width];
        double[] pivots = Dense.diagonal(model.lower());
        int[] candidates = known;
        int[] block = new int[width];
        int size = 0;
        for (int next = seed; next >= 0 && size < width; next = choose(candidates, pivots, preference)) {
            int row = next;
            block[size++] = row;
            if (pivots[row] < SMALL_PIVOT) {
                break;
            }
            candidates = partners(model, row, candidates);
            for (int i : candidates) {
                double explained = Vectors.dot(factor, i * width, factor, row * width, size - 1);
                double entry = (model.lower().get(row, i) - explained) / Math.sqrt(pivots[row]);
                factor[i * width + size - 1] = entry;
                pivots[i] -= entry * entry;
            }
        }
        return Arrays.copyOf(block, size);
    }

    private static int choose(int[] candidates, double[] pivots, int preference) {
        int chosen = -1;
        for (int i : candidates) {
            if (chosen < 0 || preference * pivots[i] > preference * pivots[chosen]) {
                chosen = i;
            }
        }
        return preference > 0 && chosen >= 0 && pivots[chosen] < Math.sqrt(SMALL_PIVOT) ? -1 : chosen;
    }
}
