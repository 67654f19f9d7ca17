package dev.lacuna.formats.structure;

import dev.lacuna.linalg.Matrix;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the pairs of points in space that are closer than a cutoff, in time linear in their number. Space is cut into
 * cubes as wide as the cutoff, so that a point's partners lie in the 27 cubes around it.
 */
final class ClosePairs {

    /** Keeps the cubes' numbers within a long. */
    private static final double NARROWEST_CUBE = 1e-6;

    private static final double ROUNDED_UP = 1 + 1e-9;

    /** Of the 27 cubes around one, in order, this is itself. Each two cubes are searched from the earlier. */
    private static final int HOME = 13;

    private static final int CUBES_AROUND = 27;

    /** Takes a pair, the first point before the second, with its squared distance. */
    interface Receiver {
        void accept(int first, int second, double square);
    }

    private record Cube(long x, long y, long z) {}

    private ClosePairs() {}

    static void find(Matrix points, double cutoff, Receiver receiver) {
        Map<Cube, int[]> cubes = inCubes(points, Math.max(cutoff, NARROWEST_CUBE));
        cubes.forEach((home, own) -> {
            for (int k = HOME; k < CUBES_AROUND; k++) {
                int[] others =
                        cubes.get(new Cube(home.x() + k / 9 - 1, home.y() + k / 3 % 3 - 1, home.z() + k % 3 - 1));
                for (int i = 0; others != null && i < own.length; i++) {
                    pair(points, own[i], others, k == HOME ? i : others.length, cutoff, receiver);
                }
            }
        });
    }

    private static Map<Cube, int[]> inCubes(Matrix points, double width) {
        Map<Cube, IntStream.Builder> members = new LinkedHashMap<>();
        for (int i = 0; i < points.rows(); i++) {
            long x = (long) Math.floor(points.get(i, 0) / width);
            long y = (long) Math.floor(points.get(i, 1) / width);
            long z = (long) Math.floor(points.get(i, 2) / width);
            members.computeIfAbsent(new Cube(x, y, z), cube -> IntStream.builder())
                    .add(i);
        }
        Map<Cube, int[]> cubes = new LinkedHashMap<>();
        members.forEach((cube, own) -> cubes.put(cube, own.build().toArray()));
        return cubes;
    }

    /** Pairs a point with those of the first {@code count} others that are close. */
    private static void pair(Matrix points, int point, int[] others, int count, double cutoff, Receiver receiver) {
        double[] at = points.data();
        double x = at[3 * point];
        double y = at[3 * point + 1];
        double z = at[3 * point + 2];
        double surelyFar = ROUNDED_UP * cutoff * cutoff;
        for (int i = 0; i < count; i++) {
            int other = others[i];
            double dx = x - at[3 * other];
            double dy = y - at[3 * other + 1];
            double dz = z - at[3 * other + 2];
            double square = dx * dx + dy * dy + dz * dz;
            if (square <= surelyFar && Math.sqrt(square) < cutoff) {
                receiver.accept(Math.min(point, other), Math.max(point, other), square);
            }
        }
    }
}
