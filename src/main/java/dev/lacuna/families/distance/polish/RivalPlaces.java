package dev.lacuna.families.distance.polish;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.FittedRanges;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.families.distance.model.network.RangeLoss;
import dev.lacuna.families.distance.model.network.Subnetworks;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.graphs.Components;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Other places, well away from the present ones, where a point or a whole group would fit about as well: its mirror
 * image in the plane of its neighbours, or the place that another majority of its ranges agrees on. A search moves to
 * those that fit better, and the user is warned of those that fit as well.
 */
public final class RivalPlaces {

    /** Positions for some points, and how much more the errors cost there. */
    public record Rival(int[] points, Matrix positions, double extraCost) {}

    /** Above this dimension no point has a mirror image that is worth the cost of its eigenproblem. */
    private static final int HIGHEST_DIMENSION = 6;

    /** A place is another one if it is this many deviations of a range away. */
    private static final double APART = 6;

    /** A mirror image is refined if at first sight it costs less than this many times the allowance and nine variances. */
    private static final double PROMISING = 8;

    /** A group is mirrored if less than this share of its anchors' variance lies across their plane. */
    private static final double FLAT = 0.05;

    /** A move must take this share off the cost. */
    private static final double GAIN = 1e-3;

    private static final long STEPS_FOR_A_GROUP = 2_000;

    private final Network network;
    private final Network springs;
    private final RangeLoss loss;
    private final double noise;
    private final Matrix points;
    private final DistanceContext scope;

    /** Under the search's own loss. */
    public RivalPlaces(Network network, Matrix points, DistanceContext scope) {
        this(new FittedRanges(network, network.loss(), network, RobustFit.noise(network, points), 0), points, scope);
    }

    public RivalPlaces(FittedRanges fit, Matrix points, DistanceContext scope) {
        network = fit.pooled();
        springs = fit.weighted();
        loss = fit.loss();
        noise = Math.max(RangeErrors.LEAST_NOISE, fit.noise());
        this.points = points;
        this.scope = scope;
    }

    /** Moves points that are doubtful or next to an anchor, and groups, to better places. Says whether any moved. */
    public boolean adoptBetter() {
        boolean[] moved = {false};
        visit(0, false, rival -> {
            Points.scatter(rival.positions, rival.points, points);
            moved[0] = true;
        });
        return moved[0];
    }

    /** The rivals of all points that cost at most this much more. */
    public List<Rival> within(double allowance) {
        List<Rival> rivals = new ArrayList<>();
        visit(allowance, true, rivals::add);
        return rivals;
    }

    private void visit(double allowance, boolean everyPoint, Consumer<Rival> action) {
        if (points.columns() > HIGHEST_DIMENSION) {
            return;
        }
        MirrorPlane plane = new MirrorPlane(points.columns(), scope.algebra());
        visitGroups(plane, allowance, action);
        PointFit fit = new PointFit(network, loss, points, scope);
        for (int point = 0; point < network.size && !scope.driver().interrupted(); point++) {
            boolean doubtful = !network.pinned[point] && doubtful(point);
            boolean anchored = !network.pinned[point] && anchored(point);
            if (doubtful || anchored || (everyPoint && !network.pinned[point])) {
                fit.select(point, other -> true);
                List<PointFit.Place> places = new ArrayList<>(mirrored(fit, point, plane, allowance));
                if (doubtful) {
                    places.addAll(fit.consensus(apart(point)));
                } else if (anchored && !everyPoint && !(fit.leeway(plane, points.row(point)) < apart(point))) {
                    places.addAll(fit.trilateratedElsewhere(apart(point) / APART));
                }
                offerBest(fit, point, places, allowance, action);
            }
        }
    }

    private List<PointFit.Place> mirrored(PointFit fit, int point, MirrorPlane plane, double allowance) {
        double[] position = points.row(point);
        plane.clear();
        fit.addNeighbours(plane, position);
        boolean promising = plane.fit(axis -> network.limits.knows(point, axis))
                && plane.strainOfMirroring(position) <= PROMISING * Math.max(allowance, 9 * noise * noise)
                && 2 * Math.abs(plane.height(position)) > apart(point);
        return promising ? List.of(fit.refine(fit.at(plane.mirror(position)))) : List.of();
    }

