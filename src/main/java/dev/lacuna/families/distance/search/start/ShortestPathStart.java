package dev.lacuna.families.distance.search.start;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.geometry.LandmarkStart;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;

/** The {@link LandmarkStart} of a network. */
public final class ShortestPathStart {

    /** Parts points that the paths cannot tell apart, and lifts them out of any plane. */
    private static final double JITTER = 0.02;

    private ShortestPathStart() {}

    public static Matrix of(Network network, int dimension, DistanceContext scope) {
        Matrix points = new LandmarkStart(network, network.pairs.estimate, scope.algebra())
                .points(dimension, LandmarkStart.landmarks(dimension), scope.random(), scope.driver()::interrupted);
        Points.jitter(points, JITTER, scope.random());
        return points;
    }
}
