package dev.lacuna.geometry;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.graphs.Components;
import dev.lacuna.numerics.graphs.ShortestPaths;
import dev.lacuna.numerics.order.Ranking;
import dev.lacuna.numerics.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Points from the shortest paths to some landmarks that lie far apart: classical scaling places the landmarks, and each
 * point follows from its paths to them. It gets the whole shape roughly right, whatever the noise. It serves one thread.
 */
public final class LandmarkStart {

    private static final int LANDMARKS = 40;
    private static final int LANDMARKS_IN_A_PLANE = 24;

    /** An axis this much narrower than the widest, in variance, would only magnify the errors of the paths. */
    private static final double NARROWEST = 1e-10;

    private final int size;
    private final List<int[]> parts;
    private final ShortestPaths paths;
    private final LinearAlgebra algebra;

    /** For a graph whose pairs have these lengths. An infinite one ties nothing. */
    public LandmarkStart(SymmetricPattern graph, double[] lengths, LinearAlgebra algebra) {
        this.algebra = algebra;
        size = graph.size;
        parts = Components.of(graph, point -> true, slot -> lengths[graph.pair[slot]] < Double.POSITIVE_INFINITY);
        paths = new ShortestPaths(graph, lengths);
    }

    /** How many landmarks are enough in this dimension. */
    public static int landmarks(int dimension) {
        return dimension <= 2 ? LANDMARKS_IN_A_PLANE : Math.max(LANDMARKS, 2 * dimension);
    }

    /**
     * The points, with each connected part centred on the origin. Those that the paths cannot tell apart coincide.
     *
     * @param random picks the first landmark, from which the others follow
     * @param interrupted asked before each landmark; once it holds, the points mean nothing
     */
    public Matrix points(int dimension, int landmarks, SplittableRandom random, BooleanSupplier interrupted) {
        Matrix points = Matrix.zeros(size, dimension);
        for (int[] part : parts) {
            if (part.length > 1) {
                int[] chosen = new int[Math.min(part.length, landmarks)];
                chosen[0] = random.nextInt(part.length);
                Points.scatter(triangulate(squaredPaths(part, chosen, interrupted), chosen, dimension), part, points);
            }
        }
        return points;
    }

    /** Takes as each further landmark the point furthest from those before it. */
    private Matrix squaredPaths(int[] part, int[] landmarks, BooleanSupplier interrupted) {
        Matrix squares = Matrix.zeros(landmarks.length, part.length);
        double[] gap = new double[part.length];
        Arrays.fill(gap, Double.POSITIVE_INFINITY);
        for (int l = 0; l < landmarks.length && !interrupted.getAsBoolean(); l++) {
            if (l > 0) {
                landmarks[l] = Ranking.largest(gap);
            }
            paths.measureAll(part[landmarks[l]]);
            for (int i = 0; i < part.length; i++) {
                double length = paths.distance(part[i]);
                squares.set(l, i, length * length);
                gap[i] = Math.min(gap[i], length);
            }
            gap[landmarks[l]] = -1;
        }
        return squares;
    }

    /** x = −½ Λ^(−½) Vᵀδ, up to a shift, for a point's squared paths δ and the landmarks' −½JDJ = VΛVᵀ. */
    private Matrix triangulate(Matrix squares, int[] landmarks, int dimension) {
        int count = landmarks.length;
        Matrix among = Matrix.zeros(count, count);
        Arrays.setAll(among.data(), cell -> -squares.get(cell / count, landmarks[cell % count]) / 2);
        among.symmetrise();
        Eigen eigen = algebra.eigen(Points.centred(Points.centred(among).transpose()));
        Matrix inverse = Matrix.zeros(count, dimension);
        for (int axis = 0; axis < Math.min(dimension, count); axis++) {
            double variance = eigen.values()[count - 1 - axis];
            for (int l = 0; l < count && variance > NARROWEST * Math.abs(eigen.values()[count - 1]); l++) {
                inverse.set(l, axis, -eigen.vectors().get(count - 1 - axis, l) / (2 * Math.sqrt(variance)));
            }
        }
        return Points.centred(algebra.multiply(squares, true, Points.centred(inverse), false));
    }
}
