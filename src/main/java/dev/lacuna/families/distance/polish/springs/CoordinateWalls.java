package dev.lacuna.families.distance.polish.springs;

import dev.lacuna.families.distance.model.network.CoordinateLimits;
import dev.lacuna.linalg.Matrix;
import java.util.Arrays;

/** Springs that are slack while a coordinate keeps within its {@link CoordinateLimits}. */
public final class CoordinateWalls {

    public final double[] lower;
    public final double[] upper;
    public final double[] weight;
    private final int dimension;

    /** No walls. */
    CoordinateWalls() {
        this(CoordinateLimits.NONE, 0);
    }

    CoordinateWalls(CoordinateLimits limits, double stiffness) {
        lower = limits.lower().data().clone();
        upper = limits.upper().data().clone();
        dimension = limits.lower().columns();
        weight = new double[lower.length];
        Arrays.fill(weight, stiffness);
    }

    /** By how much coordinate i is above its interval, or, if negative, below it. The points may have spare axes. */
    public double excess(Matrix points, int i) {
        double value = points.get(i / dimension, i % dimension);
        return value - Math.min(Math.max(value, lower[i]), upper[i]);
    }

    /** The stiffness of the wall that a coordinate presses on, or 0. */
    double stiffness(Matrix points, int point, int axis) {
        int i = point * dimension + axis;
        return axis < dimension && (lower[i] == upper[i] || excess(points, i) != 0) ? weight[i] : 0;
    }

    /** Returns the stress of the points that can move, and adds its gradient. */
    double addStress(Matrix points, double[] gradient, boolean[] pinned) {
        double twice = 0;
        for (int i = 0; i < lower.length; i++) {
            double excess = pinned[i / dimension] ? 0 : excess(points, i);
            twice += weight[i] * excess * excess;
            gradient[i / dimension * points.columns() + i % dimension] += weight[i] * excess;
        }
        return twice / 2;
    }
}
