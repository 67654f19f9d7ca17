package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.CoordinateLimits;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.Subnetworks;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.order.Ranking;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the points that could swing or flip, against the anchors or the largest rigid body, with no distance changed. */
final class Rigidity {

    /** The most coordinates in one {@link EquilibriumStress}. */
    private static final int LARGEST_TEST = 1_200;

    private static final int HIGHEST_DIMENSION = 12;

    /** The test holds for points in general position, which a flat ring's are not. So it is made again on them shaken by this. */
    private static final double SHAKE = 0.1;

    private final Network network;
    private final Matrix points;
    private final DistanceContext scope;
    private final RigidBody body;
    private final Subnetworks subnetworks;
    private final boolean[] loose;

    private Rigidity(BarFramework bars, CoordinateLimits limits, DistanceContext scope) {
        network = bars.network();
        points = bars.joints();
        this.scope = scope;
        body = new RigidBody(network, points, limits);
        subnetworks = new Subnetworks(network);
        loose = new boolean[network.size];
    }

    /** The undetermined points of these parts, each part being judged by itself. */
    static List<Integer> undetermined(Network network, List<int[]> parts, Matrix points, DistanceContext scope) {
        BarFramework bars = BarFramework.of(network, points, k -> true);
        Rigidity rigidity = new Rigidity(bars, network.limits, scope);
        for (int[] part : parts) {
            if (points.columns() > HIGHEST_DIMENSION) {
                rigidity.markUnderTied(part);
            } else if (!scope.driver().interrupted()) {
                rigidity.judge(bars.withJoints(part, network.size));
            }
        }
        return IntStream.range(0, network.size)
                .filter(point -> rigidity.loose[point])
                .boxed()
                .toList();
    }

    /** The points outside the largest rigid body of their part, once the wide intervals are left out. */
    static List<Integer> heldByWideBounds(Network network, List<int[]> parts, Matrix points, DistanceContext scope) {
        if (points.columns() > HIGHEST_DIMENSION) {
            return List.of();
        }
        BarFramework bars = BarFramework.of(network, points, k -> !network.pairs.wide(k));
        Rigidity rigidity = new Rigidity(bars, network.limits, scope);
        IntStream.Builder outside = IntStream.builder();
        for (int[] part : parts) {
            rigidity.growBody(bars.withJoints(part, network.size));
            Arrays.stream(part).filter(point -> !rigidity.body.contains(point)).forEach(outside);
        }
        return outside.build().sorted().boxed().toList();
    }

    /** Grows the body that the rest is judged against, and says whether anchors hold it. */
    private boolean growBody(int[] part) {
        int[] anchors =
                Arrays.stream(part).filter(point -> network.pinned[point]).toArray();
        if (anchors.length == 0) {
            growLargest(part);
        } else {
            growFromAnchors(part, anchors);
        }
        return anchors.length > 0;
    }

    private void judge(int[] part) {
        if (!growBody(part)) {
            standOnEnough(part);
        }
        int[] outside =
                Arrays.stream(part).filter(point -> !body.contains(point)).toArray();
        if (outside.length > 0) {
            Network rest = subnetworks.loose(outside);
            for (int[] piece : rest.tiedParts()) {
                judgePiece(Arrays.stream(piece).map(i -> outside[i]).toArray());
            }
        }
    }

    private void growLargest(int[] part) {
        int[] seeds = Arrays.stream(Ranking.descending(
                        Arrays.stream(part).mapToDouble(network::degree).toArray()))
                .map(i -> part[i])
                .toArray();
        BitSet reached = new BitSet();
        int bestSeed = seeds[0];
        int largest = 0;
        for (int seed : seeds) {
            if (!reached.get(seed)) {
                growFrom(seed);
                if (2 * body.members().size() > part.length) {
                    return;
                }
                body.members().forEach(reached::set);
                if (body.members().size() > largest) {
                    largest = body.members().size();
                    bestSeed = seed;
                }
            }
        }
        growFrom(bestSeed);
    }

    private void growFrom(int seed) {
        body.clear();
        body.add(seed);
        body.grow(true);
    }

    /** The largest body stands with the anchors if those in it span it. Otherwise only the anchors are sure. */
    private void growFromAnchors(int[] part, int[] anchors) {
        growLargest(part);
        AffineHull held = new AffineHull(points);
        Arrays.stream(anchors).filter(body::contains).forEach(held::add);
        if (held.dimension() < body.span().dimension()) {
            body.clear();
        }
        Arrays.stream(anchors).forEach(body::add);
        body.reconsider();
        body.grow(false);
    }

    /** Some points must be held to stop the part from turning as a whole. Those with few ties are loose all the same. */
    private void standOnEnough(int[] part) {
        while (body.members().size() < part.length && !body.span().isEverything()) {
            int best = -1;
            for (int point : part) {
                if (!body.span().contains(point) && (best < 0 || ties(point) > ties(best))) {
                    best = point;
                }
            }
            if (best < 0) {
                return;
            }
            loose[best] = ties(best) <= points.columns();
            body.add(best);
            body.grow(false);
        }
    }

    /** Judges connected points outside the body. Of a piece too large to test, only those surely loose are marked. */
    private void judgePiece(int[] piece) {
        int[] zone = subnetworks.withRing(piece, body::contains);
        AffineHull hinge = new AffineHull(points);
        Arrays.stream(zone, piece.length, zone.length).forEach(hinge::add);
        if (!hinge.isEverything() && !Arrays.stream(piece).allMatch(hinge::contains)) {
            Arrays.stream(piece).forEach(point -> loose[point] = true);
        } else if (piece.length * points.columns() > LARGEST_TEST) {
            markUnderTied(piece);
        } else {
            Network held = subnetworks.cut(zone, piece.length, point -> false);
            Matrix joints = Points.gather(points, zone);
            boolean[] fixed = EquilibriumStress.fixed(held, piece.length, joints, scope);
            if (IntStream.range(0, piece.length).anyMatch(i -> fixed[i])) {
                Points.jitter(joints, SHAKE, scope.random());
                boolean[] generically = EquilibriumStress.fixed(held, piece.length, joints, scope);
                IntStream.range(0, piece.length).forEach(i -> fixed[i] &= generically[i]);
            }
            for (int i = 0; i < piece.length; i++) {
                loose[piece[i]] = !fixed[i];
            }
        }
    }

    /** A point with no more ties than there are dimensions can flip, unless it is tied to every other. */
    private void markUnderTied(int[] piece) {
        for (int point : piece) {
            loose[point] = !network.pinned[point] && ties(point) <= points.columns() && ties(point) < piece.length - 1;
        }
    }

    private int ties(int point) {
        return (int) IntStream.range(network.first[point], network.first[point + 1])
                .filter(network::ties)
                .count();
    }
}
