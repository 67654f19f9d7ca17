package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;

/**
 * How a search ended.
 *
 * @param points its answer or its best iterate, in the solver's terms and the anchors' frame
 */
record Found(boolean converged, Matrix points, double relativeErrorDb) {

    static Found of(boolean converged, Matrix points, Network network) {
        return new Found(converged, points, RelativeError.of(network, points));
    }
}
