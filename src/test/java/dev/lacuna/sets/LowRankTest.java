package dev.lacuna.sets;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LowRankTest {

    private static final int ROWS = 6;
    private static final int COLUMNS = 4;

    @ParameterizedTest
    @CsvSource({"auto, 0", "auto, 2", "auto, 4", "hipparchus, 0", "hipparchus, 2"})
    void isANearestMatrixOfItsRank(String backEnd, int rank) {
        ProjectionContract.isNearestPoint(
                new LowRank(ROWS, COLUMNS, rank, 0, LinearAlgebra.named(backEnd)),
                x -> twin(x, rank, 0),
                ROWS * COLUMNS);
    }

    @ParameterizedTest
    @CsvSource({"4, 1.2", "2, 0.3", "4, 100"})
    void lowersEachSingularValueByTheThreshold(int rank, double threshold) {
        ProjectionContract.matchesTwin(
                new LowRank(ROWS, COLUMNS, rank, threshold, LinearAlgebra.best()),
                x -> twin(x, rank, threshold),
                ROWS * COLUMNS);
    }

    /** X · Σ (1 − threshold / σ)₊ vvᵀ over the leading eigenvectors v of XᵀX. */
    private static double[] twin(double[] x, int rank, double threshold) {
        LinearAlgebra algebra = LinearAlgebra.best();
        Matrix matrix = new Matrix(ROWS, COLUMNS, x);
        Eigen eigen = algebra.eigen(algebra.multiply(matrix, true, matrix, false));
        Matrix filter = Matrix.zeros(COLUMNS, COLUMNS);
        for (int k = COLUMNS - rank; k < COLUMNS; k++) {
            double kept = threshold == 0 ? 1 : Math.max(0, 1 - threshold / Math.sqrt(eigen.values()[k]));
            algebra.addOuterProducts(kept, eigen.vectors().row(k), 1, 1, filter);
        }
        return algebra.multiply(matrix, filter).data();
    }
}
