package dev.lacuna.numerics.dense;

import dev.lacuna.KernelBenchmark;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Svd;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The polar factor of a matrix of signs, beside the SVD that it stands in for. */
public class PolarFactorBenchmark extends KernelBenchmark {

    private static final double ACCURACY = 1e-8;

    @Param({"20", "32"})
    public int order;

    private PolarFactor polar;
    private Matrix signs;
    private double[] out;

    @Setup
    public void setUp() {
        polar = new PolarFactor(order, ACCURACY, algebra);
        signs = new Matrix(
                order,
                order,
                Arrays.stream(uniform(order * order)).map(Math::signum).toArray());
        out = new double[order * order];
    }

    @Benchmark
    public double[] polarFactor() {
        polar.compute(signs.data(), 1, out);
        return out;
    }

    @Benchmark
    public Matrix bySvd() {
        Svd svd = algebra.svd(signs);
        return algebra.multiply(svd.u(), svd.vt());
    }
}
