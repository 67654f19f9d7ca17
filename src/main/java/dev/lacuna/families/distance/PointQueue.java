package dev.lacuna.families.distance;

import java.util.Arrays;

/** A binary heap of points on primitive arrays, least key first. A point may be in it more than once. */
final class PointQueue {

    private double[] keys = new double[64];
    private int[] points = new int[64];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    void add(int point, double key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            points = Arrays.copyOf(points, 2 * size);
        }
        int at = size++;
        while (at > 0 && keys[(at - 1) / 2] > key) {
            at = fill(at, (at - 1) / 2);
        }
        keys[at] = key;
        points[at] = point;
    }

    double leastKey() {
        return keys[0];
    }

    int remove() {
        int least = points[0];
        size--;
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= keys[size]) {
                break;
            }
            at = fill(at, child);
        }
        fill(at, size);
        return least;
    }

    private int fill(int hole, int source) {
        keys[hole] = keys[source];
        points[hole] = points[source];
        return source;
    }
}
