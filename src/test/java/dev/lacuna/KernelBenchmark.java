package dev.lacuna;

import dev.lacuna.linalg.LinearAlgebra;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that the JMH benchmarks share. {@code bench/jmh} runs them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "-Xss16m")
public abstract class KernelBenchmark {

    protected final LinearAlgebra algebra = LinearAlgebra.best();
    protected final SplittableRandom random = new SplittableRandom(1);

    /** Uniform in [−1, 1]. */
    protected final double[] uniform(int length) {
        return random.doubles(length, -1, 1).toArray();
    }
}
