package dev.lacuna.families.distance.model.network;

import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.Residuals;

/**
 * The paper's relative error for points, without their matrix D. The shadow a is D with its known cells clipped, and D
 * lies in the second set, so ‖D − a‖ bounds ‖P_B(a) − a‖ from above.
 */
public final class RelativeError {

    private RelativeError() {}

    /** In decibels. It is NaN where lengths are fitted, since then every D is its own shadow. */
    public static double of(Network network, Matrix points) {
        if (network.fitted()) {
            return Double.NaN;
        }
        KnownPairs pairs = network.pairs;
        double gap = 0;
        double size = squaredNorm(Points.centred(points));
        for (int k = 0; k < pairs.count; k++) {
            double square = Points.squaredDistance(points, pairs.from[k], pairs.to[k]);
            double least = pairs.lower[k] * pairs.lower[k];
            double clipped = Math.min(Math.max(square, least), pairs.upper[k] * pairs.upper[k]);
            gap += 2 * (square - clipped) * (square - clipped);
            size += 2 * (clipped * clipped - square * square);
        }
        return Residuals.decibels(Math.sqrt(gap), Math.sqrt(Math.max(0, size)));
    }

    /** ‖D‖² = 2n Σ|zᵢ|⁴ + 2(Σ|zᵢ|²)² + 4‖ZᵀZ‖² for centred points. */
    private static double squaredNorm(Matrix points) {
        int n = points.rows();
        int dimension = points.columns();
        double squares = 0;
        double fourths = 0;
        for (int i = 0; i < n; i++) {
            double square = Vectors.dot(points.data(), i * dimension, points.data(), i * dimension, dimension);
            squares += square;
            fourths += square * square;
        }
        double[] columns = points.transpose().data();
        double gram = 0;
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b < dimension; b++) {
                double product = Vectors.dot(columns, a * n, columns, b * n, n);
                gram += product * product;
            }
        }
        return 2.0 * n * fourths + 2 * squares * squares + 4 * gram;
    }
}
