package dev.lacuna.problem.lowrank.fit;

import dev.lacuna.numerics.dense.PackedCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows that are worked on side by side, one in each lane. A single row's loops are too short for the processor's vector
 * instructions, but a loop over the lanes is not. Rows with more gaps come first, so those that have an a-th gap are the
 * first so many. No lane's numbers depend on which other rows are with it.
 *
 * @param indices the row in each lane
 */
public record RowLanes(Rows rows, int[] indices) {

    private static final int MOST_LANES = 256;

    /** Rows with many gaps get fewer lanes, so that their factors together hold no more numbers than this. */
    private static final int MOST_NUMBERS = 1 << 19;

    public int size() {
        return indices.length;
    }

    int mostGaps() {
        return rows.gapCount(indices[0]);
    }

    /**
     * Rows in flat arrays, from which lanes are quick to fill.
     *
     * @param values row after row, with 0 in the gaps
     * @param gaps those of row i lie from {@code firstGaps[i]} up to {@code firstGaps[i + 1]}
     */
    public record Rows(int width, double[] values, int[] gaps, int[] firstGaps) {

        public static Rows of(List<KnownRow> known, int width) {
            int[] firstGaps = new int[known.size() + 1];
            for (int i = 0; i < known.size(); i++) {
                firstGaps[i + 1] = firstGaps[i] + width - known.get(i).size();
            }
            double[] values = new double[Math.multiplyExact(known.size(), width)];
            int[] gaps = new int[firstGaps[known.size()]];
            for (int i = 0; i < known.size(); i++) {
                known.get(i).write(values, i * width);
                System.arraycopy(known.get(i).gaps(width), 0, gaps, firstGaps[i], firstGaps[i + 1] - firstGaps[i]);
            }
            return new Rows(width, values, gaps, firstGaps);
        }

        public int size() {
            return firstGaps.length - 1;
        }

        int gapCount(int row) {
            return firstGaps[row + 1] - firstGaps[row];
        }

        /** Which of a row's gaps is in this variable. The guess is tried first. */
        int gapNumber(int row, int variable, int guess) {
            int first = firstGaps[row];
            return guess < gapCount(row) && gaps[first + guess] == variable
                    ? guess
                    : Arrays.binarySearch(gaps, first, firstGaps[row + 1], variable) - first;
        }

        /** All rows, in as few batches as will do. */
        public List<RowLanes> batches() {
            return batches(IntStream.range(0, size()).toArray());
        }

        /** The same for some of them. */
        public List<RowLanes> batches(int[] chosen) {
            int[] sorted = byFallingGaps(chosen);
            List<RowLanes> batches = new ArrayList<>();
            int from = 0;
            while (from < sorted.length) {
                int triangle = PackedCholesky.length(gapCount(sorted[from]));
                int most = Math.min(MOST_LANES, MOST_NUMBERS / (triangle + 1) + 1);
                int left = sorted.length - from;
                int lanes = left / ((left - 1) / most + 1);
                batches.add(new RowLanes(this, Arrays.copyOfRange(sorted, from, from + lanes)));
                from += lanes;
            }
            return batches;
        }

        private int[] byFallingGaps(int[] chosen) {
            int[] next = new int[width + 2];
            for (int row : chosen) {
                next[width - gapCount(row) + 1]++;
            }
            for (int known = 0; known <= width; known++) {
                next[known + 1] += next[known];
            }
            int[] sorted = new int[chosen.length];
            for (int row : chosen) {
                sorted[next[width - gapCount(row)]++] = row;
            }
            return sorted;
        }
    }
}
