package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Driver;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the negative eigenpairs of C + Y where they are few, by block Lanczos: Rayleigh–Ritz on a basis that grows by
 * the residuals. The basis and its product with C carry over from one Y to the next, so later calls add little. It can
 * miss an eigenvalue, which the check of the answer then shows.
 */
final class NegativeSubspace {

    private static final int FIRST_BLOCK = 8;

    /** Beyond a basis of one vector in this many, a full decomposition is the quicker. */
    private static final int BASIS_SHARE = 6;

    private static final int NEGATIVES_SHARE = 50;

    /** The lowest pair above zero need only be known to this share of its value, to show that it is above zero. */
    private static final double GUARD = 0.05;

    /** Of unit residuals, a combination with a squared length below this adds nothing new. */
    private static final double DEPENDENT = 1e-10;

    private final DualCells cells;
    private final LinearAlgebra algebra;
    private final Driver driver;
    private final int n;
    private Matrix basis;
    private Matrix image;

    NegativeSubspace(DualCells cells, LinearAlgebra algebra, Driver driver) {
        this.cells = cells;
        this.algebra = algebra;
        this.driver = driver;
        n = cells.centre().rows();
        basis = Matrix.zeros(n, 0);
        image = basis;
        extend(new Matrix(
                n,
                FIRST_BLOCK,
                new SplittableRandom(0).doubles((long) n * FIRST_BLOCK, -1, 1).toArray()));
    }

    /**
     * Every Ritz pair, the negative ones with residuals below {@code accuracy} times the largest value. Null where they are
     * too many, or too slow to find.
     */
    @Nullable
    Spectrum of(double[] y, double accuracy) {
        while (basis.columns() * BASIS_SHARE <= n && !driver.interrupted()) {
            Matrix product = Dense.plus(image, 1, cells.pattern().times(y, basis));
            Matrix projected = algebra.multiply(basis, true, product, false);
            projected.symmetrise();
            Eigen ritz = algebra.eigen(projected);
            int negatives = (int)
                    Arrays.stream(ritz.values()).filter(value -> value < 0).count();
            if (negatives * NEGATIVES_SHARE > n) {
                return null;
            }
            Matrix residuals = unconverged(
                    ritz,
                    product,
                    Math.min(basis.columns(), Math.max(FIRST_BLOCK, negatives + 2)),
                    negatives,
                    accuracy);
            if (residuals.columns() == 0) {
                return new Spectrum(
                        ritz.values(), algebra.multiply(basis, false, ritz.vectors(), true), Spectrum.Extent.NEGATIVE);
            } else if (!extend(residuals)) {
                return null;
            }
        }
        return null;
    }

    /** The unit residuals of the lowest pairs, or none once the negative ones and the next have converged. */
    private Matrix unconverged(Eigen ritz, Matrix product, int count, int negatives, double accuracy) {
        double[] values = ritz.values();
        Matrix residuals = algebra.multiply(Dense.scaledRows(ritz.vectors(), 0, count, k -> 1), false, product, true);
        algebra.multiply(
                -1, Dense.scaledRows(ritz.vectors(), 0, count, k -> values[k]), false, basis, true, 1, residuals);
        double[] lengths = Dense.tabulate(count, k -> Vectors.norm(residuals.row(k)));
        double allowed = accuracy * Vectors.maxAbs(values);
        int[] open = IntStream.range(0, count)
                .filter(k -> lengths[k] > Math.max(allowed, GUARD * values[k]))
                .toArray();
        if (open.length == 0 || open[0] > negatives) {
            return Matrix.zeros(n, 0);
        }
        Matrix chosen = Dense.block(residuals, open, IntStream.range(0, n).toArray());
        return Dense.scaledRows(chosen, 0, open.length, k -> 1 / lengths[open[k]])
                .transpose();
    }

    /** Adds what is new in these columns to the basis, and tells whether anything was. */
    private boolean extend(Matrix columns) {
        Matrix fresh = columns;
        // A second pass removes what rounding in the first left behind.
        for (int pass = 0; pass < 2 && fresh.columns() > 0; pass++) {
            if (basis.columns() > 0) {
                algebra.multiply(-1, basis, false, algebra.multiply(basis, true, fresh, false), false, 1, fresh);
            }
            Eigen axes = algebra.eigen(Dense.gramOfColumns(fresh, algebra));
            double[] values = axes.values();
            int dropped = (int)
                    Arrays.stream(values).filter(value -> value < DEPENDENT).count();
            Matrix whitening =
                    Dense.scaledRows(axes.vectors(), dropped, values.length - dropped, k -> 1 / Math.sqrt(values[k]));
            fresh = algebra.multiply(fresh, false, whitening, true);
        }
        basis = beside(basis, fresh);
        image = beside(image, centreTimes(fresh));
        return fresh.columns() > 0;
    }

    /** So thin a product takes less time here than C would to be copied to the native library. */
    private Matrix centreTimes(Matrix thin) {
        double[] centre = cells.centre().data();
        double[] columns = thin.transpose().data();
        Matrix product = Matrix.zeros(n, thin.columns());
        Parallel.forEach(n, i -> {
            for (int k = 0; k < product.columns(); k++) {
                product.set(i, k, Vectors.dot(centre, i * n, columns, k * n, n));
            }
        });
        return product;
    }

    private Matrix beside(Matrix left, Matrix right) {
        int width = left.columns() + right.columns();
        Matrix both = Matrix.zeros(n, width);
        for (int i = 0; i < n; i++) {
            System.arraycopy(left.data(), i * left.columns(), both.data(), i * width, left.columns());
            System.arraycopy(
                    right.data(), i * right.columns(), both.data(), i * width + left.columns(), right.columns());
        }
        return both;
    }
}
