package dev.lacuna.families.distance.search.start;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.Subnetworks;
import dev.lacuna.families.distance.polish.DistancePolish;
import dev.lacuna.families.distance.search.engine.DistanceEngine;
import dev.lacuna.families.distance.search.engine.SparseDistanceEngine;
import dev.lacuna.geometry.Points;
import dev.lacuna.geometry.RigidMotion;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.numerics.graphs.ShortestPaths;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's two-phase start. The points are covered by overlapping groups, Douglas–Rachford solves the groups side
 * by side, and each is then laid on those before it by the points that they share.
 */
public final class PartitionStart {

    private static final int GROUP_SIZE_PER_AXIS = 35;

    /** A group answers for this share of its points, those nearest its centre. The rest is overlap. */
    private static final double MIDDLE = 0.5;

    /** The steps that a group gets if a polish follows them, and if none does. */
    private static final int STEPS = 30;

    private static final int UNPOLISHED_STEPS = 600;

    /** Groups are cut out this many at a time, which bounds their memory. */
    private static final int BATCH = 32;

    private final Network network;
    private final DistanceContext scope;
    private final Matrix points;

    /** How far down its group's list each point was when it was last placed. */
    private final int[] depth;

    private PartitionStart(Network network, int dimension, DistanceContext scope) {
        this.network = network;
        this.scope = scope;
        points = Matrix.zeros(network.size, dimension);
        depth = new int[network.size];
        Arrays.fill(depth, Integer.MAX_VALUE);
    }

    public static Matrix of(Network network, int dimension, DistanceContext scope) {
        PartitionStart start = new PartitionStart(network, dimension, scope);
        List<int[]> groups = start.cover();
        long share = scope.driver().remainingIterations() / (2L * groups.size());
        Subnetworks subnetworks = new Subnetworks(network);
        for (int first = 0; first < groups.size() && !scope.driver().interrupted(); first += BATCH) {
            start.solveAndJoin(groups.subList(first, Math.min(groups.size(), first + BATCH)), subnetworks, share);
        }
        return start.points;
    }

    /** Each group is centred on a point next to those covered so far, so it overlaps the groups before it. */
    private List<int[]> cover() {
        ShortestPaths paths = new ShortestPaths(network, network.pairs.estimate);
        int size = GROUP_SIZE_PER_AXIS * points.columns();
        boolean[] covered = new boolean[network.size];
        List<int[]> groups = new ArrayList<>();
        for (int[] part : network.tiedParts()) {
            for (int centre : paths.nearest(part[scope.random().nextInt(part.length)], part.length)) {
                if (!covered[centre]) {
                    int[] group = paths.nearest(centre, size);
                    int middle = group.length == part.length ? group.length : (int) (MIDDLE * size);
                    Arrays.stream(group, 0, middle).forEach(point -> covered[point] = true);
                    groups.add(group);
                }
            }
        }
        return groups;
    }

    private void solveAndJoin(List<int[]> groups, Subnetworks subnetworks, long share) {
        List<Network> parts = groups.stream().map(subnetworks::loose).toList();
        List<DistanceContext> scopes =
                groups.stream().map(group -> scope.child(share)).toList();
        Matrix[] solved = new Matrix[groups.size()];
        Parallel.forEach(groups.size(), g -> solved[g] = solve(parts.get(g), points.columns(), scopes.get(g)));
        for (int g = 0; g < solved.length; g++) {
            join(groups.get(g), solved[g]);
        }
        scope.begin(Stage.START);
        scope.driver()
                .advance(
                        scopes.stream()
                                .mapToLong(own -> own.driver().iterations())
                                .sum(),
                        Double.NaN);
    }

    private static Matrix solve(Network group, int dimension, DistanceContext own) {
        DistanceEngine engine =
                new SparseDistanceEngine(group, ShortestPathStart.of(group, dimension, own), own.algebra());
        boolean polishes = own.options().polishes();
        own.run(Method.DOUGLAS_RACHFORD.id(), engine, polishes ? STEPS : UNPOLISHED_STEPS, own.options()::accepts);
        Matrix solved = engine.points();
        if (polishes) {
            DistancePolish polish = new DistancePolish(group, own);
            polish.aimAtValues(solved);
            if (!group.robust()) {
                polish.settle(solved);
            }
        }
        return solved;
    }

    /** Fits a group to the points placed so far. Each point keeps the place from the group that it is deepest in. */
    private void join(int[] group, Matrix solved) {
        int[] shared = IntStream.range(0, group.length)
                .filter(i -> depth[group[i]] < Integer.MAX_VALUE)
                .toArray();
        Matrix moved = solved;
        if (shared.length > 0) {
            Matrix targets = Points.gather(
                    points, Arrays.stream(shared).map(i -> group[i]).toArray());
            moved = RigidMotion.fit(Points.gather(solved, shared), targets, scope.algebra())
                    .apply(solved, scope.algebra());
        }
        for (int i = 0; i < group.length; i++) {
            if (i < depth[group[i]]) {
                depth[group[i]] = i;
                Points.copy(moved, i, points, group[i]);
            }
        }
    }
}
