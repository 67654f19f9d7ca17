package dev.lacuna.sets;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogDeterminantProxTest {

    private static final int ORDER = 5;

    @ParameterizedTest
    @CsvSource({"auto, 0, 0.1", "auto, 0, 7", "auto, 0.4, 0.1", "hipparchus, 0, 1e-6"})
    void minimisesTheProximalSumInEachEigenvalue(String backEnd, double shift, double step) {
        ProjectionContract.matchesTwin(
                new LogDeterminantProx(LinearAlgebra.named(backEnd), ORDER, shift, step),
                x -> twin(x, shift, step),
                ORDER * ORDER);
    }

    private static double[] twin(double[] x, double shift, double step) {
        Matrix symmetric = new Matrix(ORDER, ORDER, x);
        symmetric.symmetrise();
        RealMatrix wrapped = MatrixUtils.createRealMatrix(ORDER, ORDER);
        for (int i = 0; i < ORDER; i++) {
            wrapped.setRow(i, symmetric.row(i));
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(wrapped);
        RealMatrix mapped = MatrixUtils.createRealMatrix(ORDER, ORDER);
        for (int k = 0; k < ORDER; k++) {
            mapped.setEntry(k, k, bisect(eigen.getEigenvalue(k), shift, step));
        }
        return Matrix.of(eigen.getV().multiply(mapped).multiply(eigen.getVT()).getData())
                .data();
    }

    /** The u ≥ 0 that minimises ½(u − t)² − γ log(u + s), from the sign of the derivative. */
    private static double bisect(double t, double shift, double step) {
        double low = 0;
        double high = 100;
        for (int k = 0; k < 60; k++) {
            double u = (low + high) / 2;
            if (u - t - step / (u + shift) > 0) {
                high = u;
            } else {
                low = u;
            }
        }
        return low;
    }
}
