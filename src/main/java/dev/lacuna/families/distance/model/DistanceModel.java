package dev.lacuna.families.distance.model;

import dev.lacuna.families.distance.model.network.AnchorPositions;
import dev.lacuna.families.distance.model.network.BoundSmoothing;
import dev.lacuna.families.distance.model.network.CoordinateLimits;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.LimitedFrame;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.Subnetworks;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Anchor;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.distance.DistanceFields;
import dev.lacuna.problem.distance.GivenLengths;
import dev.lacuna.problem.distance.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem as the solver sees it, and the way back to the user's terms. Lengths are divided by their mean, the origin
 * is the anchors' centre, and the points are numbered so that neighbours lie close in memory. The reference is left
 * behind.
 */
public final class DistanceModel {

    public final Network network;

    /** The anchors that are known in whole. The others are among the network's limits. */
    public final AnchorPositions anchors;

    /** The longest given length, in the solver's unit. Tolerances are shares of it. */
    public final double longest;

    /** The weight that counts as 1. */
    public final double usualWeight;

    final RepeatedRanges repeats;

    private final Problem problem;
    private final Loss loss;
    private final double unit;
    private final double[] origin;

    /** The limits as they were given, in which the whole anchors are known coordinates too. */
    private final CoordinateLimits givenLimits;

    /** The user's number of each of the solver's points. */
    private final int[] order;

    public DistanceModel(Problem problem) {
        this.problem = problem;
        GivenLengths given = new GivenLengths(problem);
        loss = DistanceFields.loss(problem);
        unit = given.mean();
        longest = given.longest() / unit;
        usualWeight = problem.objective() == Objective.NEAREST ? given.meanWeight(loss) : 1;
        givenLimits = CoordinateLimits.of(problem);
        List<Anchor> whole = problem.anchors().stream()
                .filter(anchor -> Vectors.isFinite(anchor.position()))
                .toList();
        Matrix positions = Matrix.of(whole.stream().map(Anchor::position).toArray(double[][]::new));
        origin = whole.isEmpty() ? givenLimits.middle() : Points.centroid(positions);
        AnchorPositions asGiven =
                new AnchorPositions(whole.stream().mapToInt(Anchor::point).toArray(), scaled(positions));
        Network unordered = read(given, asGiven);
        order = unordered.tiedParts().stream().flatMapToInt(Arrays::stream).toArray();
        network = new Subnetworks(unordered).cut(order, order.length, point -> unordered.pinned[point]);
        BoundSmoothing.refineEstimates(network);
        int[] number = new int[order.length];
        for (int point = 0; point < order.length; point++) {
            number[order[point]] = point;
        }
        anchors = new AnchorPositions(
                Arrays.stream(asGiven.points()).map(point -> number[point]).toArray(), asGiven.positions());
        repeats = readRepeats(given);
    }

    private Network read(GivenLengths given, AnchorPositions asGiven) {
        boolean[] pinned = new boolean[problem.rows()];
        for (int point : asGiven.points()) {
            pinned[point] = true;
        }
        Cells cells = problem.cells();
        int[] hubs = asGiven.hubs();
        KnownPairs pairs = new KnownPairs(cells.size() + hubs.length * asGiven.points().length);
        boolean nearest = problem.objective() == Objective.NEAREST;
        for (int k = 0; k < cells.size(); k++) {
            if (cells.row(k) != cells.column(k) && !(pinned[cells.row(k)] && pinned[cells.column(k)])) {
                addCell(given, k, nearest && cells.hasValue(k) ? given.pooledWeight(k, loss) / usualWeight : 0, pairs);
            }
        }
        link(asGiven, hubs, pairs);
        Network.Fit errors =
                switch (loss) {
                    case SQUARED -> problem.squared() ? Network.Fit.SQUARES : Network.Fit.LENGTHS;
                    case ROBUST -> Network.Fit.ROBUST;
                    case LOG -> Network.Fit.LOGARITHMS;
                };
        CoordinateLimits limits = new CoordinateLimits(scaled(givenLimits.lower()), scaled(givenLimits.upper()));
        return new Network(pairs, nearest ? errors : Network.Fit.NONE, pinned, limits, 1);
    }

