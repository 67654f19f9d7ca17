package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Method;
import java.util.Arrays;

/**
 * The two-phase method as a repair. A descent leaves folds, and they show as spots of high strain. The patch around
 * each is solved on its own, its middle is fitted back, and the change stays if it lowers the stress.
 */
final class Repair {

    private static final int SMALLEST_PATCH_PER_AXIS = 12;
    private static final double LARGEST_PATCH_FACTOR = 4;

    /** The share of a patch that is fitted back: its rim has lost too many neighbours to be trusted. */
    private static final double MIDDLE = 0.62;

    /** This many times a patch's points may yield to it. */
    private static final int ZONE = 3;

    /** This share of the patches is built up afresh, and the others are shaken by this much. */
    private static final double REBUILT_SHARE = 0.5;

    private static final double JITTER = 0.12;
    private static final int STEPS = 100;

    /** With noisy data, a spot is suspect if its strain is this many times the median. */
    static final double SUSPECT = 4;

    /** With exact data, if its strain is this share of the worst. */
    private static final double NOTABLE = 0.01;

    /** A repair counts if it takes this share off the stress of its zone. */
    private static final double GAIN = 0.01;

    private static final int FAILURES_IN_A_ROW = 3;

    private final Network network;
    private final Scope scope;
    private final Springs goal;
    private final ShortestPaths paths;
    private final Subnetworks subnetworks;

    Repair(Network network, Springs goal, Scope scope) {
        this.network = network;
        this.scope = scope;
        this.goal = goal;
        paths = new ShortestPaths(network, network.pairs.estimate);
        subnetworks = new Subnetworks(network);
    }

    /** Visits the strained spots, worst first, until mending them stops paying. Says whether any was mended. */
    boolean sweep(Matrix points) {
        double[] strain = goal.strain(points);
        int[] spots = Ranking.descending(strain);
        double threshold = network.fitted() ? SUSPECT * strain[spots[spots.length / 2]] : NOTABLE * strain[spots[0]];
        boolean[] visited = new boolean[network.size];
        int credit = FAILURES_IN_A_ROW;
        boolean mended = false;
        for (int i = 0; i < spots.length && strain[spots[i]] > threshold && credit > 0; i++) {
            if (!visited[spots[i]] && scope.driver().proceed()) {
                boolean gained = mend(spots[i], points, visited);
                credit += gained ? 1 : -1;
                mended |= gained;
            }
        }
        return mended;
    }

    private boolean mend(int spot, Matrix points, boolean[] visited) {
        double growth = Math.pow(LARGEST_PATCH_FACTOR, scope.random().nextDouble());
        int size = (int) (SMALLEST_PATCH_PER_AXIS * points.columns() * growth);
        int[] moving = paths.nearest(spot, ZONE * size);
        int[] patch = Arrays.copyOf(moving, Math.min(size, moving.length));
        int middle = patch.length == moving.length ? patch.length : (int) (MIDDLE * patch.length);
        for (int i = 0; i < middle; i++) {
            visited[patch[i]] = true;
        }
        int[] zone = subnetworks.withRing(moving, point -> true);
        Polish polish = new Polish(subnetworks.cut(zone, moving.length, point -> network.pinned[point]), scope);
        Matrix trial = Points.gather(points, zone);
        double before = polish.goal().stress(trial);
        Matrix solved = solveAlone(subnetworks.loose(patch), Points.gather(points, patch));
        for (int i = 0; i < middle; i++) {
            if (!network.pinned[patch[i]]) {
                Points.copy(solved, i, trial, i);
            }
        }
        double after = polish.settle(trial);
        if (after < before) {
            Points.scatter(trial, moving, points);
        }
        return after < (1 - GAIN) * before;
    }

    /** The patch's own answer, moved to lie on its present points. */
    private Matrix solveAlone(Network patch, Matrix present) {
        Matrix start = present.copy();
        if (scope.random().nextDouble() < REBUILT_SHARE && present.columns() <= BuildUpStart.HIGHEST_DIMENSION) {
            start = BuildUpStart.of(
                    patch, Anchors.NONE, present.columns(), scope.random().nextInt(1 + patch.size / 4), scope);
        } else {
            Points.jitter(start, JITTER, scope.random());
        }
        Engine engine = new SparseEngine(patch, start, scope.algebra());
        scope.run(Method.DOUGLAS_RACHFORD.id(), engine, STEPS, scope.options()::accepts);
        Matrix solved = engine.points();
        new Polish(patch, scope).settle(solved);
        return RigidMotion.fit(solved, present, scope.algebra()).apply(solved, scope.algebra());
    }
}
