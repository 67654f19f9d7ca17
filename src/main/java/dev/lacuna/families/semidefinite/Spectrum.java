package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import java.util.Arrays;

/**
 * Eigenpairs of a symmetric matrix A, ascending: all of them, or at least the negative ones. The projection Π(A) on the
 * cone, and its derivative, are worked out from the smaller side of zero.
 *
 * @param vectors one in each column
 */
record Spectrum(double[] values, Matrix vectors) {

    int negatives() {
        return (int) Arrays.stream(values).filter(value -> value < 0).count();
    }

    boolean isComplete() {
        return values.length == vectors.rows();
    }

    /** Whether Π(A) is taken as the sum of the positive part, and not as A less the negative part. */
    boolean usesPositiveSide() {
        return isComplete() && 2 * negatives() > values.length;
    }

    /** The eigenvectors on one side of zero, each times |λ| to this power. */
    Matrix side(boolean positive, double power) {
        int first = positive ? negatives() : 0;
        int count = positive ? values.length - first : negatives();
        double[] factor = Dense.tabulate(count, k -> Math.pow(Math.abs(values[first + k]), power));
        Matrix side = Matrix.zeros(vectors.rows(), count);
        for (int i = 0; i < side.rows(); i++) {
            for (int k = 0; k < count; k++) {
                side.set(i, k, factor[k] * vectors.get(i, first + k));
            }
        }
        return side;
    }

    /** Overwrites A with Π(A). The positive side is used where it is known, as it is semidefinite in every scaling. */
    void project(Matrix a, LinearAlgebra algebra) {
        if (negatives() > 0) {
            Matrix factor = side(isComplete(), 0.5);
            algebra.addOuterProducts(1, factor.transpose().data(), factor.columns(), isComplete() ? 0 : 1, a);
        }
    }

    /**
     * The weight of each pair of eigenvectors in the derivative of the smaller side's part: a row for every vector, and a
     * column for each on that side. Across zero it is |λ| / (|λ| + |λ′|). Within the side it is 1, which is halved here
     * because such a pair occurs twice.
     */
    Matrix pairWeights() {
        boolean positive = usesPositiveSide();
        int first = positive ? negatives() : 0;
        Matrix weights = Matrix.zeros(values.length, positive ? values.length - first : negatives());
        for (int l = 0; l < weights.rows(); l++) {
            for (int k = 0; k < weights.columns(); k++) {
                double own = values[first + k];
                weights.set(l, k, (values[l] >= 0) == positive ? 0.5 : own / (own - values[l]));
            }
        }
        return weights;
    }
}
