package dev.lacuna.families.distance;

import dev.lacuna.families.Outcome;
import dev.lacuna.families.RankSearch;
import dev.lacuna.linalg.Matrix;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** Tries dimensions from below, since most points lie in very few and a search costs more with each. */
final class DimensionLadder {

    /** Every dimension up to this is tried, and from there on they double. */
    private static final int SINGLE_STEPS = 4;

    private DimensionLadder() {}

    /** The first attempt that decides the problem, or else the last, which is in the highest dimension allowed. */
    static Attempt climb(int lowest, int highest, Scope scope, IntFunction<Attempt> attempts) {
        int dimension = lowest;
        while (true) {
            Attempt attempt = attempts.apply(dimension);
            if (attempt.decided() || dimension >= highest || !scope.driver().proceed()) {
                return attempt;
            }
            dimension = Math.min(highest, dimension < SINGLE_STEPS ? dimension + 1 : 2 * dimension);
        }
    }

    /** The attempt in the lowest dimension that solves: a climb, and then the paper's bisection over the last rung. */
    static Attempt lowest(Network network, int highest, Scope scope, IntFunction<Attempt> attempts) {
        Matrix coincident = Matrix.zeros(network.size, 0);
        if (network.maxViolation(coincident) == 0) {
            return new Attempt(Found.of(true, coincident, network), null);
        }
        Map<Integer, Attempt> tried = new HashMap<>();
        IntFunction<Attempt> once = dimension -> tried.computeIfAbsent(dimension, attempts::apply);
        Attempt top = climb(1, highest, scope, once);
        int solved = top.found().points().columns();
        int failed = tried.keySet().stream()
                .filter(dimension -> dimension < solved)
                .max(Integer::compare)
                .orElse(0);
        if (!top.found().converged() || failed + 1 == solved) {
            return top;
        }
        Outcome outcome = RankSearch.lowest(
                failed + 1,
                solved,
                scope.driver(),
                dimension -> Outcome.of(once.apply(dimension).found().converged(), null));
        Found found = once.apply(Objects.requireNonNull(outcome.rank())).found();
        Found kept = found.converged() ? found : top.found();
        return new Attempt(new Found(outcome.converged(), kept.points(), kept.relativeErrorDb()), null);
    }
}
