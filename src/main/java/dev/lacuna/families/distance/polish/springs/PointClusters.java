package dev.lacuna.families.distance.polish.springs;

import dev.lacuna.linalg.Matrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Points in groups that move as one.
 *
 * @param of each point's group, or {@link #PINNED}. Groups are numbered as their first points are, so that neighbours
 *     stay close in number.
 */
public record PointClusters(int[] of, int count) {

    static final int PINNED = -1;

    /** The side of the smallest cube, in the solver's unit, and the factor by which it grows until there are few enough. */
    private static final double FIRST_SIDE = 1.5;

    private static final double GROWTH = 1.4;
    private static final int MOST = 2_500;
    private static final int LEAST_POINTS_EACH = 6;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /** Every point by itself. A pinned one keeps a number that nothing uses. */
    public static PointClusters single(boolean[] pinned) {
        int[] of = new int[pinned.length];
        Arrays.setAll(of, point -> pinned[point] ? PINNED : point);
        return new PointClusters(of, of.length);
    }

    /** The points in each cube of a grid. */
    static PointClusters inCubes(Matrix points, boolean[] pinned) {
        int most = Math.max(1 << points.columns(), Math.min(MOST, points.rows() / LEAST_POINTS_EACH));
        int[] of = new int[points.rows()];
        Map<Long, Integer> numbers = new HashMap<>();
        double side = FIRST_SIDE;
        for (int point = 0; point < of.length; point++) {
            of[point] =
                    pinned[point] ? PINNED : numbers.computeIfAbsent(cube(points, point, side), key -> numbers.size());
            if (numbers.size() > most) {
                numbers.clear();
                side *= GROWTH;
                point = -1;
            }
        }
        return new PointClusters(of, numbers.size());
    }

    private static long cube(Matrix points, int point, double side) {
        long key = 0;
        for (int axis = 0; axis < points.columns(); axis++) {
            key = (key + (long) Math.floor(points.get(point, axis) / side)) * MIXER;
        }
        return key;
    }
}
