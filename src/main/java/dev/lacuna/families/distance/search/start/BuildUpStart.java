package dev.lacuna.families.distance.search.start;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.AnchorPositions;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.Subnetworks;
import dev.lacuna.families.distance.polish.PointFit;
import dev.lacuna.families.distance.polish.Trilateration;
import dev.lacuna.families.distance.polish.Trilateration.Candidate;
import dev.lacuna.families.distance.polish.springs.NetworkSprings;
import dev.lacuna.families.distance.polish.springs.StressDescent;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.order.BucketQueue;
import java.util.Arrays;
import java.util.List;

/**
 * Points placed one at a time, always the one with the most neighbours placed. On exact, dense data that is the answer
 * itself. A point whose mirror image fits as well waits for more neighbours, and the newest points are relaxed
 * together now and then, since errors would otherwise grow from layer to layer.
 */
public final class BuildUpStart {

    /** Above this dimension a point's own eigenproblem costs too much. */
    public static final int HIGHEST_DIMENSION = 10;

    /** A candidate is beaten if its misfit is this many times the other's, and the usual one. */
    private static final double DECISIVE = 5;

    /** Misfits below this are rounding, and call for no relaxing. */
    private static final double EXACT = 1e-20;

    /** Under the robust loss, a lead of this many variances is about two outliers fewer. */
    private static final double CLEAR_LEAD = 40;

    private static final int LARGEST_BATCH = 60;
    private static final int RELAXING_STEPS = 12;
    private static final int DRAWS_ON_A_SPHERE = 4;

    private final Network network;
    private final DistanceContext scope;
    private final Matrix points;
    private final Trilateration trilateration;
    private final PointFit consensus;
    private final Subnetworks subnetworks;
    private final BucketQueue ready;
    private final BucketQueue doubtful;
    private final boolean[] placed;
    private final boolean[] held;
    private final int[] support;
    private final int[] sequence;
    private int count;
    private int relaxed;
    private double usualMisfit;

    private BuildUpStart(Network network, int dimension, DistanceContext scope) {
        this.network = network.withoutLimits();
        this.scope = scope;
        points = Matrix.zeros(network.size, dimension);
        trilateration = new Trilateration(dimension, scope.algebra(), scope.random());
        consensus = new PointFit(this.network, network.loss(), points, scope);
        subnetworks = new Subnetworks(this.network);
        ready = new BucketQueue(network.size, network.highestDegree());
        doubtful = new BucketQueue(network.size, network.highestDegree());
        placed = new boolean[network.size];
        held = new boolean[network.size];
        support = new int[network.size];
        sequence = new int[network.size];
    }

    /** Grows from the anchors, if they fix any point by themselves, and else from the seed. */
    public static Matrix of(Network network, AnchorPositions anchors, int dimension, int seed, DistanceContext scope) {
        AnchorPositions usable = fixAPoint(network, anchors, dimension) ? anchors : AnchorPositions.NONE;
        return new BuildUpStart(network, dimension, scope).build(usable, seed);
    }

    /** Grows from the anchors, however few. */
    public static Matrix amid(Network network, AnchorPositions anchors, DistanceContext scope) {
        return new BuildUpStart(network, anchors.positions().columns(), scope).build(anchors, 0);
    }

    private Matrix build(AnchorPositions anchors, int seed) {
        for (int row = 0; row < anchors.points().length; row++) {
            held[anchors.points()[row]] = true;
            put(anchors.points()[row], anchors.positions().row(row));
        }
        relaxed = count;
        grow();
        growFrom(seed);
        for (int point = 0; point < network.size; point++) {
            growFrom(point);
        }
        return points;
    }

    private void growFrom(int seed) {
        if (!placed[seed]) {
            put(seed, new double[points.columns()]);
            grow();
        }
    }

    private static boolean fixAPoint(Network network, AnchorPositions anchors, int dimension) {
        int[] seen = new int[network.size];
        for (int anchor : anchors.points()) {
            for (int slot = network.first[anchor]; slot < network.first[anchor + 1]; slot++) {
                int other = network.neighbour[slot];
                if (network.ties(slot) && !network.pinned[other] && ++seen[other] > dimension) {
                    return true;
                }
            }
        }
        return false;
    }

