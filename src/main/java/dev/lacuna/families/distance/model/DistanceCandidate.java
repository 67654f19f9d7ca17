package dev.lacuna.families.distance.model;

import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RelativeError;
import dev.lacuna.linalg.Matrix;

/**
 * How a search ended.
 *
 * @param points its answer or its best iterate, in the solver's terms and the anchors' frame
 */
public record DistanceCandidate(boolean converged, Matrix points, double relativeErrorDb, PairTensions tensions) {

    public DistanceCandidate(boolean converged, Matrix points, double relativeErrorDb) {
        this(converged, points, relativeErrorDb, PairTensions.NONE);
    }

    public static DistanceCandidate of(boolean converged, Matrix points, Network network) {
        return new DistanceCandidate(converged, points, RelativeError.of(network, points));
    }
}
