package dev.lacuna.families.semidefinite.polish.dual;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.linalg.ResidentMatrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Dense;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Follows the leading eigenpairs of A = C + diag(y) as y changes, by a Chebyshev filter that damps the rest of the
 * spectrum. For a Ritz pair with the residual r, p(A) · u = p(θ) · u + q(A) · r, and only that small second term is
 * filtered. So single precision serves for it however many digits the pair already has.
 */
final class PositiveSubspace {

    /** The filter would magnify errors along pairs this far beyond the damped interval, so those are projected out. */
    private static final double DOMINANT = 8;

    private final ResidentMatrix centre;
    private final LinearAlgebra algebra;
    private final int n;
    private final SplittableRandom random = new SplittableRandom(0);
    private double[] y;
    private double[] values = new double[0];

    /** Orthonormal, one in each row, by ascending value. */
    private Matrix vectors;

    private Matrix residuals;
    private final Matrix[] work = new Matrix[3];

    PositiveSubspace(ResidentMatrix centre, double[] y, LinearAlgebra algebra) {
        this.centre = centre;
        this.algebra = algebra;
        this.y = y.clone();
        n = y.length;
        vectors = Matrix.zeros(0, n);
        residuals = vectors;
        release();
    }

    /** Gives up the work space, until it is next needed. */
    void release() {
        Arrays.fill(work, Matrix.zeros(0, n));
    }

    double[] values() {
        return values;
    }

    Matrix vectors() {
        return vectors;
    }

    /** ‖A · u − θ · u‖ for pair k. */
    double residual(int k) {
        return Math.sqrt(Vectors.dot(residuals.data(), k * n, residuals.data(), k * n, n));
    }

    /** Adds the same number to every y, which changes no vector. */
    void shift(double by) {
        Arrays.setAll(y, i -> y[i] + by);
        Arrays.setAll(values, k -> values[k] + by);
    }

    /** Drops all but so many of the leading pairs. */
    void keep(int count) {
        int first = values.length - count;
        values = Arrays.copyOfRange(values, first, values.length);
        vectors = Dense.scaledRows(vectors, first, count, k -> 1);
        residuals = Dense.scaledRows(residuals, first, count, k -> 1);
    }

    /** Adds so many pairs, from random vectors times A less this level. False if they add nothing. */
    boolean grow(int count, double level) {
        Matrix noise = Matrix.zeros(count, n);
        Arrays.setAll(noise.data(), at -> random.nextDouble() - 0.5);
        Matrix fresh = Matrix.zeros(count, n);
        apply(noise, level, true, fresh);
        Matrix span = Matrix.zeros(values.length + count, n);
        System.arraycopy(vectors.data(), 0, span.data(), 0, vectors.data().length);
        System.arraycopy(fresh.data(), 0, span.data(), vectors.data().length, fresh.data().length);
        return rayleighRitz(span, true);
    }

