package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.DouglasRachford;
import dev.lacuna.methods.Splitting;
import dev.lacuna.problem.Method;
import dev.lacuna.sets.Projection;
import dev.lacuna.sets.SemidefiniteCone;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The semidefinite matrices Qᵀ · R · Q that live on the span of Q's orthonormal rows. Where a fixed block is singular,
 * every completion lies in such a face, and has there the interior that it lacks in the whole cone.
 */
record Face(Matrix basis, LinearAlgebra algebra) {

    /** An eigenvalue below this share of the largest counts as zero. */
    private static final double ZERO = 0.1 * SemidefiniteCheck.EIGENVALUE_SLACK;

    private static final int EXPOSING_STEPS = 300;
    private static final int EXPOSING_PERIOD = 20;

    /** The face that the null vectors of the fixed blocks leave, or null where they have none. */
    static @Nullable Face ofFixedBlocks(Instance instance, LinearAlgebra algebra) {
        int n = instance.order();
        Matrix excluded = null;
        for (int[] rows : KnownBlocks.cover(instance)) {
            double[] stretch = Dense.tabulate(rows.length, k -> 1 / Math.sqrt(instance.unit()[rows[k]]));
            Matrix nulls = nullSpace(Dense.congruence(Dense.block(instance.lower(), rows, rows), stretch), algebra);
            if (nulls.rows() > 0) {
                excluded = excluded == null ? Matrix.zeros(n, n) : excluded;
                Matrix span = algebra.orthonormalColumns(
                        Dense.scaledRows(nulls.transpose(), 0, rows.length, k -> stretch[k]));
                Dense.addBlock(Dense.gramOfColumns(span.transpose(), algebra), rows, excluded);
            }
        }
        return excluded == null ? null : new Face(nullSpace(excluded, algebra), algebra);
    }

    /**
     * Whether every completion is as singular as this one. That is so if some Y ≠ 0 in the face of its null space is zero
     * in all cells that are not fixed, for then ⟨Y, X⟩ = 0 whatever they hold. Douglas–Rachford looks for such a Y.
     */
    static boolean allAreSingular(Matrix completion, Trial trial) {
        Instance instance = trial.instance();
        int n = instance.order();
        Face face = new Face(nullSpace(completion, trial.algebra()), trial.algebra());
        double[] lower = instance.lower().data();
        double[] upper = instance.upper().data();
        Splitting search = new DouglasRachford(
                (x, out) -> Arrays.setAll(out, at -> lower[at] == upper[at] ? x[at] : 0),
                face.around(new SemidefiniteCone(trial.algebra(), face.order(), 1, n)),
                1,
                new double[n * n]);
        for (int step = 1; step <= EXPOSING_STEPS && face.order() > 0 && trial.proceed(); step++) {
            trial.driver().begin(Method.DOUGLAS_RACHFORD.id());
            trial.driver().step(search.step());
            if (step % EXPOSING_PERIOD == 0
                    && Separation.showsSingular(new Matrix(n, n, search.shadow()), instance, trial.algebra())) {
                return true;
            }
        }
        return false;
    }

    private static Matrix nullSpace(Matrix semidefinite, LinearAlgebra algebra) {
        Eigen eigen = algebra.eigen(semidefinite);
        double zero = ZERO * Vectors.maxAbs(eigen.values());
        int count = (int)
                Arrays.stream(eigen.values()).filter(value -> value <= zero).count();
        return Dense.scaledRows(eigen.vectors(), 0, count, k -> 1);
    }

    /** The order of R. */
    int order() {
        return basis.rows();
    }

    /** The projection on the face, from that of R. */
    Projection around(Projection inner) {
        int n = basis.columns();
        Matrix image = Matrix.zeros(order(), order());
        return (x, out) -> {
            inner.project(
                    Dense.congruence(new Matrix(n, n, x), basis, false, algebra).data(), image.data());
            System.arraycopy(Dense.congruence(image, basis, true, algebra).data(), 0, out, 0, out.length);
        };
    }

    /** The eigenpairs of what lies in the face's span. */
    Spectrum spectrum(Matrix symmetric) {
        Eigen eigen = algebra.eigen(Dense.congruence(symmetric, basis, false, algebra));
        return new Spectrum(eigen.values(), algebra.multiply(basis, true, eigen.vectors(), true), Spectrum.Extent.FACE);
    }
}
