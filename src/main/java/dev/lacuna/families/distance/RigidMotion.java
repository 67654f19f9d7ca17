package dev.lacuna.families.distance;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Svd;

/** x ↦ (x − from) · turn + to, where {@code turn} is a rotation or a reflection. */
record RigidMotion(double[] from, Matrix turn, double[] to) {

    /** The motion that brings points nearest to their targets: with XᵀY = USVᵀ for the centred sets, it turns by UVᵀ. */
    static RigidMotion fit(Matrix points, Matrix targets, LinearAlgebra algebra) {
        Svd svd = algebra.svd(algebra.multiply(Points.centred(points), true, Points.centred(targets), false));
        return new RigidMotion(Points.centroid(points), algebra.multiply(svd.u(), svd.vt()), Points.centroid(targets));
    }

    Matrix apply(Matrix points, LinearAlgebra algebra) {
        return Points.shifted(algebra.multiply(Points.shifted(points, -1, from), turn), 1, to);
    }
}
