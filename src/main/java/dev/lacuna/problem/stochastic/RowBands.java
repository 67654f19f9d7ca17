package dev.lacuna.problem.stochastic;

import dev.lacuna.linalg.Parallel;
import dev.lacuna.linalg.Vectors;

/**
 * The rows of a table in bands for the idle cores. The split depends on the shape alone, so sums come out the same under
 * any load.
 */
public record RowBands(int rows, int columns) {

    /** Every band but the last has a multiple of this many rows. */
    public static final int ABREAST = 4;

    private static final int WORTH_SHARING = 200_000;
    private static final int BANDS = 8;

    /** Work on the rows from {@code first} up to {@code beyond}, which may add to the band's own sums for the columns. */
    @FunctionalInterface
    public interface Work {
        void on(int first, int beyond, double[][] sums);
    }

    /** Whether a pass over the cells takes long enough to be shared. */
    public boolean large() {
        return (long) rows * columns >= WORTH_SHARING;
    }

    /** Does the work on every band, and adds up the bands' sums, of which each column has so many. */
    public double[][] gather(int kinds, Work work) {
        int bands = large() ? BANDS : 1;
        int height = (rows / bands / ABREAST + 1) * ABREAST;
        double[][][] sums = new double[bands][kinds][columns];
        Parallel.forEach(bands, k -> work.on(k * height, Math.min(rows, (k + 1) * height), sums[k]));
        for (int k = 1; k < bands; k++) {
            for (int kind = 0; kind < kinds; kind++) {
                Vectors.addScaled(1, sums[k][kind], sums[0][kind]);
            }
        }
        return sums[0];
    }
}
