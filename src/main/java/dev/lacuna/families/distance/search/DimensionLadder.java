package dev.lacuna.families.distance.search;

import dev.lacuna.families.Outcome;
import dev.lacuna.families.RankSearch;
import dev.lacuna.families.distance.model.DistanceCandidate;
import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.linalg.Matrix;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** Tries dimensions from below, since most points lie in very few and a search costs more with each. */
public final class DimensionLadder {

    /** Every dimension up to this is tried, and from there on they double. */
    private static final int SINGLE_STEPS = 4;

    private DimensionLadder() {}

    /** The first attempt that decides the problem, or else the last, which is in the highest dimension allowed. */
    public static DimensionTrial climb(
            int lowest, int highest, DistanceContext scope, IntFunction<DimensionTrial> attempts) {
        int dimension = lowest;
        while (true) {
            DimensionTrial attempt = attempts.apply(dimension);
            if (attempt.decided() || dimension >= highest || !scope.driver().proceed()) {
                return attempt;
            }
            dimension = Math.min(highest, dimension < SINGLE_STEPS ? dimension + 1 : 2 * dimension);
        }
    }

    /** The attempt in the lowest dimension that solves: a climb, and then the paper's bisection over the last rung. */
    public static DimensionTrial lowest(
            RankSearch ranks,
            Network network,
            int highest,
            DistanceContext scope,
            IntFunction<DimensionTrial> attempts) {
        Matrix coincident = Matrix.zeros(network.size, 0);
        if (network.maxViolation(coincident) == 0) {
            return new DimensionTrial(DistanceCandidate.of(true, coincident, network), null);
        }
        Map<Integer, DimensionTrial> tried = new HashMap<>();
        IntFunction<DimensionTrial> once = dimension -> tried.computeIfAbsent(dimension, attempts::apply);
        DimensionTrial top = climb(1, highest, scope, once);
        int solved = top.found().points().columns();
        int failed = tried.keySet().stream()
                .filter(dimension -> dimension < solved)
                .max(Integer::compare)
                .orElse(0);
        if (!top.found().converged() || failed + 1 == solved) {
            return top;
        }
        Outcome outcome = ranks.find(
                failed + 1,
                solved,
                scope.driver(),
                dimension -> Outcome.of(once.apply(dimension).found().converged(), null));
        DistanceCandidate found =
                once.apply(Objects.requireNonNull(outcome.rank())).found();
        DistanceCandidate kept = found.converged() ? found : top.found();
        return new DimensionTrial(
                new DistanceCandidate(outcome.converged(), kept.points(), kept.relativeErrorDb()), null);
    }
}
