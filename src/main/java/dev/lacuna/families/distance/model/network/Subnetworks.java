package dev.lacuna.families.distance.model.network;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Cuts parts out of one network, each at a cost in proportion to its own size. It serves one thread. */
public final class Subnetworks {

    private static final int OUTSIDE = -1;

    private final Network whole;
    private final int[] index;
    private final int[] listed;

    public Subnetworks(Network whole) {
        this.whole = whole;
        index = new int[whole.size];
        listed = new int[whole.size];
        Arrays.fill(index, OUTSIDE);
    }

    /** The pairs among these points, which are numbered in this order and are all free to move anywhere. */
    public Network loose(int[] points) {
        return cut(points, points.length, point -> false, CoordinateLimits.NONE);
    }

    /**
     * The pairs among these points that touch the first {@code inner} of them. The others are pinned.
     *
     * @param anchored which inner points are pinned too, by their numbers in the whole
     */
    public Network cut(int[] points, int inner, IntPredicate anchored) {
        return cut(points, inner, anchored, whole.limits.gather(points));
    }

    private Network cut(int[] points, int inner, IntPredicate anchored, CoordinateLimits limits) {
        boolean[] pinned = new boolean[points.length];
        for (int i = 0; i < points.length; i++) {
            index[points[i]] = i;
            pinned[i] = i >= inner || anchored.test(points[i]);
        }
        int count = 0;
        for (int i = 0; i < inner; i++) {
            count += countPairs(points[i]);
        }
        KnownPairs pairs = new KnownPairs(count);
        for (int i = 0; i < inner; i++) {
            copyPairs(points[i], pairs);
        }
        forget(points);
        return new Network(pairs, whole.fit, pinned, limits, whole.noise);
    }

    private int countPairs(int point) {
        int count = 0;
        for (int slot = whole.first[point]; slot < whole.first[point + 1]; slot++) {
            count += index[whole.neighbour[slot]] > index[point] ? 1 : 0;
        }
        return count;
    }

    private void copyPairs(int point, KnownPairs pairs) {
        for (int slot = whole.first[point]; slot < whole.first[point + 1]; slot++) {
            int other = index[whole.neighbour[slot]];
            if (other > index[point]) {
                pairs.copy(whole.pairs, whole.pair[slot], index[point], other);
            }
        }
    }

    /** These points, followed by those of their neighbours that are eligible. */
    public int[] withRing(int[] inner, IntPredicate eligible) {
        int count = 0;
        for (int point : inner) {
            index[point] = count;
            listed[count++] = point;
        }
        for (int point : inner) {
            for (int slot = whole.first[point]; slot < whole.first[point + 1]; slot++) {
                int other = whole.neighbour[slot];
                if (index[other] == OUTSIDE && eligible.test(other)) {
                    index[other] = count;
                    listed[count++] = other;
                }
            }
        }
        int[] points = Arrays.copyOf(listed, count);
        forget(points);
        return points;
    }

    private void forget(int[] points) {
        for (int point : points) {
            index[point] = OUTSIDE;
        }
    }
}
