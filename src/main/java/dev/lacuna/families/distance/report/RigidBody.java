package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.network.CoordinateLimits;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.graphs.VertexQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points whose shape the data fix, grown one at a time. A point joins if it lies in the flat through its neighbours in
 * the body, since only a reflection or a turn about that flat could move it. It also joins if that
 * flat is a mirror, and its image lies outside its limits.
 */
final class RigidBody {

    private final Network network;
    private final CoordinateLimits limits;
    private final AffineHull span;
    private final AffineHull neighbours;
    private final boolean[] member;
    private final boolean[] queued;
    private final int[] support;
    private final List<Integer> members = new ArrayList<>();
    private final VertexQueue waiting = new VertexQueue();

    RigidBody(Network network, Matrix points, CoordinateLimits limits) {
        this.limits = limits;
        this.network = network;
        span = new AffineHull(points);
        neighbours = new AffineHull(points);
        member = new boolean[network.size];
        queued = new boolean[network.size];
        support = new int[network.size];
    }

    void clear() {
        for (int point : members) {
            member[point] = false;
            for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
                support[network.neighbour[slot]] = 0;
            }
        }
        members.clear();
        waiting.clear();
        span.clear();
    }

    boolean contains(int point) {
        return member[point];
    }

    List<Integer> members() {
        return members;
    }

    /** The flat through the whole body. */
    AffineHull span() {
        return span;
    }

    /** Takes a point in on the caller's word. */
    void add(int point) {
        if (!member[point]) {
            member[point] = true;
            members.add(point);
            span.add(point);
            for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
                int other = network.neighbour[slot];
                if (!member[other] && network.ties(slot)) {
                    offer(other);
                }
            }
        }
    }

    /** Once the body spans the space, the order of joining decides nothing, and a well supported point waits once. */
    private void offer(int point) {
        if (++support[point] <= span.dimension() + 1 || !queued[point] || !span.isEverything()) {
            queued[point] = true;
            waiting.add(point, 1.0 / (1 + network.degree(point)) - support[point]);
        }
    }

    /** Gives the points that were turned down another try, where limits may hold them in the anchors' frame. */
    void reconsider() {
        for (int point = 0; point < limits.lower().rows(); point++) {
            if (!member[point] && support[point] > 0) {
                waiting.add(point, -support[point]);
            }
        }
    }

    /**
     * Takes in every point that follows, the best supported first.
     *
     * @param free whether the body may turn as a whole, so that a point whose neighbours span all of it joins too
     */
    void grow(boolean free) {
        while (!waiting.isEmpty()) {
            int point = waiting.remove();
            queued[point] = false;
            if (!member[point] && follows(point, free)) {
                add(point);
            }
        }
    }

    private boolean follows(int point, boolean free) {
        neighbours.clear();
        for (int slot = network.first[point]; slot < network.first[point + 1] && !neighbours.isEverything(); slot++) {
            if (member[network.neighbour[slot]] && network.ties(slot)) {
                neighbours.add(network.neighbour[slot]);
            }
        }
        return neighbours.contains(point)
                || (free && neighbours.dimension() >= span.dimension())
                || (!free && imageIsBarred(point));
    }

    private boolean imageIsBarred(int point) {
        if (point >= limits.lower().rows()
                || neighbours.dimension() != limits.lower().columns() - 1) {
            return false;
        }
        double[] image = neighbours.mirror(point);
        return IntStream.range(0, image.length)
                .anyMatch(axis -> !limits.knows(point, axis) && limits.clamp(point, axis, image[axis]) != image[axis]);
    }
}
