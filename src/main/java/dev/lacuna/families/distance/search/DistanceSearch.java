package dev.lacuna.families.distance.search;

import dev.lacuna.families.distance.model.DistanceCandidate;
import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.polish.DistancePolish;
import dev.lacuna.families.distance.polish.RivalPlaces;
import dev.lacuna.families.distance.polish.RobustFit;
import dev.lacuna.families.distance.polish.Unfolding;
import dev.lacuna.families.distance.search.engine.DistanceEngine;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search for points in a given dimension. Each round makes a {@link SearchMove}, runs the engine, polishes its points,
 * repairs their folds and keeps the best.
 */
public final class DistanceSearch {

    /** A good start needs no more of the engine than this before the polish is tried. */
    private static final int OPENING_STEPS = 2;

    private static final int ROUND_STEPS = 300;

    /** How far the best points are shaken for the engine to start from them. */
    private static final double SHAKE = 0.3;

    /** Sweeps of repair go on while each takes this share off the stress. */
    private static final double SWEEP_GAIN = 0.03;

    /** A fit with more than this many times the best stress is not worth repairing, or finishing. */
    private static final double HOPELESS = 2;

    /** Points that violate nothing by more than this, in the solver's unit, may need only more digits. */
    private static final double CLOSE = 0.01;

    /** The robust loss takes a new scale when the noise is found below this share of the old. */
    private static final double RESCALE = 0.8;

    private static final int MOST_RELOCATIONS = 6;

    private final DistanceModel model;
    private Network network;
    private final DistanceEngines engines;
    private final PointsWatch tracker;
    private final DistanceContext scope;
    private DistancePolish polish;
    private final List<SearchMove> moves;
    private final BestPoints standings;
    private @Nullable FoldRepair repair;
    private DistanceEngine engine;
    private boolean answered;

    public DistanceSearch(DistanceModel model, DistanceEngines engines, PointsWatch tracker, DistanceContext scope) {
        this.model = model;
        this.engines = engines;
        this.tracker = tracker;
        this.scope = scope;
        network = model.network;
        polish = new DistancePolish(network, scope);
        moves = engines.moves();
        engine = engines.first();
        tracker.follow(engine);
        standings = new BestPoints(network, polish.goal(), model.align(engine.points(), scope.algebra()));
    }

    /** The first start, polished but not repaired. For most exact data that is the answer. */
    public DistanceCandidate open() {
        Matrix candidate = explore(OPENING_STEPS);
        double stress = settle(candidate);
        if (!answers(candidate, stress) && !network.fitted() && network.maxViolation(candidate) < CLOSE) {
            stress = finish(candidate, stress);
        }
        keep(candidate, stress);
        return found();
    }

    /** Goes on until there is an answer, or more rounds seem useless, as they do after this many fruitless ones. */
    public DistanceCandidate persist(int patience) {
        Matrix first = standings.best().copy();
        standings.closeRound(moves.get(0), improve(first, polish.goal().stress(first)));
        for (int round = 1; !answered && (scope.endless() || !standings.settled(patience)); round++) {
            if (!scope.driver().proceed()) {
                return found();
            }
            SearchMove move = moves.get(round % moves.size());
            Matrix candidate = make(move);
            standings.closeRound(move, improve(candidate, settle(candidate)));
        }
        if (!answered && network.fitted()) {
            tracker.show(standings.best());
            answered = network.robust()
                    ? RobustFit.finish(model, standings.best(), scope)
                    : polish.finish(standings.best());
        }
        return found();
    }

    private Matrix make(SearchMove move) {
        if (move == SearchMove.UNFOLD) {
            tracker.show(standings.best());
            Matrix unfolded = Unfolding.of(network, standings.best(), scope);
            tracker.show(unfolded);
            return unfolded;
        }
        if (move == SearchMove.SHAKE) {
            Matrix shaken = standings.best().copy();
            Points.jitter(shaken, SHAKE, scope.random());
            engine = engines.at(shaken);
        } else if (move.isStart()) {
            engine = engines.fresh(move);
        }
        return explore(move.isStart() ? OPENING_STEPS : ROUND_STEPS);
    }

    private Matrix explore(int steps) {
        tracker.follow(engine);
        scope.run(scope.options().method().id(), engine, steps, scope.options()::accepts);
        Matrix candidate = model.align(engine.points(), scope.algebra());
        tracker.show(candidate);
        polish.aimAtValues(candidate);
        return candidate;
    }

    /** Descends, moves single points and mirrored groups to where they fit better, and returns the stress. */
    private double settle(Matrix candidate) {
        rescale(candidate);
        double stress = polish.settle(candidate);
        boolean relocates = network.robust()
                || !network.limits.isEmpty()
                || (network.fitted() && model.anchors.points().length > 0);
        for (int round = 0; relocates && round < MOST_RELOCATIONS && !polish.vanishes(stress); round++) {
            boolean moved = new RivalPlaces(network, candidate, scope).adoptBetter();
            if (!rescale(candidate) && !moved) {
                break;
            }
            stress = polish.settle(candidate);
        }
        return stress;
    }

    /** Lowers the scale of a robust loss if these points show less noise, and says whether they do. */
    private boolean rescale(Matrix candidate) {
        double noise = network.robust() ? RobustFit.noise(network, candidate) : network.noise;
        if (!(noise < RESCALE * network.noise)) {
            return false;
        }
        network = network.withNoise(noise);
        polish = new DistancePolish(network, scope);
        engines.rescale(network);
        standings.rescale(network, polish.goal());
        repair = null;
        return true;
    }

    /** Repairs settled points for as long as that pays, and returns the stress that they end with. */
    private double improve(Matrix candidate, double settled) {
        tracker.show(candidate);
        double stress = settled;
        boolean paying = scope.options().method() == Method.DOUGLAS_RACHFORD
                && !scope.options().paper();
        while (paying && !polish.vanishes(stress) && repair().sweep(candidate)) {
            double before = stress;
            stress = settle(candidate);
            paying = stress < (1 - SWEEP_GAIN) * before
                    && stress < HOPELESS * Math.max(standings.least(), before - stress);
        }
        if (!answers(candidate, stress) && !network.fitted() && stress < HOPELESS * standings.least()) {
            stress = finish(candidate, stress);
        }
        keep(candidate, stress);
        return stress;
    }

    /** Polishes points to the last digits, unless that leaves them worse, and returns their stress. */
    private double finish(Matrix candidate, double stress) {
        Matrix before = candidate.copy();
        answered = polish.finish(candidate) && !scope.endless();
        double finished = polish.goal().stress(candidate);
        if (answered || finished <= stress) {
            return finished;
        }
        System.arraycopy(before.data(), 0, candidate.data(), 0, before.data().length);
        return stress;
    }

    private boolean answers(Matrix candidate, double stress) {
        answered = !scope.endless() && polish.vanishes(stress) && network.maxViolation(candidate) <= scope.acceptable();
        return answered;
    }

    private void keep(Matrix candidate, double stress) {
        standings.offer(candidate, answered ? 0 : stress);
        tracker.keep(standings.best());
    }

    private DistanceCandidate found() {
        return DistanceCandidate.of(answered, standings.best(), network);
    }

    private FoldRepair repair() {
        if (repair == null) {
            repair = new FoldRepair(network, polish.goal(), scope);
        }
        return repair;
    }
}
