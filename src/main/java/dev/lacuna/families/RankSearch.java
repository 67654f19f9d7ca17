package dev.lacuna.families;

import dev.lacuna.methods.Driver;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The paper's bisection for {@code min-rank}, in which solving within the iterations allowed counts as yes. */
public final class RankSearch {

    private RankSearch() {}

    /** The name of a stage while one rank is tried: {@code polish (rank 3)}. */
    public static String stage(String name, int rank) {
        return name + " (rank " + rank + ")";
    }

    /**
     * The outcome at the lowest rank that solves. It has converged only if the search ran to its end; otherwise it is
     * the best so far. Where no rank solves, it is the outcome of the last one tried.
     *
     * @param attempt solves at one rank within a share of the iterations, and claims only what it has checked
     */
    public static Outcome lowest(int least, int most, Driver driver, IntFunction<Outcome> attempt) {
        @Nullable Outcome best = null;
        int low = least;
        int high = most;
        while (true) {
            int rank = (low + high) >>> 1;
            Outcome outcome = attempt.apply(rank).withRank(rank);
            if (outcome.converged()) {
                best = outcome;
                high = rank - 1;
            } else if (driver.stop() == null) {
                low = rank + 1;
            }
            if (low > high) {
                return best == null ? outcome : best;
            }
            if (!driver.proceed()) {
                Outcome sofar = best == null ? outcome : best;
                return new Outcome(
                        false,
                        sofar.completion(),
                        null,
                        sofar.rank(),
                        sofar.objective(),
                        sofar.measures(),
                        sofar.warnings());
            }
        }
    }
}