    private void addCell(GivenLengths given, int k, double weight, KnownPairs pairs) {
        double lower = given.least(k) / unit;
        double upper = given.most(k) / unit;
        if (weight > 0 || lower > 0 || upper < Double.POSITIVE_INFINITY) {
            Cells cells = problem.cells();
            pairs.add(
                    cells.row(k),
                    cells.column(k),
                    lower,
                    upper,
                    given.pooled(k, loss) / unit,
                    lower < upper ? weight : 0);
        }
    }

    private static void link(AnchorPositions anchors, int[] hubs, KnownPairs pairs) {
        int[] points = anchors.points();
        boolean[] linked = new boolean[points.length];
        for (int hub : hubs) {
            linked[hub] = true;
            for (int row = 0; row < points.length; row++) {
                if (!linked[row]) {
                    double length = Points.distance(anchors.positions(), hub, row);
                    pairs.add(points[hub], points[row], length, length, length, 0);
                }
            }
        }
    }

    private RepeatedRanges readRepeats(GivenLengths given) {
        KnownPairs pairs = network.pairs;
        IntStream.Builder repeated = IntStream.builder();
        List<GivenLengths.Readings> readings = new ArrayList<>();
        for (int k = problem.repeats().size() == 0 ? pairs.count : 0; k < pairs.count; k++) {
            int one = order[pairs.from[k]];
            int other = order[pairs.to[k]];
            int cell = problem.cells().find(Math.min(one, other), Math.max(one, other));
            if (pairs.weight[k] > 0 && given.repeat(cell) >= 0) {
                GivenLengths.Readings own = given.readings(cell);
                Vectors.scale(1 / unit, own.lengths());
                Vectors.scale(1 / usualWeight, own.weights());
                repeated.add(k);
                readings.add(own);
            }
        }
        return new RepeatedRanges(repeated.build().toArray(), readings.toArray(GivenLengths.Readings[]::new));
    }

    private Matrix scaled(Matrix points) {
        Matrix moved = Points.shifted(points, -1, origin);
        Arrays.setAll(moved.data(), i -> moved.data()[i] / unit);
        return moved;
    }

    /** A copy of the points moved as a whole into the frame of the anchors and limits, with the anchors in place. */
    public Matrix align(Matrix points, LinearAlgebra algebra) {
        if (network.limits.isEmpty() || anchors.points().length > points.columns()) {
            return anchors.align(points, algebra);
        }
        Matrix moved = LimitedFrame.align(anchors.align(points, algebra), network.limits, algebra);
        Points.scatter(anchors.positions(), anchors.points(), moved);
        return moved;
    }

    /** The solver's form of points in the user's order, unit and frame. */
    public Matrix fromUser(Matrix points) {
        return scaled(Points.gather(points, order));
    }

    /** The user's form of the solver's points, exactly within their limits and with every anchor as it was given. */
    public Matrix toUser(Matrix points) {
        Matrix ordered = Matrix.zeros(points.rows(), points.columns());
        Points.scatter(points, order, ordered);
        Vectors.scale(unit, ordered.data());
        Matrix placed = Points.shifted(ordered, 1, origin);
        givenLimits.clamp(placed);
        for (int anchor = 0; givenLimits.isEmpty() && anchor < problem.anchors().size(); anchor++) {
            Anchor whole = problem.anchors().get(anchor);
            Points.copy(Matrix.of(whole.position()), 0, placed, whole.point());
        }
        return placed;
    }

    /** Numbers that two models share if the solver's own state means the same in both. */
    public double[] layout() {
        return new double[] {unit, Arrays.hashCode(order), network.pairs.count};
    }

    public int userPoint(int point) {
        return order[point];
    }

    /** The user's numbers of these points, in ascending order. */
    public List<Integer> userPoints(Collection<Integer> points) {
        return points.stream().map(this::userPoint).sorted().toList();
    }

    /** A length in the user's unit, and not squared. */
    public double userLength(double length) {
        return length * unit;
    }
}
