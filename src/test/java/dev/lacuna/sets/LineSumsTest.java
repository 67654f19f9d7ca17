package dev.lacuna.sets;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class LineSumsTest {

    @Test
    void isTheLeastSquaresCorrection() {
        int[] lineOf = {0, 1, 2, 0, 1, 0, 0};
        double[] targets = {1, 0, 7};
        RealMatrix sums = MatrixUtils.createRealMatrix(targets.length, lineOf.length);
        for (int i = 0; i < lineOf.length; i++) {
            sums.setEntry(lineOf[i], i, 1);
        }
        RealMatrix inverse = new SingularValueDecomposition(sums).getSolver().getInverse();
        ProjectionContract.isNearestPoint(
                new LineSums(Lines.of(lineOf, targets.length), targets),
                x -> {
                    RealVector point = MatrixUtils.createRealVector(x);
                    RealVector shortfall = MatrixUtils.createRealVector(targets).subtract(sums.operate(point));
                    return point.add(inverse.operate(shortfall)).toArray();
                },
                lineOf.length);
    }
}
