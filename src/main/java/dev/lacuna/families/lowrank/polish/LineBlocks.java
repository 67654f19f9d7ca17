package dev.lacuna.families.lowrank.polish;

import dev.lacuna.families.lowrank.model.LowRankTask;
import dev.lacuna.families.lowrank.model.factors.PatternLines;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.dense.PackedCholesky;
import java.util.Arrays;

/**
 * The normal equations of each line's own least-squares problem, Bᵢ = Σⱼ cᵢⱼ vⱼvⱼᵀ + ridge · I over its given cells,
 * held as packed Cholesky factors.
 */
public final class LineBlocks {

    /** A line with fewer cells than unknowns has a singular block, so each diagonal entry grows by this share. */
    private static final double JITTER = 1e-11;

    /** So many of a line's vectors are gathered at a time, and then lie side by side in the first cache. */
    private static final int BATCH = 136;

    /** It asks whether to give up once in so many lines. */
    private static final int LINES_A_LOOK = 32;

    private final PatternLines lines;
    private final int width;
    private final int packed;
    private final double[] factors;

    public LineBlocks(PatternLines lines, int width) {
        this.lines = lines;
        this.width = width;
        packed = (int) packedLength(width);
        factors = new double[Math.multiplyExact(lines.count(), packed)];
    }

    public static long packedLength(int width) {
        return (long) width * (width + 1) / 2;
    }

    int width() {
        return width;
    }

    /** Forms and factors every block, from each cell's c and the other side's vectors. It gives up if told to stop. */
    public void factor(double[] curvature, Matrix other, double ridge, LowRankTask task) {
        lines.share((long) packed * (curvature.length + (long) lines.count() * width), (from, to) -> {
            int even = width + width % 2;
            double[] gathered = new double[even * BATCH];
            double[] block = new double[even * even];
            for (int line = from; line < to && (line % LINES_A_LOOK != 0 || !task.abandoned()); line++) {
                Arrays.fill(block, 0);
                int end = lines.starts()[line + 1];
                for (int e = lines.starts()[line]; e < end; e += BATCH) {
                    int count = Math.min(BATCH, end - e);
                    gather(e, count, curvature, other.data(), gathered);
                    addProducts(gathered, count, even, block);
                }
                decompose(block, even, ridge, line * packed);
            }
        });
    }

    /** Writes √c · v for each entry as a column. Four go at a time, since the loop over the width is so short. */
    private void gather(int first, int count, double[] curvature, double[] other, double[] gathered) {
        int[] across = lines.across();
        int[] cells = lines.cells();
        int last = first + count - 1;
        for (int e = 0; e < count; e += 4) {
            int e1 = Math.min(first + e + 1, last);
            int e2 = Math.min(first + e + 2, last);
            int e3 = Math.min(first + e + 3, last);
            double r0 = Math.sqrt(curvature[cells[first + e]]);
            double r1 = Math.sqrt(curvature[cells[e1]]);
            double r2 = Math.sqrt(curvature[cells[e2]]);
            double r3 = Math.sqrt(curvature[cells[e3]]);
            int j0 = across[first + e] * width;
            int j1 = across[e1] * width;
            int j2 = across[e2] * width;
            int j3 = across[e3] * width;
            for (int k = 0; k < width; k++) {
                int at = k * BATCH + e;
                gathered[at + 3] = r3 * other[j3 + k];
                gathered[at] = r0 * other[j0 + k];
                gathered[at + 1] = r1 * other[j1 + k];
                gathered[at + 2] = r2 * other[j2 + k];
            }
        }
    }

    /** Adds to the lower triangle in tiles of two by two, which halves the loads. */
    private static void addProducts(double[] gathered, int count, int even, double[] block) {
        for (int a = 0; a < even; a += 2) {
            for (int b = 0; b <= a; b += 2) {
                double s00 = 0;
                double s01 = 0;
                double s10 = 0;
                double s11 = 0;
                for (int e = 0; e < count; e++) {
                    double a0 = gathered[a * BATCH + e];
                    double a1 = gathered[a * BATCH + BATCH + e];
                    double b0 = gathered[b * BATCH + e];
                    double b1 = gathered[b * BATCH + BATCH + e];
                    s00 += a0 * b0;
                    s01 += a0 * b1;
                    s10 += a1 * b0;
                    s11 += a1 * b1;
                }
                block[a * even + b] += s00;
                block[a * even + b + 1] += s01;
                block[(a + 1) * even + b] += s10;
                block[(a + 1) * even + b + 1] += s11;
            }
        }
    }

    private void decompose(double[] block, int stride, double ridge, int at) {
        for (int a = 0, row = at; a < width; row += ++a) {
            System.arraycopy(block, a * stride, factors, row, a);
            factors[row + a] = block[a * stride + a] * (1 + JITTER) + ridge;
        }
        PackedCholesky.factor(factors, at, width);
    }

    /** The least pivot of any block, which is about 0 where one is singular. */
    double leastPivot() {
        double least = Double.POSITIVE_INFINITY;
        for (int line = 0; line < lines.count(); line++) {
            for (int a = 0; a < width; a++) {
                double reciprocalRoot = factors[line * packed + PackedCholesky.length(a) + a];
                least = Math.min(least, reciprocalRoot > 0 ? 1 / (reciprocalRoot * reciprocalRoot) : 0);
            }
        }
        return least;
    }

    /** Every line's factor, one after another. */
    double[] factors() {
        return factors;
    }

    /** Bᵢ⁻¹ times each row i. */
    public Matrix solve(Matrix right) {
        Matrix solution = right.copy();
        lines.share(2L * factors.length, (from, to) -> {
            for (int line = from; line < to; line++) {
                PackedCholesky.solve(factors, line * packed, width, solution.data(), line * width);
            }
        });
        return solution;
    }
}
