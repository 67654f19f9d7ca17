package dev.lacuna.families.distance.polish;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.polish.springs.CoordinateWalls;
import dev.lacuna.families.distance.polish.springs.NetworkSprings;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.families.distance.polish.springs.StressDescent;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Stage;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes points, in place, to the bottom of the basin that they are in. */
public final class DistancePolish {

    /** The shares of the stress below which a descent's recent gain counts as none. */
    private static final double ROUGH = 1e-2;

    private static final double ROUGH_FIT = 1e-3;

    private static final double FINE = 1e-4;
    private static final double ROUNDING = 1e-15;

    private static final double CRAWL = 0.5;
    private static final double LAST_DIGITS = 100;

    /** The share of an interval by which its bounds are drawn in, for a descent to end inside them. */
    private static final double MARGIN = 0.02;

    private static final int MOST_STEPS = 20_000;
    private static final int MOST_MULTIPLIER_UPDATES = 40;
    private static final double STIFFENING = 5;

    private final Network network;
    private final DistanceContext scope;
    private final Springs goal;
    private final long lastIteration;

    public DistancePolish(Network network, DistanceContext scope) {
        this(network, scope, scope.driver().remainingIterations());
    }

    /** A polish that gives up after this many steps in all. */
    public DistancePolish(Network network, DistanceContext scope, long allowance) {
        lastIteration =
                scope.driver().iterations() + Math.min(allowance, scope.driver().remainingIterations());
        this.network = network;
        this.scope = scope;
        goal = NetworkSprings.goal(network);
    }

    /** The springs whose stress arrangements are compared by. */
    public Springs goal() {
        return goal;
    }

    /**
     * Readies a start. Where values may move but need not, it draws the points to the values themselves, which is the
     * likeliest answer. Under the robust loss it lowers the scale as the errors fall.
     */
    public void aimAtValues(Matrix points) {
        KnownPairs pairs = network.pairs;
        if (network.robust()) {
            RobustFit.anneal(network, points, scope);
        }
        if (!network.fitted()
                && IntStream.range(0, pairs.count)
                        .anyMatch(k -> !Double.isNaN(pairs.target[k]) && pairs.lower[k] < pairs.upper[k])) {
            descend(NetworkSprings.values(network), points, ROUGH);
        }
    }

    /** Descends far enough to tell one basin from another, and returns the stress. */
    public double settle(Matrix points) {
        return descend(goal, points, network.fitted() ? ROUGH_FIT : ROUGH);
    }

    /** Whether a stress is so small that no single length can be out by more than the tolerance. */
    public boolean vanishes(double stress) {
        return 2 * stress <= scope.aim() * scope.aim();
    }

    /** Descends to the last digits, and says whether the points are then an answer. */
    public boolean finish(Matrix points) {
        if (network.fitted()) {
            return fitWithinBounds(points) != null;
        }
        KnownPairs pairs = network.pairs;
        if (network.maxViolation(points) > scope.aim()
                && IntStream.range(0, pairs.count).anyMatch(k -> pairs.lower[k] < pairs.upper[k])) {
            descend(NetworkSprings.bounds(network, MARGIN), points, ROUGH);
        }
        descend(goal, points, FINE);
        double violation = network.maxViolation(points);
        return violation <= (scope.driver().proceed() ? scope.acceptable() : scope.aim());
    }

    private long stepsLeft() {
        return lastIteration - scope.driver().iterations();
    }

    /** Whether a limit ends the descents. Only one that ends by itself may stop short of the tolerance. */
    private boolean cutShort() {
        return !scope.driver().proceed() || stepsLeft() <= 0;
    }

    private double descend(Springs springs, Matrix points, double gain) {
        StressDescent descent = new StressDescent(springs, points);
        if (!vanishes(descent.stress())) {
            scope.run(
                    Stage.POLISH,
                    descent,
                    Math.min(MOST_STEPS, stepsLeft()),
                    imbalance -> vanishes(descent.stress()) || descent.levelledOff(gain) || crawlsAtTheEnd(descent));
        }
        return descent.stress();
    }

    /** Where points can bend at no first-order cost, the last two digits take longer than all the others. */
    private boolean crawlsAtTheEnd(StressDescent descent) {
        return Math.sqrt(2 * descent.stress()) <= Math.min(scope.acceptable(), LAST_DIGITS * scope.aim())
                && descent.levelledOff(CRAWL);
    }

    /**
     * The method of multipliers. The walls stiffen whenever their {@link WallShifts} settle slowly.
     *
     * @return the springs that the points end at rest in, or null if they do not come to rest within the bounds
     */
    public @Nullable Springs fitWithinBounds(Matrix points) {
        Springs springs = NetworkSprings.errors(network);
        int firstWall = springs.count;
        NetworkSprings.addWalls(network, springs, NetworkSprings.WALL_STIFFNESS);
        CoordinateWalls walls = springs.walls;
        WallShifts bounds = new WallShifts(springs.lower, springs.upper, springs.weight, firstWall, springs.count);
        WallShifts limits = new WallShifts(walls.lower, walls.upper, walls.weight, 0, walls.weight.length);
        double lastChange = Double.POSITIVE_INFINITY;
        for (int update = 0; update < MOST_MULTIPLIER_UPDATES && !cutShort(); update++) {
            boolean stationary = balance(springs, points, !bounds.isEmpty() || !limits.isEmpty());
            double change = Math.max(
                    bounds.learn(k -> springs.excess(k, springs.measure(points, k))),
                    2 * Math.sqrt(points.columns()) * limits.learn(i -> walls.excess(points, i)));
            if (change <= scope.aim() || (stationary && change >= lastChange && change <= scope.acceptable())) {
                return stationary && network.maxViolation(points) <= scope.acceptable() ? springs : null;
            }
            double stiffening = change > lastChange / 4 ? STIFFENING : 1;
            bounds.apply(stiffening);
            limits.apply(stiffening);
            lastChange = change;
        }
        return null;
    }

    /** Descends until the forces balance, or rounding ends all progress close to that. */
    private boolean balance(Springs springs, Matrix points, boolean walled) {
        StressDescent descent = new StressDescent(springs, points);
        double tolerance = (walled ? scope.aim() : scope.tolerance()) / Math.sqrt(springs.stiffest());
        scope.run(
                Stage.POLISH,
                descent,
                stepsLeft(),
                imbalance -> imbalance <= tolerance || descent.levelledOff(ROUNDING));
        return descent.imbalance() <= (cutShort() ? tolerance : Math.max(tolerance, scope.acceptable()));
    }
}
