package dev.lacuna.families.distance.model.network;

import dev.lacuna.geometry.Points;
import dev.lacuna.geometry.RigidMotion;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.order.Ranking;
import java.util.Arrays;

/** The points whose positions are known, and those positions, one to a row. */
public record AnchorPositions(int[] points, Matrix positions) {

    public static final AnchorPositions NONE = new AnchorPositions(new int[0], Matrix.zeros(0, 0));

    /** Up to this many anchors are all linked to each other. Beyond it, each is linked to a few that lie far apart. */
    private static final int FULLY_LINKED = 24;

    private static final int SPARE_HUBS = 3;

    /** An upper bound on the pairs that link this many anchors. */
    public static long mostLinks(int anchors, long dimension) {
        return anchors * Math.max(FULLY_LINKED, dimension + 1 + SPARE_HUBS);
    }

    boolean isEmpty() {
        return points.length == 0;
    }

    /** A copy of the points moved as a whole to fit the anchors, with the anchors then exactly in place. */
    public Matrix align(Matrix all, LinearAlgebra algebra) {
        if (isEmpty()) {
            return all.copy();
        }
        Matrix moved =
                RigidMotion.fit(Points.gather(all, points), positions, algebra).apply(all, algebra);
        Points.scatter(positions, points, moved);
        return moved;
    }

    /** The rows of the anchors to which all others are linked, so that distances alone make the anchors one rigid body. */
    public int[] hubs() {
        int count = points.length;
        int[] hubs = new int[count <= FULLY_LINKED ? count : Math.min(count, positions.columns() + 1 + SPARE_HUBS)];
        double[] gap = new double[count];
        Arrays.fill(gap, Double.POSITIVE_INFINITY);
        for (int h = 1; h < hubs.length; h++) {
            gap[hubs[h - 1]] = -1;
            for (int row = 0; row < count; row++) {
                gap[row] = Math.min(gap[row], Points.distance(positions, row, hubs[h - 1]));
            }
            hubs[h] = Ranking.largest(gap);
        }
        return hubs;
    }
}
