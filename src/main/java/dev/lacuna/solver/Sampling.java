package dev.lacuna.solver;

import dev.lacuna.families.Context;
import dev.lacuna.families.Family;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.methods.Checkpoint;
import dev.lacuna.methods.Driver;
import dev.lacuna.methods.Limits;
import dev.lacuna.methods.Monitor;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Sample;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The seeded runs of one problem. Run k has the problem's seed plus k, and the split into blocks depends on the problem
 * alone, so blocks may run anywhere and in any order. Only one block is in memory at a time.
 */
public final class Sampling {

    static final double DEFAULT_SECONDS = 3600;

    /** A block holds at most about this many numbers. */
    private static final long BLOCK_CELLS = 100_000;

    /** Enough blocks for a few nodes to share, and for a crash to lose little. */
    private static final int BLOCKS_WANTED = 32;

    private static final int LEAST_BLOCK = 8;

    private final Problem problem;
    private final Family family;
    private final LinearAlgebra algebra;
    private final Limits limits;
    private final int samples;
    private final int blockSize;

    Sampling(Problem problem, LinearAlgebra algebra) {
        this.problem = problem;
        this.algebra = algebra;
        family = Families.of(problem.constraint());
        limits = Solver.limits(problem);
        samples = Objects.requireNonNull(problem.samples(), "The problem has no samples");
        blockSize = blockSize(problem, samples);
    }

    private static int blockSize(Problem problem, int samples) {
        long fitting = BLOCK_CELLS / Math.max(1, (long) problem.rows() * problem.columns());
        return (int) Math.max(LEAST_BLOCK, Math.min(fitting, samples / BLOCKS_WANTED));
    }

    static long memoryBytes(Problem problem, long oneRun) {
        int samples = Objects.requireNonNull(problem.samples());
        int block = Math.min(samples, blockSize(problem, samples));
        long answer = Math.min(oneRun, 32L * problem.rows() * problem.columns()) + 2048;
        return Math.min(block, Parallel.CORES) * oneRun + block * answer + Tally.memoryBytes(samples);
    }

    public int blocks() {
        return (samples - 1) / blockSize + 1;
    }

    /** The number of runs that a block has when it is whole. */
    public int runsIn(int block) {
        return Math.min(blockSize, samples - block * blockSize);
    }

    /** Makes one block's runs on all idle cores, until they are done, {@code seconds} have passed, or it is cancelled. */
    public SampleBlock run(int block, double seconds, BooleanSupplier cancelled) {
        Monitor monitor = new Monitor() {
            @Override
            public boolean cancelled() {
                return cancelled.getAsBoolean();
            }
        };
        Driver clock = new Driver(new Limits(0, seconds), monitor, 0, Checkpoint.NONE);
        Result[] results = new Result[runsIn(block)];
        Sample[] runs = new Sample[results.length];
        Parallel.Core core = Parallel.occupy();
        try (core) {
            Parallel.forEach(results.length, k -> {
                Driver driver = clock.child(limits.maxIterations());
                // The first run is made in any case, so that there is an iterate to show.
                if (k == 0 || !driver.interrupted()) {
                    long seed = problem.solver().seed() + (long) block * blockSize + k;
                    results[k] = Run.of(
                            family, problem, new Context(family, problem, algebra, driver, seed, Map.of(), null));
                    runs[k] = sample(seed, results[k]);
                }
            });
        }
        return gather(block, results, runs);
    }

    private Sample sample(long seed, Result result) {
        Completion completion = result.completion();
        boolean solved = result.status() == Status.SOLVED && completion != null;
        return new Sample(
                seed,
                result.status(),
                result.iterations(),
                completion,
                solved ? family.equivalenceClass(problem, Objects.requireNonNull(completion)) : null);
    }

    private static SampleBlock gather(int block, Result[] results, Sample[] runs) {
        List<Sample> finished = new ArrayList<>();
        Map<String, Stage> stages = new LinkedHashMap<>();
        Result shown = results[0];
        for (int k = 0; k < results.length; k++) {
            Result result = results[k];
            if (result == null) {
                continue;
            }
            result.stages().forEach(stage -> stages.merge(stage.name(), stage, Stage::plus));
            if (result.status() != Status.CANCELLED && result.reason() != Reason.TIME_LIMIT) {
                finished.add(runs[k]);
                shown = Tally.betterToShow(shown, result);
            }
        }
        return new SampleBlock(block, List.copyOf(finished), shown, List.copyOf(stages.values()));
    }

    /** An empty tally, to be given the blocks in their order. */
    public Tally tally() {
        return new Tally(problem);
    }

    /** Makes every run here, within the problem's time limit, and hands each to {@code sink} in the order of seeds. */
    public Result runAll(Consumer<Sample> sink) {
        Driver clock = new Driver(limits, Monitor.SILENT, 0, Checkpoint.NONE);
        Tally tally = tally();
        for (int index = 0; index < blocks() && (index == 0 || !clock.interrupted()); index++) {
            SampleBlock block = run(index, limits.timeLimitSeconds() - clock.seconds(), () -> false);
            block.samples().forEach(sink);
            tally.add(block);
        }
        return tally.result(clock.seconds(), false);
    }
}
