package dev.lacuna.problem.lowrank.fit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The known cells of one row, by ascending column. Nobody writes to the arrays. */
public record KnownRow(int[] columns, double[] values) {

    /** The cells of a whole row that are not NaN. */
    public static KnownRow of(double[] row) {
        int[] columns = IntStream.range(0, row.length)
                .filter(j -> !Double.isNaN(row[j]))
                .toArray();
        return new KnownRow(
                columns, Arrays.stream(columns).mapToDouble(j -> row[j]).toArray());
    }

    public int size() {
        return columns.length;
    }

    /** Writes the known cells into a whole row that begins at {@code at}. */
    public void write(double[] out, int at) {
        for (int k = 0; k < columns.length; k++) {
            out[at + columns[k]] = values[k];
        }
    }

    /** The columns below {@code width} that are not known. No branch depends on where they lie. */
    public int[] gaps(int width) {
        int[] gaps = new int[width - size()];
        // Cell k has columns[k] − k gaps before it, so the next gap comes after at least k + 1 cells.
        for (int k = 0; k < columns.length && columns[k] - k < gaps.length; k++) {
            gaps[columns[k] - k] = k + 1;
        }
        for (int a = 0, before = 0; a < gaps.length; a++) {
            before = Math.max(before, gaps[a]);
            gaps[a] = a + before;
        }
        return gaps;
    }

    /** The row less its cell at this position. */
    public KnownRow without(int position) {
        KnownRow rest = new KnownRow(Arrays.copyOf(columns, size() - 1), Arrays.copyOf(values, size() - 1));
        System.arraycopy(columns, position + 1, rest.columns, position, rest.size() - position);
        System.arraycopy(values, position + 1, rest.values, position, rest.size() - position);
        return rest;
    }
}
