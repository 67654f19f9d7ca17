package dev.lacuna.numerics.sparse;

import java.util.Arrays;

/**
 * The cells off the diagonal of a sparse symmetric matrix, row by row, which are the edges of an undirected graph. Each
 * pair of vertices has two slots, one at either end. Nobody writes to the arrays, so threads may share a pattern.
 */
public class SymmetricPattern {

    /** The number of vertices. */
    public final int size;

    /** Vertex v's slots run from {@code first[v]} up to {@code first[v + 1]}, in the order of the pairs. */
    public final int[] first;

    /** The vertex at the other end of each slot. */
    public final int[] neighbour;

    /** The number of each slot's pair. */
    public final int[] pair;

    /** The pattern of the pairs {@code (from[k], to[k])} for k below {@code count}. A pair may come more than once. */
    public SymmetricPattern(int size, int[] from, int[] to, int count) {
        this.size = size;
        first = new int[size + 1];
        neighbour = new int[2 * count];
        pair = new int[2 * count];
        for (int k = 0; k < count; k++) {
            first[from[k] + 1]++;
            first[to[k] + 1]++;
        }
        for (int vertex = 0; vertex < size; vertex++) {
            first[vertex + 1] += first[vertex];
        }
        int[] next = Arrays.copyOf(first, size);
        for (int k = 0; k < count; k++) {
            link(next[from[k]]++, to[k], k);
            link(next[to[k]]++, from[k], k);
        }
    }

    /** The same pattern, on the same arrays. */
    protected SymmetricPattern(SymmetricPattern other) {
        size = other.size;
        first = other.first;
        neighbour = other.neighbour;
        pair = other.pair;
    }

    private void link(int slot, int other, int k) {
        neighbour[slot] = other;
        pair[slot] = k;
    }

    public final int highestDegree() {
        int highest = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            highest = Math.max(highest, degree(vertex));
        }
        return highest;
    }

    public final int degree(int vertex) {
        return first[vertex + 1] - first[vertex];
    }
}
