package dev.lacuna.sets.hadamard;

import static dev.lacuna.sets.ProjectionContract.isNearestPoint;
import static dev.lacuna.sets.ProjectionContract.matchesTwin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Svd;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PolarFactor;
import dev.lacuna.sets.Projection;
import dev.lacuna.sets.ProjectionContract;
import dev.lacuna.sets.Softened;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HadamardSetsTest {

    private static final LinearAlgebra ALGEBRA = LinearAlgebra.best();
    private static final int N = 4;

    @Test
    void signsKeepWhatIsKnown() {
        isNearestPoint(new Signs(new double[] {0, -1, 0, 1}), x -> nearestSigns(x, s -> s[1] < 0 && s[3] > 0), 4);
        assertThat(ProjectionContract.apply(new Signs(new double[2]), new double[] {0.0, -0.0}))
                .containsExactly(1, 1);
    }

    @Test
    void tiedSignsKeepTheirRelations() {
        Projection tied = new TiedSigns(
                new int[] {0, 0, 0, 3, 3, 5}, new double[] {1, -1, 1, 1, -1, 1}, new double[] {0, 0, 0, 0, 1, 0});
        isNearestPoint(tied, x -> nearestSigns(x, s -> s[0] == -s[1] && s[0] == s[2] && s[3] < 0 && s[4] > 0), 6);
    }

    @Test
    void skewType() {
        isNearestPoint(
                new SkewType(N),
                x -> {
                    Matrix symmetric = new Matrix(N, N, x.clone());
                    symmetric.symmetrise();
                    symmetric.addToDiagonal(-1);
                    return array(N * N, at -> x[at] - symmetric.data()[at]);
                },
                N * N);
    }

    @Test
    void circulantsAverageAllShifts() {
        isNearestPoint(
                new Circulants(N),
                x -> array(
                        N * N,
                        at -> Arrays.stream(array(N, k -> x[(at / N + k) % N * N + (at + k) % N]))
                                        .sum()
                                / N),
                N * N);
    }

    @Test
    void unitModulusKeepsTheAngle() {
        isNearestPoint(
                new UnitModulus(new double[] {0, -1}),
                x -> new double[] {Math.cos(Math.atan2(x[2], x[0])), -1, Math.sin(Math.atan2(x[2], x[0])), 0},
                4);
    }

    @Test
    void orthogonalMatricesOfFixedAndFreeNorm() {
        PolarFactor polar = new PolarFactor(N, 1e-14, ALGEBRA);
        isNearestPoint(new ScaledOrthogonal(N, false, polar), x -> bySvd(x, Math.sqrt(N)), N * N);
        matchesTwin(new ScaledOrthogonal(N, true, polar), x -> bySvd(x, Math.sqrt(Vectors.norm(x))), N * N);
    }

    @Test
    void unitaryMatricesOfFixedAndFreeNorm() {
        isNearestPoint(new ScaledUnitary(N, false, ALGEBRA), x -> byNewton(x, Math.sqrt(N)), 2 * N * N);
        matchesTwin(new ScaledUnitary(N, true, ALGEBRA), x -> byNewton(x, Math.sqrt(Vectors.norm(x))), 2 * N * N);
    }

    @Test
    void softeningMinimisesItsPenaltyOnAFineGrid() {
        double radius = 0.9;
        double slack = 0.2;
        Projection softened = new Softened(new Signs(new double[1]), radius, slack);
        for (double x : new double[] {-2, -0.3, 0.1, 1.7}) {
            double least = Arrays.stream(array(6001, k -> k / 1000.0 - 3))
                    .boxed()
                    .min(Comparator.comparingDouble(y ->
                            (1 - slack) / (2 * slack) * Math.pow(Math.abs(y) - radius, 2) + Math.pow(y - x, 2) / 2))
                    .orElseThrow();
            assertThat(ProjectionContract.apply(softened, new double[] {x})[0]).isCloseTo(least, within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "6, 1", "7, 1", "7, 2", "9, 4", "13, 3", "13, 5"})
    void complementarySpectra(int m, int multiplier) {
        isNearestPoint(new ComplementarySpectra(m, multiplier), x -> byFourier(averaged(x, m, multiplier), m), 4 * m);
    }

    @Test
    void silentFrequenciesAreFilled() {
        double[] image = ProjectionContract.apply(new ComplementarySpectra(5, 1), new double[20]);
        assertThat(image).containsExactly(byFourier(image, 5), within(1e-12));
    }

    private static double[] nearestSigns(double[] x, Predicate<double[]> allowed) {
        return IntStream.range(0, 1 << x.length)
                .mapToObj(bits -> array(x.length, i -> 1 - 2 * ((bits >> i) & 1)))
                .filter(allowed)
                .min(Comparator.comparingDouble(signs -> Vectors.distance(signs, x)))
                .orElseThrow();
    }

    private static double[] bySvd(double[] x, double scale) {
        Svd svd = ALGEBRA.svd(new Matrix(N, N, x));
        double[] factor = ALGEBRA.multiply(svd.u(), svd.vt()).data();
        return array(N * N, at -> scale * factor[at]);
    }

    /** Z ← (Z + Z⁻ᴴ) / 2, in complex arithmetic. */
    private static double[] byNewton(double[] x, double scale) {
        FieldMatrix<Complex> z = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), N, N);
        for (int at = 0; at < N * N; at++) {
            z.setEntry(at / N, at % N, new Complex(x[at], x[N * N + at]));
        }
        for (int round = 0; round < 20; round++) {
            FieldMatrix<Complex> inverse =
                    new FieldLUDecomposition<>(z).getSolver().getInverse();
            z = z.add(inverse.transpose().map(Complex::conjugate)).scalarMultiply(new Complex(0.5));
        }
        Complex[][] factor = z.scalarMultiply(new Complex(scale)).getData();
        return array(
                2 * N * N,
                at -> at < N * N ? factor[at / N][at % N].getReal() : factor[at / N - N][at % N].getImaginary());
    }

    private static double[] averaged(double[] x, int m, int multiplier) {
        return array(
                4 * m,
                at -> IntStream.iterate(at % m, j -> j * multiplier % m)
                        .limit(12)
                        .mapToDouble(j -> x[at / m * m + j])
                        .average()
                        .orElseThrow());
    }

    private static double[] byFourier(double[] x, int m) {
        double[] out = new double[4 * m];
        for (int f = 0; f < m; f++) {
            Complex[] coefficients = {Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO};
            for (int at = 0; at < 4 * m; at++) {
                coefficients[at / m] = coefficients[at / m].add(wave(-f * at, m).multiply(x[at]));
            }
            double gain = Math.sqrt(4 * m) / Vectors.norm(array(4, s -> coefficients[s].norm()));
            for (int at = 0; at < 4 * m; at++) {
                out[at] += gain
                        / m
                        * coefficients[at / m].multiply(wave(f * at, m)).getReal();
            }
        }
        return out;
    }

    private static Complex wave(int turns, int m) {
        return new Complex(0, 2 * Math.PI * turns / m).exp();
    }

    private static double[] array(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }
}
