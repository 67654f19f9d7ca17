package dev.lacuna.numerics.graphs;

import java.util.stream.IntStream;

/** Union–find, for a graph whose edges come one by one and need not be held. A set is named by its least member. */
public final class DisjointSets {

    private final int[] parent;

    /** Each of the numbers from 0 up to {@code size} in a set of its own. */
    public DisjointSets(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    public void join(int one, int other) {
        int first = least(one);
        int second = least(other);
        parent[Math.max(first, second)] = Math.min(first, second);
    }

    /** The least member of the set that holds this one. */
    public int least(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
