package dev.lacuna.sets.hadamard;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PolarFactor;
import dev.lacuna.sets.Projection;

/**
 * {@link ScaledOrthogonal} for complex matrices A + iB, held as A and then B. The polar factor of a regular one is read
 * off that of the real matrix [[A, −B], [B, A]].
 */
public final class ScaledUnitary implements Projection {

    private static final double ACCURACY = 1e-14;

    private final int n;
    private final boolean freeNorm;
    private final PolarFactor polar;
    private final double[] doubled;
    private final double[] factor;

    public ScaledUnitary(int order, boolean freeNorm, LinearAlgebra algebra) {
        n = order;
        this.freeNorm = freeNorm;
        polar = new PolarFactor(2 * n, ACCURACY, algebra);
        doubled = new double[4 * n * n];
        factor = new double[4 * n * n];
    }

    @Override
    public void project(double[] x, double[] out) {
        for (int i = 0; i < n; i++) {
            int top = 2 * n * i;
            int bottom = 2 * n * (n + i);
            for (int j = 0; j < n; j++) {
                doubled[top + j] = x[i * n + j];
                doubled[top + n + j] = -x[(n + i) * n + j];
                doubled[bottom + j] = x[(n + i) * n + j];
                doubled[bottom + n + j] = x[i * n + j];
            }
        }
        polar.compute(doubled, Math.sqrt(freeNorm ? Vectors.norm(x) : n), factor);
        for (int i = 0; i < 2 * n; i++) {
            System.arraycopy(factor, 2 * n * i, out, n * i, n);
        }
    }
}
