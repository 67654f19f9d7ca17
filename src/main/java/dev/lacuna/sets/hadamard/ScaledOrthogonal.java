package dev.lacuna.sets.hadamard;

import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PolarFactor;
import dev.lacuna.sets.Projection;

/**
 * The matrices with XᵀX = nI. For X = USVᵀ the nearest is √n · UVᵀ.
 *
 * @param freeNorm whether to give the paper's √‖X‖_F · UVᵀ instead, which leaves the same matrices in place but is no
 *     nearest point
 */
public record ScaledOrthogonal(int order, boolean freeNorm, PolarFactor polar) implements Projection {

    @Override
    public void project(double[] x, double[] out) {
        polar.compute(x, Math.sqrt(freeNorm ? Vectors.norm(x) : order), out);
    }
}
