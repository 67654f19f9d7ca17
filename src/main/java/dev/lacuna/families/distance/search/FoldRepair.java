package dev.lacuna.families.distance.search;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.AnchorPositions;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.Subnetworks;
import dev.lacuna.families.distance.polish.DistancePolish;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.families.distance.search.engine.DistanceEngine;
import dev.lacuna.families.distance.search.engine.SparseDistanceEngine;
import dev.lacuna.families.distance.search.start.BuildUpStart;
import dev.lacuna.geometry.Points;
import dev.lacuna.geometry.RigidMotion;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.graphs.ShortestPaths;
import dev.lacuna.numerics.order.Ranking;
import dev.lacuna.problem.Method;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The two-phase method as a repair. A descent leaves folds, and they show as spots of high strain. First the few
 * points at a spot are placed anew among their neighbours. If that fails, the patch around it is solved on its own and
 * its middle is fitted back. A change stays if it lowers the stress.
 */
final class FoldRepair {

    /** A sweep gives up each remedy once it has failed this many times more than it has worked. */
    private static final int SPARE_GLANCES = 6;

    private static final int SPARE_PATCHES = 3;

    private static final int FEW_PER_AXIS = 4;
    private static final int SMALLEST_PATCH_PER_AXIS = 12;
    private static final double LARGEST_PATCH_FACTOR = 4;

    /** The share of a patch that is fitted back: its rim has lost too many neighbours to be trusted. */
    private static final double MIDDLE = 0.62;

    /** This many times as many points as are changed may yield to the change. */
    private static final int ZONE = 3;

    /** This share of the patches is built up afresh, and the others are shaken by this much. */
    private static final double REBUILT_SHARE = 0.5;

    private static final double JITTER = 0.12;
    private static final int STEPS = 100;

    /** A repair counts if it takes this share off the stress of its zone. */
    private static final double GAIN = 0.01;

    private final Network network;
    private final DistanceContext scope;
    private final Springs goal;
    private final ShortestPaths paths;
    private final Subnetworks subnetworks;

    FoldRepair(Network network, Springs goal, DistanceContext scope) {
        this.network = network;
        this.scope = scope;
        this.goal = goal;
        paths = new ShortestPaths(network, network.pairs.estimate);
        subnetworks = new Subnetworks(network);
    }

    /** One way to mend a spot. It marks the points that it has dealt with, and says whether it gained. */
    private interface Remedy {
        boolean apply(int spot, Matrix points, boolean[] visited);
    }

    /** Visits the strained spots, worst first, until mending them stops paying. Says whether any was mended. */
    boolean sweep(Matrix points) {
        boolean regrown = points.columns() <= BuildUpStart.HIGHEST_DIMENSION
                && sweep(points, Strain::glance, SPARE_GLANCES, this::regrow);
        boolean patched = sweep(points, Strain::suspect, SPARE_PATCHES, this::patch);
        return regrown || patched;
    }

    private boolean sweep(Matrix points, ToDoubleFunction<Strain> level, int spare, Remedy remedy) {
        Strain found = Strain.of(network, goal, points);
        double[] strain = found.values();
        int[] spots = Ranking.descending(strain);
        double threshold = level.applyAsDouble(found);
        boolean[] visited = new boolean[network.size];
        int credit = spare;
        boolean mended = false;
        for (int i = 0; i < spots.length && strain[spots[i]] > threshold && credit > 0; i++) {
            if (!visited[spots[i]] && scope.driver().proceed()) {
                boolean gained = remedy.apply(spots[i], points, visited);
                credit += gained ? 1 : -1;
                mended |= gained;
            }
        }
        return mended;
    }

    private boolean regrow(int spot, Matrix points, boolean[] visited) {
        int size = FEW_PER_AXIS * points.columns();
        int[] moving = paths.nearest(spot, ZONE * size);
        int[] few = Arrays.copyOf(moving, Math.min(size, moving.length));
        int[] around = subnetworks.withRing(few, point -> true);
        Network held = subnetworks.cut(around, few.length, point -> network.pinned[point]);
        int[] ring =
                IntStream.range(0, around.length).filter(i -> held.pinned[i]).toArray();
        AnchorPositions anchors = new AnchorPositions(ring, Points.gather(Points.gather(points, around), ring));
        Matrix grown = BuildUpStart.amid(held, anchors, scope);
        Arrays.stream(few).forEach(point -> visited[point] = true);
        return tryOut(grown, few.length, moving, points);
    }

    private boolean patch(int spot, Matrix points, boolean[] visited) {
        double growth = Math.pow(LARGEST_PATCH_FACTOR, scope.random().nextDouble());
        int size = (int) (SMALLEST_PATCH_PER_AXIS * points.columns() * growth);
        int[] moving = paths.nearest(spot, ZONE * size);
        int[] patch = Arrays.copyOf(moving, Math.min(size, moving.length));
        int middle = patch.length == moving.length ? patch.length : (int) (MIDDLE * patch.length);
        Arrays.stream(patch, 0, middle).forEach(point -> visited[point] = true);
        return tryOut(solveAlone(subnetworks.loose(patch), Points.gather(points, patch)), middle, moving, points);
    }

    /** The patch's own answer, moved to lie on its present points. */
    private Matrix solveAlone(Network patch, Matrix present) {
        Matrix start = present.copy();
        if (scope.random().nextDouble() < REBUILT_SHARE && present.columns() <= BuildUpStart.HIGHEST_DIMENSION) {
            int seed = scope.random().nextInt(1 + patch.size / 4);
            start = BuildUpStart.of(patch, AnchorPositions.NONE, present.columns(), seed, scope);
        } else {
            Points.jitter(start, JITTER, scope.random());
        }
        DistanceEngine engine = new SparseDistanceEngine(patch, start, scope.algebra());
        scope.run(Method.DOUGLAS_RACHFORD.id(), engine, STEPS, scope.options()::accepts);
        Matrix solved = engine.points();
        DistancePolish polish = new DistancePolish(patch, scope);
        if (patch.robust()) {
            polish.aimAtValues(solved);
        }
        polish.settle(solved);
        return RigidMotion.fit(solved, present, scope.algebra()).apply(solved, scope.algebra());
    }

    /** Gives the first {@code count} moving points new positions, lets all of them settle, and keeps that if it is better. */
    private boolean tryOut(Matrix positions, int count, int[] moving, Matrix points) {
        int[] zone = subnetworks.withRing(moving, point -> true);
        DistancePolish polish =
                new DistancePolish(subnetworks.cut(zone, moving.length, point -> network.pinned[point]), scope);
        Matrix trial = Points.gather(points, zone);
        double before = polish.goal().stress(trial);
        for (int i = 0; i < count; i++) {
            if (!network.pinned[moving[i]]) {
                Points.copy(positions, i, trial, i);
            }
        }
        double after = polish.settle(trial);
        if (after < before) {
            Points.scatter(trial, moving, points);
        }
        return after < (1 - GAIN) * before;
    }
}
