package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Start;
import org.jspecify.annotations.Nullable;

/**
 * The search for points in a given dimension. Each round takes the points of an engine, polishes them, repairs their
 * folds and keeps the best. The engine goes on from its own iterate, and now and then begins afresh.
 */
final class Search {

    /** A good start needs no more of the engine than this before the polish is tried. */
    private static final int OPENING_STEPS = 2;

    private static final int ROUND_STEPS = 300;

    /** A round that takes less than this share off the best stress is fruitless. */
    private static final double GAIN = 0.01;

    /** Sweeps go on while each takes this share off the stress. */
    private static final double SWEEP_GAIN = 0.05;

    /** How far the best points are shaken for the engine to start from them. */
    private static final double SHAKE = 0.3;

    private final Instance instance;
    private final Network network;
    private final Engines engines;
    private final Tracker tracker;
    private final Scope scope;
    private final Polish polish;
    private @Nullable Repair repair;
    private Engine engine;
    private Matrix best;
    private double leastStress = Double.POSITIVE_INFINITY;
    private boolean answered;
    private int round;
    private int starts;

    Search(Instance instance, Engines engines, Tracker tracker, Scope scope) {
        this.instance = instance;
        this.engines = engines;
        this.tracker = tracker;
        this.scope = scope;
        network = instance.network;
        polish = new Polish(network, scope);
        engine = engines.first();
        tracker.follow(engine);
        best = instance.anchors.align(engine.points(), scope.algebra());
    }

    /** The start, polished but not repaired. For most problems that is the answer. */
    Found open() {
        Matrix candidate = explore(OPENING_STEPS);
        consider(candidate, polish.settle(candidate));
        return Found.of(answered, best, network);
    }

    /** Goes on until there is an answer, or this many rounds in a row have been fruitless. */
    Found persist(int patience) {
        if (!answered && patience >= 0) {
            improve(best.copy(), leastStress);
        }
        int fruitless = 0;
        while (!answered
                && (fruitless < patience || scope.endless())
                && scope.driver().proceed()) {
            double before = leastStress;
            Matrix candidate = explore(nextEngine());
            improve(candidate, polish.settle(candidate));
            fruitless = leastStress < (1 - GAIN) * before ? 0 : fruitless + 1;
        }
        if (!answered && network.fitted()) {
            tracker.show(best);
            answered = polish.finish(best);
        }
        return Found.of(answered, best, network);
    }

    /** Chooses the next round's engine, and returns how many steps it is to take. */
    private int nextEngine() {
        round++;
        boolean auto = scope.options().start() == Start.AUTO && !scope.options().paper();
        if (auto ? round % 3 == 1 : round % 12 == 0) {
            engine = engines.fresh(++starts);
            return OPENING_STEPS;
        }
        if (auto && round % 3 == 0) {
            Matrix shaken = best.copy();
            Points.jitter(shaken, SHAKE, scope.random());
            engine = engines.at(shaken);
        }
        return ROUND_STEPS;
    }

    private Matrix explore(int steps) {
        tracker.follow(engine);
        scope.run(scope.options().method().id(), engine, steps, scope.options()::accepts);
        Matrix candidate = instance.anchors.align(engine.points(), scope.algebra());
        tracker.show(candidate);
        polish.aimAtValues(candidate);
        return candidate;
    }

    private void improve(Matrix candidate, double settled) {
        tracker.show(candidate);
        double stress = settled;
        boolean paying = scope.options().method() == Method.DOUGLAS_RACHFORD;
        while (paying && !polish.vanishes(stress) && repair().sweep(candidate)) {
            double before = stress;
            stress = polish.settle(candidate);
            paying = stress < (1 - SWEEP_GAIN) * before;
        }
        if (!network.fitted() && !polish.vanishes(stress) && stress < 2 * leastStress) {
            Matrix finished = candidate.copy();
            tracker.show(finished);
            answered = polish.finish(finished) && !scope.endless();
            consider(finished, polish.goal().stress(finished));
        }
        consider(candidate, stress);
    }

    private void consider(Matrix candidate, double stress) {
        if (stress < leastStress) {
            leastStress = stress;
            best = candidate;
            tracker.keep(best);
            answered |= !scope.endless() && polish.vanishes(stress) && network.maxViolation(best) <= scope.acceptable();
        }
    }

    private Repair repair() {
        if (repair == null) {
            repair = new Repair(network, polish.goal(), scope);
        }
        return repair;
    }
}
