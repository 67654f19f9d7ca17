package dev.lacuna.methods;

import dev.lacuna.KernelBenchmark;
import dev.lacuna.sets.Box;
import dev.lacuna.sets.NearestInBox;
import dev.lacuna.sets.Projection;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** What Douglas–Rachford and Anderson acceleration cost beside their projections, which here are two cheap ones. */
public class StepBenchmark extends KernelBenchmark {

    private static final int MEMORY = 8;

    /** Enough to fill Anderson's memory, and too few to converge. */
    private static final int STEPS = 20;

    @Param({"25", "250000"})
    public int length;

    private double[] start;
    private Splitting plain;
    private Anderson accelerated;

    /** The targets have weights of many sizes, so that no few steps arrive. */
    @Setup
    public void setUp() {
        start = uniform(length);
        Box box = new Box(
                random.doubles(length, -3, -2).toArray(),
                random.doubles(length, 2, 3).toArray());
        Projection nearest =
                new NearestInBox(box, uniform(length), random.doubles(length).toArray(), 0.1);
        plain = new DouglasRachford(nearest, box, 1, start);
        accelerated = new Anderson(plain, MEMORY);
    }

    @Benchmark
    @OperationsPerInvocation(STEPS)
    public double douglasRachford() {
        return run(plain);
    }

    @Benchmark
    @OperationsPerInvocation(STEPS)
    public double anderson() {
        accelerated.reset();
        return run(accelerated);
    }

    private double run(Splitting splitting) {
        System.arraycopy(start, 0, splitting.state(), 0, length);
        double residuals = 0;
        for (int step = 0; step < STEPS; step++) {
            residuals += splitting.step();
        }
        return residuals;
    }
}
