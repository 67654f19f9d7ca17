package dev.lacuna.sets;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Svd;
import java.util.Arrays;

/**
 * With X = UΣVᵀ, keeps the {@code rank} largest singular values and lowers each by {@code threshold}: P(X) = U · max(Σᵣ
 * − threshold, 0) · Vᵀ. With a threshold of 0 that is a nearest matrix of at most that rank. Above 0 it is the proximal
 * map of threshold · ‖X‖_* among such matrices.
 */
public record LowRank(int rows, int columns, int rank, double threshold, LinearAlgebra algebra) implements Projection {

    @Override
    public void project(double[] x, double[] out) {
        Svd svd = algebra.svd(new Matrix(rows, columns, x));
        int kept = kept(svd.values(), rank, threshold);
        Matrix left = Matrix.zeros(rows, kept);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < kept; k++) {
                left.set(i, k, svd.u().get(i, k) * (svd.values()[k] - threshold));
            }
        }
        Matrix right = new Matrix(kept, columns, Arrays.copyOf(svd.vt().data(), kept * columns));
        algebra.multiply(1, left, false, right, false, 0, new Matrix(rows, columns, out));
    }

    /** How many of these singular values, in descending order, stay above zero. */
    public static int kept(double[] values, int rank, double threshold) {
        int kept = 0;
        while (kept < Math.min(rank, values.length) && values[kept] > threshold) {
            kept++;
        }
        return kept;
    }
}
