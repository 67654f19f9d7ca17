package dev.lacuna.families.distance.search;

import dev.lacuna.families.distance.model.DistanceCandidate;
import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.search.engine.DistanceEngine;
import dev.lacuna.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/** An engine on its own, with no polish, repair or restart. Its iterates wander, so the best one is kept. */
public final class UnpolishedSearch {

    /** The check needs about this residual, however loose the tolerance. */
    private static final double LOOSEST = 1e-5;

    /** Where points cost a decomposition, they are judged only when the residual has fallen to this share. */
    private static final double FALL = 0.9;

    private final DistanceModel model;
    private final DistanceEngine engine;
    private final DistanceContext scope;
    private final PointsWatch watch;
    private double threshold;
    private double judgedResidual = Double.POSITIVE_INFINITY;
    private @Nullable Matrix best;
    private double least = Double.POSITIVE_INFINITY;

    public UnpolishedSearch(DistanceModel model, DistanceEngine engine, PointsWatch watch, DistanceContext scope) {
        this.model = model;
        this.engine = engine;
        this.watch = watch;
        this.scope = scope;
        threshold = Math.min(scope.options().tolerance(), LOOSEST);
        watch.follow(engine);
        watch.keepBeside(null);
    }

    /** Takes at most this many more steps, and says whether the engine's points have become an answer. */
    public boolean advance(long steps) {
        return scope.run(scope.options().method().id(), this::step, steps, this::answers);
    }

    private double step() {
        double residual = engine.step();
        if (engine.pointsAreCheap() || residual < FALL * judgedResidual) {
            judgedResidual = residual;
            offer(points());
        }
        return residual;
    }

    /** Keeps points in the anchors' frame, if they are the best so far. */
    public void offer(Matrix points) {
        double misfit = model.network.misfit(points);
        if (misfit < least) {
            least = misfit;
            best = points;
            watch.keepBeside(points);
        }
    }

    /** A small residual is an average, so the points are tested too, each time that it halves. */
    private boolean answers(double residual) {
        if (scope.endless() || !(residual <= threshold)) {
            return false;
        }
        threshold = Math.max(residual / 2, Math.ulp(1.0));
        return model.network.maxViolation(points()) <= scope.acceptable();
    }

    Matrix points() {
        return model.align(engine.points(), scope.algebra());
    }

    /** The answer, or else the best iterate. The paper's experiments, which have no tolerance, ask for the last. */
    public DistanceCandidate found(boolean converged) {
        if (converged || best == null || (scope.endless() && scope.options().paper())) {
            return new DistanceCandidate(converged, points(), engine.relativeErrorDb(), engine.tensions());
        }
        return DistanceCandidate.of(false, best, model.network);
    }
}