    private void offerBest(
            PointFit fit, int point, List<PointFit.Place> places, double allowance, Consumer<Rival> action) {
        if (places.isEmpty()) {
            return;
        }
        PointFit.Place rough = fit.at(points.row(point));
        if (places.stream().noneMatch(place -> rivals(place.cost(), rough.cost(), allowance))) {
            return;
        }
        PointFit.Place present = fit.refine(rough);
        double apart = allowance > 0 ? apart(point) : 0;
        places.stream()
                .filter(place -> Vectors.distance(place.position(), present.position()) > apart)
                .min(Comparator.comparingDouble(PointFit.Place::cost))
                .filter(place -> rivals(place.cost(), present.cost(), allowance))
                .ifPresent(place -> action.accept(
                        new Rival(new int[] {point}, Matrix.of(place.position()), place.cost() - present.cost())));
    }

    private boolean rivals(double cost, double present, double allowance) {
        return allowance > 0 ? cost <= present + allowance : cost < (1 - GAIN) * present - GAIN * noise * noise;
    }

    /** The distance at which two places of this point differ by more than the noise in its ranges. */
    private double apart(int point) {
        KnownPairs pairs = network.pairs;
        double sum = 0;
        int count = 0;
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            int k = network.pair[slot];
            if (pairs.weight[k] > 0) {
                sum += network.fit.gauge.stiffness(pairs.target[k], pairs.target[k], pairs.weight[k]);
                count++;
            }
        }
        return APART * noise / (sum > 0 ? Math.sqrt(sum / count) : 1);
    }

    /** Whether so many of a point's ranges are discounted that those might be the right ones. */
    private boolean doubtful(int point) {
        KnownPairs pairs = network.pairs;
        int outliers = 0;
        for (int slot = network.first[point]; network.robust() && slot < network.first[point + 1]; slot++) {
            int k = network.pair[slot];
            if (pairs.weight[k] > 0
                    && loss.discounts(
                            pairs.target[k],
                            Points.distance(points, point, network.neighbour[slot]),
                            pairs.weight[k])) {
                outliers++;
            }
        }
        return outliers > 0 && network.degree(point) <= 3 * outliers + points.columns() + 1;
    }

    private boolean anchored(int point) {
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            if (network.pinned[network.neighbour[slot]]) {
                return true;
            }
        }
        return false;
    }

    /** Mirrors each group of points that hang together, if the anchors that hold it lie nearly in a plane. */
    private void visitGroups(MirrorPlane plane, double allowance, Consumer<Rival> action) {
        if (IntStream.range(0, network.size).noneMatch(point -> network.pinned[point])) {
            return;
        }
        Subnetworks subnetworks = new Subnetworks(springs);
        for (int[] group : Components.of(network, point -> !network.pinned[point], network::ties)) {
            int[] zone = group.length > 1 ? subnetworks.withRing(group, point -> true) : group;
            plane.clear();
            Arrays.stream(zone).filter(point -> network.pinned[point]).forEach(anchor -> plane.add(points, anchor, 1));
            if (plane.fit(axis -> Arrays.stream(group).anyMatch(point -> network.limits.knows(point, axis)))
                    && plane.thickness() < FLAT) {
                mirrorGroup(subnetworks.cut(zone, group.length, point -> false), zone, group, plane, allowance, action);
            }
        }
    }

    private void mirrorGroup(
            Network part, int[] zone, int[] group, MirrorPlane plane, double allowance, Consumer<Rival> action) {
        Matrix present = Points.gather(points, zone);
        Matrix image = present.copy();
        for (int i = 0; i < group.length; i++) {
            Points.copy(Matrix.of(part.limits.clamp(i, plane.mirror(present.row(i)))), 0, image, i);
        }
        DistancePolish polish = new DistancePolish(part, scope.child(STEPS_FOR_A_GROUP));
        double cost = 2 * polish.settle(image);
        double before = 2 * polish.settle(present);
        int[] moved = IntStream.range(0, group.length)
                .filter(i -> allowance == 0 || Vectors.distance(image.row(i), present.row(i)) > apart(group[i]))
                .toArray();
        if (moved.length > 0 && rivals(cost, before, allowance)) {
            action.accept(new Rival(
                    Arrays.stream(moved).map(i -> group[i]).toArray(), Points.gather(image, moved), cost - before));
        }
    }
}
