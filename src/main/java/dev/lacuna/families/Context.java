package dev.lacuna.families;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What one run is given beside its problem. */
public final class Context {

    private final Family family;
    private final Problem problem;
    private final LinearAlgebra algebra;
    private final Driver driver;
    private final long seed;
    private final Map<String, double[]> saved;
    private final @Nullable Completion warmStart;
    private @Nullable Verdict lastVerdict;
    private long lastChecked;

    public Context(
            Family family,
            Problem problem,
            LinearAlgebra algebra,
            Driver driver,
            long seed,
            Map<String, double[]> saved,
            @Nullable Completion warmStart) {
        this.family = family;
        this.problem = problem;
        this.algebra = algebra;
        this.driver = driver;
        this.seed = seed;
        this.saved = saved;
        this.warmStart = warmStart;
    }

    /** The back end, on one thread. */
    public LinearAlgebra algebra() {
        return algebra;
    }

    public Driver driver() {
        return driver;
    }

    /** This run's seed. With {@code samples} it is not the problem's. */
    public long seed() {
        return seed;
    }

    /** The random numbers of one numbered purpose, restart or part: always the same for this seed and stream. */
    public SplittableRandom random(long stream) {
        return new SplittableRandom(new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).nextLong());
    }

    /**
     * An array that {@code Watch.state} gave at a checkpoint, or null. It may come from another job of the same
     * constraint and shape but other fields, so use it only if it fits.
     */
    public double @Nullable [] saved(String name) {
        return saved.get(name);
    }

    /** The last shadow of the job to resume, to start from where no saved state fits. */
    public @Nullable Completion warmStart() {
        return warmStart;
    }

    /** The family's check. The last verdict is kept with a hash of its numbers, so an answer is not checked twice. */
    public Verdict check(Completion completion) {
        long fingerprint = completion.fingerprint();
        if (lastVerdict == null || fingerprint != lastChecked) {
            lastVerdict = judge(completion);
            lastChecked = fingerprint;
        }
        return lastVerdict;
    }

    /** The same for the answer that a run ends with, which needs no hash where nothing was checked before it. */
    public Verdict checkLast(Completion completion) {
        return lastVerdict == null ? judge(completion) : check(completion);
    }

    private Verdict judge(Completion completion) {
        return completion.isFinite()
                ? family.check(problem, completion, algebra)
                : new Verdict(List.of("It holds a value that is not finite."), Map.of());
    }
}
