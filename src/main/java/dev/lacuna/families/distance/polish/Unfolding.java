package dev.lacuna.families.distance.polish;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.polish.springs.NetworkSprings;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.families.distance.polish.springs.StressDescent;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Stage;

/**
 * A descent with one dimension to spare. A flap that lies folded over cannot turn back within its space without
 * stretching, but it can swing through one more. The spare axis is then pressed flat by degrees.
 */
public final class Unfolding {

    private static final double LIFT = 0.3;

    /** The pressure on the spare axis, beside the stiffness of a point's springs, and how it grows. */
    private static final double FIRST_PRESSURE = 1e-4;

    private static final double PRESSURE_GROWTH = 5;
    private static final int PRESSINGS = 5;
    private static final int STEPS = 60;
    private static final double LEVEL = 0.01;

    private Unfolding() {}

    /** New points, which still need to settle. Pinned ones stay where they are. */
    public static Matrix of(Network network, Matrix points, DistanceContext scope) {
        int dimension = points.columns();
        Matrix lifted = Points.inDimension(points, dimension + 1);
        for (int point = 0; point < network.size; point++) {
            lifted.set(
                    point, dimension, network.pinned[point] ? 0 : scope.random().nextDouble(-LIFT, LIFT));
        }
        Springs springs = NetworkSprings.goal(network);
        double pressure = FIRST_PRESSURE * 2 * springs.count / network.size;
        for (int pressing = 0; pressing < PRESSINGS; pressing++) {
            springs.pressure = pressure;
            StressDescent descent = new StressDescent(springs, lifted);
            scope.run(Stage.POLISH, descent, STEPS, imbalance -> descent.levelledOff(LEVEL));
            pressure *= PRESSURE_GROWTH;
        }
        return Points.inDimension(lifted, dimension);
    }
}
