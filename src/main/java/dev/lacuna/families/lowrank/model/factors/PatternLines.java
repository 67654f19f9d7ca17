package dev.lacuna.families.lowrank.model.factors;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.sets.Lines;

/**
 * The given cells of every row, or of every column. Line i has the entries from {@code starts[i]} up to {@code starts[i
 * + 1]}, and entry e is cell {@code cells[e]}, which lies on line {@code across[e]} of the other side. Each line is
 * worked on its own, so no result depends on the number of cores.
 */
public record PatternLines(int[] starts, int[] across, int[] cells) {

    /** Below about this many multiplications, waking another core costs more than it saves. */
    private static final long WORTH_SHARING = 200_000;

    private static final int SHARES = 16;

    /** A loop over a factor's width is too short to be quick, so the entries loop over strips held in registers. */
    private static final int STRIP = 5;

    /** Work on the lines from {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface Share {
        void work(int from, int to);
    }

    /** Groups the cells by the line that each lies on, keeping their order. */
    static PatternLines of(int count, int[] lineOfCell, int[] acrossOfCell) {
        Lines lines = Lines.of(lineOfCell, count);
        return new PatternLines(lines.starts(), Dense.pick(acrossOfCell, lines.members()), lines.members());
    }

    public int count() {
        return starts.length - 1;
    }

    public int length(int line) {
        return starts[line + 1] - starts[line];
    }

    /** Covers all lines, on every idle core if the work takes this many multiplications. */
    public void share(long multiplications, Share share) {
        int shares = multiplications < WORTH_SHARING ? 1 : SHARES;
        long count = count();
        Parallel.forEach(shares, k -> share.work((int) (count * k / shares), (int) (count * (k + 1) / shares)));
    }

    /** The sparse matrix that has these values in its cells, times a matrix with a row for each line across. */
    public Matrix times(double[] values, Matrix dense) {
        Matrix product = Matrix.zeros(count(), dense.columns());
        addTimes(values, dense, product);
        return product;
    }

    /** Adds {@link #times} to {@code sum}. */
    public void addTimes(double[] values, Matrix dense, Matrix sum) {
        share((long) cells.length * dense.columns(), (from, to) -> {
            for (int line = from; line < to; line++) {
                addLineTimes(line, values, dense.data(), dense.columns(), sum.data());
            }
        });
    }

    private void addLineTimes(int line, double[] values, double[] dense, int width, double[] sum) {
        int k = 0;
        for (; k + STRIP <= width; k += STRIP) {
            addStripTimes(line, values, dense, width, k, sum);
        }
        for (; k < width; k++) {
            double total = 0;
            for (int e = starts[line], end = starts[line + 1]; e < end; e++) {
                total += values[cells[e]] * dense[across[e] * width + k];
            }
            sum[line * width + k] += total;
        }
    }

    private void addStripTimes(int line, double[] values, double[] dense, int width, int first, double[] sum) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        for (int e = starts[line], end = starts[line + 1]; e < end; e++) {
            double value = values[cells[e]];
            int j = across[e] * width + first;
            s4 += value * dense[j + 4];
            s0 += value * dense[j];
            s1 += value * dense[j + 1];
            s2 += value * dense[j + 2];
            s3 += value * dense[j + 3];
        }
        int at = line * width + first;
        sum[at] += s0;
        sum[at + 1] += s1;
        sum[at + 2] += s2;
        sum[at + 3] += s3;
        sum[at + 4] += s4;
    }

    /** Writes what own · otherᵀ holds in each cell, where {@code own} has a row for each of these lines. */
    void sample(Matrix own, Matrix other, double[] out) {
        share((long) cells.length * own.columns(), (from, to) -> {
            for (int line = from; line < to; line++) {
                sampleLine(line, own.data(), other.data(), own.columns(), out);
            }
        });
    }

    private void sampleLine(int line, double[] own, double[] other, int width, double[] out) {
        int end = starts[line + 1];
        for (int e = starts[line]; e < end; e++) {
            out[cells[e]] = 0;
        }
        int k = 0;
        for (; k + STRIP <= width; k += STRIP) {
            sampleStrip(line, own, other, width, k, out);
        }
        for (; k < width; k++) {
            double factor = own[line * width + k];
            for (int e = starts[line]; e < end; e++) {
                out[cells[e]] += factor * other[across[e] * width + k];
            }
        }
    }

    private void sampleStrip(int line, double[] own, double[] other, int width, int first, double[] out) {
        int at = line * width + first;
        double u0 = own[at];
        double u1 = own[at + 1];
        double u2 = own[at + 2];
        double u3 = own[at + 3];
        double u4 = own[at + 4];
        for (int e = starts[line], end = starts[line + 1]; e < end; e++) {
            int j = across[e] * width + first;
            out[cells[e]] +=
                    u4 * other[j + 4] + (u0 * other[j] + u1 * other[j + 1]) + (u2 * other[j + 2] + u3 * other[j + 3]);
        }
    }
}
