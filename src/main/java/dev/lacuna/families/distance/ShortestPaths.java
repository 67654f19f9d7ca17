package dev.lacuna.families.distance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Dijkstra's search, again and again on one network. A search costs only as much as it visits. */
final class ShortestPaths {

    private final Network network;
    private final double[] slotLength;
    private final double[] distance;
    private final int[] previous;
    private final int[] touched;
    private final int[] settled;
    private final PointQueue queue = new PointQueue();
    private int touchedCount;
    private long work;

    /** Paths whose pairs have these lengths. An infinite one is no way through. */
    ShortestPaths(Network network, double[] lengths) {
        this.network = network;
        slotLength = new double[network.pair.length];
        for (int slot = 0; slot < slotLength.length; slot++) {
            slotLength[slot] = lengths[network.pair[slot]];
        }
        distance = new double[network.size];
        previous = new int[network.size];
        touched = new int[network.size];
        settled = new int[network.size];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
    }

    /** At most {@code count} points by their distance from the source, which comes first. */
    int[] nearest(int source, int count) {
        return search(source, count, Double.POSITIVE_INFINITY);
    }

    /** The points nearer than {@code radius}, by their distance from the source. */
    int[] within(int source, double radius) {
        return search(source, network.size, radius);
    }

    private int[] search(int source, int most, double radius) {
        while (touchedCount > 0) {
            distance[touched[--touchedCount]] = Double.POSITIVE_INFINITY;
        }
        queue.clear();
        reach(source, -1, 0);
        int count = 0;
        while (count < most && !queue.isEmpty()) {
            double length = queue.leastKey();
            int point = queue.remove();
            if (length == distance[point]) {
                settled[count++] = point;
                leave(point, length, radius);
            }
        }
        return Arrays.copyOf(settled, count);
    }

    private void leave(int point, double length, double radius) {
        int end = network.first[point + 1];
        for (int slot = network.first[point]; slot < end; slot++) {
            double further = length + slotLength[slot];
            if (further < distance[network.neighbour[slot]] && further < radius) {
                reach(network.neighbour[slot], point, further);
            }
        }
        work += network.degree(point);
    }

    private void reach(int point, int from, double length) {
        if (distance[point] == Double.POSITIVE_INFINITY) {
            touched[touchedCount++] = point;
        }
        distance[point] = length;
        previous[point] = from;
        queue.add(point, length);
    }

    /** The length of the last search's path to a point, or infinity if it found none. */
    double distance(int point) {
        return distance[point];
    }

    /** That path, from the point back to the source. */
    List<Integer> path(int point) {
        List<Integer> path = new ArrayList<>();
        for (int at = point; at >= 0; at = previous[at]) {
            path.add(at);
        }
        return path;
    }

    /** How many pairs all searches so far have looked at. */
    long work() {
        return work;
    }
}
