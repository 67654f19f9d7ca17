package dev.lacuna.families.distance.search;

import dev.lacuna.families.distance.model.DistanceCandidate;
import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.PairTensions;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RelativeError;
import dev.lacuna.families.distance.polish.DistancePolish;
import dev.lacuna.families.distance.polish.springs.NetworkSprings;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.families.distance.search.engine.DistanceEngine;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;

/**
 * The search without a rank, where the problem is convex. The engine converges by itself, but slowly where the answer
 * has few dimensions, so its points are polished at doubling intervals. A polished fit counts only if it is proven
 * the best in any dimension.
 */
public final class ConvexDistanceSearch {

    private static final int FIRST_STEPS = 60;

    /** An axis with less than this share of the widest one's variance is left out of a polish. */
    private static final double NARROW = 1e-7;

    /** The search has stalled if the polished stress is the same, within this share, so many times in a row. */
    private static final double SAME = 1e-3;

    private static final int PATIENCE = 3;

    /** A decomposition costs as if its order were greater by this. */
    private static final int OVERHEAD = 30;

    private final Network network;
    private final DistanceEngine engine;
    private final PointsWatch tracker;
    private final DistanceContext scope;
    private final UnpolishedSearch run;
    private final Springs goal;
    private final int mostAxes;
    private PairTensions lastTensions = PairTensions.NONE;
    private long steps = FIRST_STEPS;

    /** A polish uses no more than {@code mostAxes} dimensions. */
    public ConvexDistanceSearch(
            DistanceModel model, DistanceEngine engine, int mostAxes, PointsWatch tracker, DistanceContext scope) {
        this.engine = engine;
        this.tracker = tracker;
        this.scope = scope;
        network = model.network;
        run = new UnpolishedSearch(model, engine, tracker, scope);
        goal = NetworkSprings.goal(network);
        this.mostAxes = mostAxes;
    }

    public DistanceCandidate open() {
        return run.found(run.advance(steps));
    }

    public DistanceCandidate persist() {
        Matrix best = run.points();
        double least = goal.stress(best);
        int unchanged = 0;
        while (scope.driver().proceed() && (unchanged < PATIENCE || network.fitted() || scope.endless())) {
            Matrix candidate = withoutNarrowAxes(run.points());
            tracker.show(candidate);
            if (polished(candidate) && !scope.endless()) {
                return new DistanceCandidate(true, candidate, RelativeError.of(network, candidate), lastTensions);
            }
            double stress = goal.stress(candidate);
            unchanged = stress > (1 - SAME) * least ? unchanged + 1 : 0;
            if (stress < least) {
                least = stress;
                best = candidate;
            }
            tracker.follow(engine);
            if (run.advance(steps)) {
                return run.found(true);
            }
            steps *= 2;
        }
        return DistanceCandidate.of(false, best, network);
    }

    /** The polish may cost about as much as the engine's last stretch did. */
    private boolean polished(Matrix candidate) {
        double stepCost = (double) (network.pairs.count + network.size) * candidate.columns();
        DistancePolish polish = new DistancePolish(
                network, scope, steps * (long) Math.max(1, Math.pow(network.size + OVERHEAD, 3) / stepCost));
        if (!network.fitted()) {
            return polish.finish(candidate);
        }
        Springs balanced = polish.fitWithinBounds(candidate);
        return balanced != null && noAxisHelps(balanced, candidate);
    }

    /**
     * Points at rest are the best in any dimension exactly if their stress matrix, the Laplacian weighted by the
     * springs' tensions, is semidefinite. An eigenvector below 0 would be a new axis along which the stress falls.
     */
    private boolean noAxisHelps(Springs springs, Matrix points) {
        int n = network.size;
        double[] tensions = new double[springs.count];
        for (int k = 0; k < springs.count; k++) {
            double measure = springs.measure(points, k);
            tensions[k] = springs.weight[k] * springs.excess(k, measure) * springs.slope(measure);
        }
        lastTensions = new PairTensions(springs.from, springs.to, tensions);
        double[] spectrum = scope.algebra().eigenvalues(springs.stressMatrix(tensions, n));
        double usualDegree = Math.max(1, 2.0 * network.pairs.count / n);
        return spectrum[0] >= -scope.acceptable() * usualDegree;
    }

    private Matrix withoutNarrowAxes(Matrix points) {
        Matrix axes = points.transpose();
        double widest = Vectors.dot(axes.row(0), axes.row(0));
        int kept = 1;
        while (kept < Math.min(axes.rows(), mostAxes)
                && Vectors.dot(axes.row(kept), axes.row(kept)) > NARROW * widest) {
            kept++;
        }
        return Points.inDimension(points, kept);
    }
}
