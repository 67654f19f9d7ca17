package dev.lacuna.sets;

import dev.lacuna.KernelBenchmark;
import dev.lacuna.linalg.LinearAlgebra;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The eigen-projection, on a matrix with about half of its eigenvalues negative. */
public class SemidefiniteConeBenchmark extends KernelBenchmark {

    @Param({"5", "100", "500"})
    public int order;

    @Param({"openblas", "hipparchus"})
    public String backEnd;

    private Projection cone;
    private double[] x;
    private double[] out;

    @Setup
    public void setUp() {
        cone = new SemidefiniteCone(LinearAlgebra.named(backEnd), order);
        x = uniform(order * order);
        out = new double[x.length];
    }

    @Benchmark
    public double[] project() {
        cone.project(x, out);
        return out;
    }
}
