package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.polish.springs.PointClusters;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.families.distance.polish.springs.Stiffness;
import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;

/**
 * Finds points that are fixed together although none is by itself. Tensions that balance at every point balance in any
 * other solution too, if the points are in general position. So a point can move only within the kernel of their stress
 * matrix, and random such tensions leave no larger a kernel than they must (Connelly; Gortler, Healy and Thurston).
 */
final class EquilibriumStress {

    private static final double DAMPING = 1e-11;
    private static final int PROJECTIONS = 4;
    private static final double ZERO_EIGENVALUE = 1e-8;
    private static final double ZERO_MOVEMENT = 1e-8;

    private EquilibriumStress() {}

    /** Which of the first {@code count} points are fixed, where all the others are pinned. */
    static boolean[] fixed(Network network, int count, Matrix points, DistanceContext scope) {
        Springs bars = new Springs(network.pairs.count, Gauge.SQUARE, network.pinned);
        for (int k = 0; k < network.pairs.count; k++) {
            if (network.pairs.estimate[k] < Double.POSITIVE_INFINITY) {
                bars.add(network.pairs.from[k], network.pairs.to[k], 0, 0, 1);
            }
        }
        boolean[] fixed = new boolean[count];
        Stiffness stiffness = new Stiffness(bars, PointClusters.single(bars.pinned), points.columns());
        if (!stiffness.fits()) {
            return fixed;
        }
        stiffness.factor(points, DAMPING, 0);
        double[] tensions = scope.random().doubles(bars.count, -1, 1).toArray();
        for (int pass = 0; pass < PROJECTIONS; pass++) {
            balance(bars, points, stiffness, tensions);
        }
        Eigen eigen = scope.algebra().eigen(bars.stressMatrix(tensions, count));
        double[] movement = new double[count];
        for (int k = 0; k < count; k++) {
            if (Math.abs(eigen.values()[k]) < ZERO_EIGENVALUE) {
                double[] mode = eigen.vectors().row(k);
                for (int point = 0; point < count; point++) {
                    movement[point] += mode[point] * mode[point];
                }
            }
        }
        for (int point = 0; point < count; point++) {
            fixed[point] = movement[point] < ZERO_MOVEMENT;
        }
        return fixed;
    }

    /** ω ← ω − R(RᵀR)⁻¹Rᵀω for the rigidity matrix R, which leaves the tensions that put no force on a free point. */
    private static void balance(Springs bars, Matrix points, Stiffness stiffness, double[] tensions) {
        int dimension = points.columns();
        double[] x = points.data();
        double[] forces = new double[x.length];
        for (int k = 0; k < bars.count; k++) {
            for (int axis = 0, i = bars.from[k] * dimension, j = bars.to[k] * dimension; axis < dimension; axis++) {
                double force = tensions[k] * (x[i + axis] - x[j + axis]);
                forces[i + axis] += force;
                forces[j + axis] -= force;
            }
        }
        double[] moves = new double[x.length];
        stiffness.addYield(forces, moves);
        Vectors.scale(bars.slope(1) * bars.slope(1), moves);
        for (int k = 0; k < bars.count; k++) {
            for (int axis = 0, i = bars.from[k] * dimension, j = bars.to[k] * dimension; axis < dimension; axis++) {
                tensions[k] -= (x[i + axis] - x[j + axis]) * (moves[i + axis] - moves[j + axis]);
            }
        }
    }
}
