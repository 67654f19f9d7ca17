package dev.lacuna.sets;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SemidefiniteConeTest {

    @ParameterizedTest
    @CsvSource({
        "auto, 1, 0, 1",
        "auto, 6, 0, 6",
        "auto, 6, 0.7, 6",
        "auto, 6, -2, 6",
        "auto, 6, 0, 2",
        "auto, 6, 0, 0",
        "auto, 34, 0, 2",
        "hipparchus, 6, 0.1, 6"
    })
    void givesTheNearestPoint(String backEnd, int order, double floor, int rank) {
        ProjectionContract.isNearestPoint(
                new SemidefiniteCone(LinearAlgebra.named(backEnd), order, floor, rank),
                x -> twin(x, order, floor, rank),
                order * order);
    }

    private static double[] twin(double[] x, int n, double floor, int rank) {
        RealMatrix symmetric = MatrixUtils.createRealMatrix(n, n);
        for (int at = 0; at < x.length; at++) {
            symmetric.setEntry(at / n, at % n, (x[at] + x[at % n * n + at / n]) / 2);
        }
        EigenDecompositionSymmetric descending = new EigenDecompositionSymmetric(symmetric);
        RealMatrix raised = MatrixUtils.createRealMatrix(n, n);
        for (int k = 0; k < n; k++) {
            raised.setEntry(k, k, k < rank ? Math.max(descending.getEigenvalue(k), floor) : floor);
        }
        return Matrix.of(descending
                        .getV()
                        .multiply(raised)
                        .multiply(descending.getVT())
                        .getData())
                .data();
    }
}
