package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.sets.EuclideanDistances;
import java.util.Arrays;

/**
 * Points from the shortest paths to some landmarks that lie far apart: classical scaling places the landmarks, and each
 * point follows from its paths to them. It gets the whole shape roughly right, whatever the noise.
 */
final class LandmarkStart {

    private static final int LANDMARKS = 40;

    /** Parts points that the paths cannot tell apart, and lifts them out of any plane. */
    private static final double JITTER = 0.02;

    /** An axis this much narrower than the widest, in variance, would only magnify the errors of the paths. */
    private static final double NARROWEST = 1e-10;

    private final int dimension;
    private final Scope scope;
    private final ShortestPaths paths;

    private LandmarkStart(Network network, int dimension, Scope scope) {
        this.dimension = dimension;
        this.scope = scope;
        paths = new ShortestPaths(network, network.pairs.estimate);
    }

    static int landmarks(int dimension) {
        return Math.max(LANDMARKS, 2 * dimension);
    }

    static Matrix of(Network network, int dimension, Scope scope) {
        LandmarkStart start = new LandmarkStart(network, dimension, scope);
        Matrix points = Matrix.zeros(network.size, dimension);
        for (int[] part : Components.tied(network)) {
            if (part.length > 1) {
                Points.scatter(start.place(part), part, points);
            }
        }
        Points.jitter(points, JITTER, scope.random());
        return points;
    }

    private Matrix place(int[] part) {
        int[] landmarks = new int[Math.min(part.length, landmarks(dimension))];
        Matrix squares = Matrix.zeros(landmarks.length, part.length);
        double[] gap = new double[part.length];
        Arrays.fill(gap, Double.POSITIVE_INFINITY);
        for (int l = 0; l < landmarks.length && !scope.driver().interrupted(); l++) {
            landmarks[l] = l == 0 ? scope.random().nextInt(part.length) : Ranking.largest(gap);
            paths.nearest(part[landmarks[l]], part.length);
            for (int i = 0; i < part.length; i++) {
                double length = paths.distance(part[i]);
                squares.set(l, i, length * length);
                gap[i] = Math.min(gap[i], length);
            }
            gap[landmarks[l]] = -1;
        }
        return Points.centred(Points.inDimension(triangulate(squares, landmarks), dimension));
    }

    /** x = −½ L⁺δ, up to a shift, for the landmarks' centred points L and a point's squared paths δ. */
    private Matrix triangulate(Matrix squares, int[] landmarks) {
        int count = landmarks.length;
        Matrix among = Matrix.zeros(count, count);
        Arrays.setAll(among.data(), cell -> squares.get(cell / count, landmarks[cell % count]));
        Matrix inverse = Points.centred(new EuclideanDistances(count, dimension, scope.algebra()).points(among.data()))
                .transpose();
        double widest = Vectors.dot(inverse.row(0), inverse.row(0));
        for (int axis = 0; axis < inverse.rows(); axis++) {
            double variance = Vectors.dot(inverse.row(axis), inverse.row(axis));
            for (int l = 0; l < count; l++) {
                inverse.set(axis, l, variance > NARROWEST * widest ? -inverse.get(axis, l) / (2 * variance) : 0);
            }
        }
        return scope.algebra().multiply(squares, true, inverse, true);
    }
}
