package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;

/** An engine on its own, with no polish, repair or restart. */
final class PlainRun {

    /** The check needs about this residual, however loose the tolerance. */
    private static final double LOOSEST = 1e-5;

    private final Instance instance;
    private final Engine engine;
    private final Scope scope;
    private double threshold;

    PlainRun(Instance instance, Engine engine, Scope scope) {
        this.instance = instance;
        this.engine = engine;
        this.scope = scope;
        threshold = Math.min(scope.options().tolerance(), LOOSEST);
    }

    /** Takes at most this many more steps, and says whether the engine's points have become an answer. */
    boolean advance(long steps) {
        return scope.run(scope.options().method().id(), engine, steps, this::answers);
    }

    /** A small residual is an average, so the points are tested too, each time that it halves. */
    private boolean answers(double residual) {
        if (scope.endless() || !(residual <= threshold)) {
            return false;
        }
        threshold = Math.max(residual / 2, Math.ulp(1.0));
        return instance.network.maxViolation(points()) <= scope.acceptable();
    }

    Matrix points() {
        return instance.anchors.align(engine.points(), scope.algebra());
    }

    Found found(boolean converged) {
        return new Found(converged, points(), engine.relativeErrorDb());
    }
}
