package dev.lacuna.sets;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

class RiccatiGraphTest {

    private static final double[][] A = {{0.5, 1, 0}, {-2, 0.1, 0.3}, {0, 0.7, -1}};
    private static final double[][] B = {{1, 0}, {0.5, -1}, {0, 0.2}};
    private static final double[][] Q = {{2, 1, 0}, {1, 1, 0}, {0, 0, 0}};
    private static final int LENGTH = 9 + 25;

    @Test
    void isTheNearestPair() {
        ProjectionContract.isNearestPoint(graph(0), RiccatiGraphTest::leastSquares, LENGTH);
    }

    @Test
    void aStepRewardsTheTrace() {
        ProjectionContract.matchesTwin(
                graph(2.5),
                pair -> {
                    pair[0] += 2.5;
                    pair[4] += 2.5;
                    pair[8] += 2.5;
                    return leastSquares(pair);
                },
                LENGTH);
    }

    @Test
    void twoSetsSideBySideAreTheirProduct() {
        Projection product = new SideBySide(
                new Box(new double[] {0}, new double[] {1}), 1, new Box(new double[] {-1, 2}, new double[] {0, 3}), 2);
        Box whole = new Box(new double[] {0, -1, 2}, new double[] {1, 0, 3});
        ProjectionContract.isNearestPoint(product, x -> ProjectionContract.apply(whole, x), 3);
    }

    private static RiccatiGraph graph(double step) {
        return new RiccatiGraph(LinearAlgebra.best(), Matrix.of(A), Matrix.of(B), Matrix.of(Q), step, 1e-13);
    }

    /** Spells out the family's six directions, and fits them. */
    private static double[] leastSquares(double[] pair) {
        RealVector origin = lift(MatrixUtils.createRealMatrix(3, 3));
        RealMatrix directions = MatrixUtils.createRealMatrix(LENGTH, 6);
        int column = 0;
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                RealMatrix unit = MatrixUtils.createRealMatrix(3, 3);
                unit.setEntry(i, j, 1);
                unit.setEntry(j, i, 1);
                directions.setColumnVector(column++, lift(unit).subtract(origin));
            }
        }
        RealVector fit = new QRDecomposition(directions)
                .getSolver()
                .solve(MatrixUtils.createRealVector(pair).subtract(origin));
        return origin.add(directions.operate(fit)).toArray();
    }

    private static RealVector lift(RealMatrix x) {
        RealMatrix xa = x.multiply(MatrixUtils.createRealMatrix(A));
        RealMatrix xb = x.multiply(MatrixUtils.createRealMatrix(B));
        RealMatrix block = MatrixUtils.createRealIdentityMatrix(5);
        block.setSubMatrix(
                xa.add(xa.transpose()).add(MatrixUtils.createRealMatrix(Q)).getData(), 0, 0);
        block.setSubMatrix(xb.getData(), 0, 3);
        block.setSubMatrix(xb.transpose().getData(), 3, 0);
        return MatrixUtils.createRealVector(
                DoubleStream.concat(flat(x), flat(block)).toArray());
    }

    private static DoubleStream flat(RealMatrix matrix) {
        return Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream);
    }
}
