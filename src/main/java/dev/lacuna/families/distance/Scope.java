package dev.lacuna.families.distance;

import dev.lacuna.families.RankSearch;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.methods.Driver;
import dev.lacuna.methods.Iteration;
import dev.lacuna.problem.SolverOptions;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * What every part of a search works with.
 *
 * @param tolerance the precision asked for, in the solver's unit
 * @param acceptable the largest violation that the check lets pass
 * @param triedRank the dimension to name in the stages, while several are tried
 */
record Scope(
        Driver driver,
        LinearAlgebra algebra,
        SolverOptions options,
        SplittableRandom random,
        double tolerance,
        double acceptable,
        @Nullable Integer triedRank) {

    /** The violation to aim for: the tolerance, unless the check is stricter. */
    double aim() {
        return Math.min(tolerance, acceptable);
    }

    Scope trying(int rank) {
        return new Scope(driver, algebra, options, random, tolerance, acceptable, rank);
    }

    /** A scope for a part of the work on another thread, whose steps the caller must add to this one's. */
    Scope child(long maxIterations) {
        return new Scope(driver.child(maxIterations), algebra, options, random.split(), tolerance, acceptable, null);
    }

    void begin(String stage) {
        driver.begin(named(stage));
    }

    boolean run(String stage, Iteration iteration, long steps, DoublePredicate done) {
        return driver.run(named(stage), iteration, steps, done);
    }

    private String named(String stage) {
        return triedRank == null ? stage : RankSearch.stage(stage, triedRank);
    }

    /** With a tolerance of 0 nothing counts as an answer, and the run goes on to its limit. */
    boolean endless() {
        return options.tolerance() == 0;
    }
}