    private void grow() {
        while (!(ready.isEmpty() && doubtful.isEmpty())) {
            boolean forced = ready.level() <= Math.min(points.columns(), doubtful.level());
            int point = (forced ? doubtful : ready).poll();
            if (!tryToPlace(point, forced)) {
                doubtful.put(point, support[point]);
            }
            if (count - relaxed >= Math.min(LARGEST_BATCH, 1 + count / 4)) {
                if (scope.driver().interrupted()) {
                    return;
                }
                relax();
            }
        }
    }

    private boolean tryToPlace(int point, boolean forced) {
        if (!forced && support[point] <= points.columns()) {
            return false;
        }
        if (network.robust() && support[point] > points.columns()) {
            return placeByConsensus(point, forced);
        }
        trilateration.clear();
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            if (placed[network.neighbour[slot]] && network.ties(slot)) {
                trilateration.add(points, network.neighbour[slot], network.pairs.estimate[network.pair[slot]]);
            }
        }
        Candidate[] pair = trilateration.candidates();
        double noise = DECISIVE * (pair[0].misfit() + usualMisfit + EXACT);
        double apart = Vectors.distance(pair[0].position(), pair[1].position());
        boolean decided = pair[1].misfit() > noise || apart * apart < noise;
        if (!decided && !forced) {
            return false;
        }
        usualMisfit += (pair[0].misfit() - usualMisfit) / Math.min(count, LARGEST_BATCH);
        put(point, decided ? pair[0].position() : roomiest(point, pair));
        return true;
    }

    /** Places a point where most of its ranges agree, once no other place has nearly as many. */
    private boolean placeByConsensus(int point, boolean forced) {
        consensus.select(point, other -> placed[other]);
        List<PointFit.Place> places = consensus.consensus(DECISIVE * network.noise);
        double margin = CLEAR_LEAD * network.noise * network.noise;
        if (!forced && places.size() > 1 && places.get(1).cost() < places.get(0).cost() + margin) {
            return false;
        }
        usualMisfit = network.noise * network.noise;
        put(point, places.get(0).position());
        return true;
    }

    /** Pairs are usually unknown because they are far apart, so among equals the least crowded place is likeliest. */
    private double[] roomiest(int point, Candidate[] first) {
        double[] best = first[0].position();
        double least = Double.POSITIVE_INFINITY;
        int[] strangers = strangers(point);
        double reach = 0;
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            reach = Math.max(reach, network.ties(slot) ? network.pairs.estimate[network.pair[slot]] : 0);
        }
        for (int draw = 0; draw < (support[point] < points.columns() ? DRAWS_ON_A_SPHERE : 1); draw++) {
            for (Candidate candidate : draw == 0 ? first : trilateration.candidates()) {
                double crowding = support[point] * candidate.misfit();
                for (int other : strangers) {
                    double overlap = Math.max(0, reach - Vectors.distance(candidate.position(), points.row(other)));
                    crowding += overlap * overlap;
                }
                if (crowding < least) {
                    least = crowding;
                    best = candidate.position();
                }
            }
        }
        return best;
    }

    /** The placed points two steps away, and not one. */
    private int[] strangers(int point) {
        int[] near = subnetworks.withRing(new int[] {point}, other -> placed[other]);
        int[] further = subnetworks.withRing(near, other -> placed[other]);
        return Arrays.copyOfRange(further, near.length, further.length);
    }

    private void put(int point, double[] position) {
        System.arraycopy(position, 0, points.data(), point * position.length, position.length);
        placed[point] = true;
        sequence[count++] = point;
        ready.remove(point);
        doubtful.remove(point);
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            int other = network.neighbour[slot];
            if (!placed[other] && network.ties(slot)) {
                doubtful.remove(other);
                ready.put(other, ++support[other]);
            }
        }
    }

    private void relax() {
        int[] newest = Arrays.copyOfRange(sequence, relaxed, count);
        relaxed = count;
        if (usualMisfit > EXACT) {
            int[] moving = subnetworks.withRing(newest, point -> placed[point]);
            int[] zone = subnetworks.withRing(moving, point -> placed[point]);
            Matrix part = Points.gather(points, zone);
            Network cut = subnetworks.cut(zone, moving.length, point -> held[point]);
            StressDescent descent =
                    new StressDescent(network.robust() ? NetworkSprings.goal(cut) : NetworkSprings.values(cut), part);
            for (int step = 0; step < RELAXING_STEPS; step++) {
                descent.step();
            }
            Points.scatter(part, moving, points);
        }
    }
}
