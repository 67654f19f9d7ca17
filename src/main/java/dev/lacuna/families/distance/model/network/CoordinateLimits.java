package dev.lacuna.families.distance.model.network;

import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Anchor;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.distance.BoundingBox;
import dev.lacuna.problem.distance.DistanceFields;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An interval for every coordinate of every point, from the box and from the anchors that are known in part. A known
 * coordinate's is a point. Nobody writes to the arrays.
 */
public record CoordinateLimits(Matrix lower, Matrix upper) {

    public static final CoordinateLimits NONE = new CoordinateLimits(Matrix.zeros(0, 0), Matrix.zeros(0, 0));

    /** Whether single coordinates have limits: from a box, or from an anchor that is known in part. */
    public static boolean given(Problem problem) {
        return problem.get(DistanceFields.BOX) != null
                || problem.anchors().stream().anyMatch(anchor -> !Vectors.isFinite(anchor.position()));
    }

    /** A problem's limits, in its own terms. */
    public static CoordinateLimits of(Problem problem) {
        Integer rank = problem.rank();
        if (rank == null || !given(problem)) {
            return NONE;
        }
        BoundingBox box = problem.get(DistanceFields.BOX, BoundingBox.EVERYWHERE);
        Matrix lower = Matrix.zeros(problem.rows(), rank);
        Matrix upper = Matrix.zeros(problem.rows(), rank);
        Arrays.setAll(lower.data(), i -> box.least(i % rank));
        Arrays.setAll(upper.data(), i -> box.most(i % rank));
        for (Anchor anchor : problem.anchors()) {
            for (int axis = 0; axis < rank; axis++) {
                if (!Double.isNaN(anchor.position()[axis])) {
                    lower.set(anchor.point(), axis, anchor.position()[axis]);
                    upper.set(anchor.point(), axis, anchor.position()[axis]);
                }
            }
        }
        return new CoordinateLimits(lower, upper);
    }

    /** On each axis the mean of the limits that are finite, or else 0. */
    public double[] middle() {
        double[] middle = new double[lower.columns()];
        Arrays.setAll(
                middle,
                axis -> IntStream.range(0, 2 * lower.rows())
                        .mapToDouble(i -> (i % 2 == 0 ? lower : upper).get(i / 2, axis))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0));
        return middle;
    }

    public boolean isEmpty() {
        return lower.rows() == 0;
    }

    /** Those of the chosen points, in that order. */
    CoordinateLimits gather(int[] chosen) {
        return isEmpty() ? this : new CoordinateLimits(Points.gather(lower, chosen), Points.gather(upper, chosen));
    }

    public boolean knows(int point, int axis) {
        return !isEmpty() && lower.get(point, axis) == upper.get(point, axis);
    }

    public boolean knowsAny(int point) {
        return IntStream.range(0, lower.columns()).anyMatch(axis -> knows(point, axis));
    }

    /** Whether any of the point's coordinates has a limit. */
    public boolean hold(int point) {
        for (int axis = 0; axis < lower.columns(); axis++) {
            if (Double.isFinite(lower.get(point, axis)) || Double.isFinite(upper.get(point, axis))) {
                return true;
            }
        }
        return false;
    }

    /** The nearest value that this coordinate may take. */
    public double clamp(int point, int axis, double value) {
        return isEmpty() ? value : Math.min(Math.max(value, lower.get(point, axis)), upper.get(point, axis));
    }

    /** The nearest position that this point may take. */
    public double[] clamp(int point, double[] position) {
        double[] inside = new double[position.length];
        Arrays.setAll(inside, axis -> clamp(point, axis, position[axis]));
        return inside;
    }

    /** Moves every point, in place, to its nearest allowed position. */
    public void clamp(Matrix points) {
        double[] x = points.data();
        for (int i = 0; i < lower.data().length; i++) {
            x[i] = Math.min(Math.max(x[i], lower.data()[i]), upper.data()[i]);
        }
    }

    /** The furthest that a point lies from an allowed position. */
    double violation(Matrix points) {
        double worst = 0;
        for (int point = 0; point < lower.rows(); point++) {
            double[] position = points.row(point);
            worst = Math.max(worst, Vectors.distance(position, clamp(point, position)));
        }
        return worst;
    }
}