    /**
     * Moves to new multipliers and improves the pairs. False where their vectors have become dependent.
     *
     * @param low a level below every eigenvalue
     * @param high the level up to which they are damped
     * @param rough whether seven digits of the pairs will do
     */
    boolean refine(double[] next, double low, double high, int degree, boolean rough) {
        int m = values.length;
        double middle = (low + high) / 2;
        double reach = (high - low) / 2;
        double[] place = Dense.tabulate(m, k -> Math.max(1, (values[k] - middle) / reach));
        int dominant = (int) Arrays.stream(place).filter(t -> t > DOMINANT).count();
        Matrix avoided = Dense.scaledRows(vectors, m - dominant, dominant, k -> 1);
        double[] change = Dense.tabulate(n, i -> next[i] - y[i]);
        y = next.clone();
        for (int k = 0; k < m; k++) {
            addRow(change, Math.max(0, high - values[k]), vectors, k, residuals);
        }
        avoid(avoided, residuals);

        // s(j + 1) = 2 Â s(j) − s(j − 1) + 2 T(j) r, for Â = (A − middle) / reach and Chebyshev's T(j) at each place.
        Matrix before = work(0, m);
        Matrix now = work(1, m);
        Matrix image = work(2, m);
        Arrays.fill(before.data(), 0);
        System.arraycopy(residuals.data(), 0, now.data(), 0, m * n);
        double[] earlier = Dense.tabulate(m, k -> 1);
        double[] gain = place.clone();
        for (int j = 1; j < degree; j++) {
            apply(now, middle, true, image);
            avoid(avoided, image);
            for (int k = 0; k < m; k++) {
                recur(2 / reach, image.data(), 2 * gain[k], residuals.data(), before.data(), k * n, (k + 1) * n);
                double following = 2 * place[k] * gain[k] - earlier[k];
                earlier[k] = gain[k];
                gain[k] = following;
            }
            Matrix spare = before;
            before = now;
            now = spare;
        }
        Arrays.fill(before.data(), 0);
        for (int k = 0; k < m; k++) {
            recur(1, vectors.data(), 1 / (reach * gain[k]), now.data(), before.data(), k * n, (k + 1) * n);
        }
        return rayleighRitz(before, rough);
    }

    private Matrix work(int index, int rows) {
        work[index] = sized(work[index], rows);
        return work[index];
    }

    private Matrix sized(Matrix old, int rows) {
        return old.rows() == rows && rows > 0 ? old : Matrix.zeros(rows, n);
    }

    private static void recur(double a, double[] first, double b, double[] second, double[] older, int from, int to) {
        for (int at = from; at < to; at++) {
            older[at] = a * first[at] + b * second[at] - older[at];
        }
    }

    /** Adds row k, times the diagonal less a level, to the same row of the sum. */
    private void addRow(double[] diagonal, double level, Matrix rows, int k, Matrix sum) {
        double[] in = rows.data();
        double[] out = sum.data();
        int start = k * n;
        for (int i = 0; i < diagonal.length; i++) {
            out[start + i] += (diagonal[i] - level) * in[start + i];
        }
    }

    /** Writes rows · (A − level). */
    private void apply(Matrix rows, double level, boolean rough, Matrix out) {
        if (rough) {
            centre.timesRoughly(rows, out);
        } else {
            centre.times(rows, out);
        }
        for (int k = 0; k < rows.rows(); k++) {
            addRow(y, level, rows, k, out);
        }
    }

    private void avoid(Matrix avoided, Matrix rows) {
        if (avoided.rows() > 0) {
            algebra.multiply(-1, algebra.multiply(rows, false, avoided, true), false, avoided, false, 1, rows);
        }
    }

    private boolean rayleighRitz(Matrix span, boolean rough) {
        int m = span.rows();
        Matrix image = work(2, m);
        apply(span, 0, rough, image);
        Matrix gram = Matrix.zeros(m, m);
        Matrix projected = Matrix.zeros(m, m);
        Parallel.both(
                () -> algebra.multiply(1, span, false, span, true, 0, gram),
                () -> algebra.multiply(1, span, false, image, true, 0, projected));
        Matrix lower = Vectors.isFinite(gram.data()) ? algebra.cholesky(gram) : null;
        if (lower == null) {
            return false;
        }
        Matrix inverse = algebra.invertFactor(lower);
        Matrix reduced = Dense.congruence(projected, inverse, false, algebra);
        Eigen small = rough ? algebra.roughEigen(reduced) : algebra.eigen(reduced);
        Matrix turn = algebra.multiply(small.vectors(), inverse);
        values = small.values();
        vectors = sized(vectors, m);
        residuals = sized(residuals, m);
        Parallel.both(
                () -> algebra.multiply(1, turn, false, span, false, 0, vectors),
                () -> algebra.multiply(1, turn, false, image, false, 0, residuals));
        double[] none = new double[n];
        for (int k = 0; k < m; k++) {
            addRow(none, values[k], vectors, k, residuals);
        }
        return true;
    }
}
