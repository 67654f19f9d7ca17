package dev.lacuna.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One suite for both back ends. Each test plants an answer, or checks an identity with plain loops. */
@ParameterizedClass
@ValueSource(strings = {"openblas", "hipparchus"})
class LinearAlgebraTest {

    private final LinearAlgebra algebra;
    private final SplittableRandom random = new SplittableRandom(1);

    LinearAlgebraTest(String name) {
        algebra = LinearAlgebra.named(name);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 7, 12, 13, 32, 33, 90})
    void findsAPlantedSpectrumAtAnyScale(int n) {
        for (double scale : new double[] {1, 1e-200, 1e200}) {
            double[] planted =
                    IntStream.range(0, n).mapToDouble(k -> scale * (k - 2.5)).toArray();
            Matrix a = withSpectrum(planted);
            Eigen eigen = algebra.eigen(a);
            assertThat(eigen.values()).containsExactly(planted, within(1e-11 * scale));
            assertEigenvectors(a, eigen.values(), 0, eigen.vectors(), scale);
        }
    }

    @Test
    void decomposesRoughlyBeyondTheRangeOfAFloat() {
        double[] planted =
                IntStream.range(0, 40).mapToDouble(k -> 1e100 * (k - 9)).toArray();
        Matrix a = withSpectrum(planted);
        Eigen eigen = algebra.roughEigen(a);
        Matrix turned = algebra.multiply(algebra.multiply(eigen.vectors(), a), false, eigen.vectors(), true);
        assertThat(eigen.values()).containsExactly(planted, within(1e96));
        assertThat(IntStream.range(0, 40).mapToDouble(k -> turned.get(k, k)).toArray())
                .containsExactly(planted, within(1e96));
    }

    @Test
    void multipliesBlocksOfChangingSizeByAResidentMatrix() {
        Matrix a = new Matrix(37, 37, random.doubles(37 * 37, -1, 1).toArray());
        ResidentMatrix resident = algebra.resident(a);
        for (int count : new int[] {3, 20, 0, 1}) {
            Matrix rows =
                    new Matrix(count, 37, random.doubles(37L * count, -1, 1).toArray());
            Matrix out = Matrix.zeros(count, 37);
            resident.times(rows, out);
            assertThat(Vectors.distance(out.data(), algebra.multiply(rows, a).data()))
                    .isLessThan(1e-12);
            Matrix rough = Matrix.zeros(count, 37);
            resident.timesRoughly(rows, rough);
            assertThat(Vectors.distance(rough.data(), out.data())).isLessThan(1e-4);
        }
    }

    @Test
    void aLargeResidentProductIsWholeAcrossItsPanels() {
        Matrix a = draw(1031, 1031);
        Matrix rows = draw(7, 1031);
        Matrix out = Matrix.zeros(7, 1031);
        Matrix rough = Matrix.zeros(7, 1031);
        ResidentMatrix resident = algebra.resident(a);

        resident.times(rows, out);
        resident.timesRoughly(rows, rough);

        assertThat(Vectors.distance(out.data(), product(rows, a).data())).isLessThan(1e-10);
        assertThat(Vectors.distance(rough.data(), out.data())).isLessThan(1e-5 * Vectors.norm(out.data()));
    }

    @Test
    void refusesAnOrderWhoseWorkSpaceNoBufferHolds() {
        long largest = EigenSolver.LARGEST_ORDER;
        assertThat(Double.BYTES * (1 + 4 * largest + largest * largest)).isLessThan(Integer.MAX_VALUE);
        assertThatThrownBy(() -> new TridiagonalEigenSolver(16_384, false))
                .hasMessageContaining("too large to decompose");
    }

    @Test
    void givesAnySliceOfTheVectorsEvenWithinAClusterAndCanBeUsedAgain() {
        int n = 96;
        EigenSolver solver = algebra.eigenSolver(n);
        Matrix clustered = withSpectrum(IntStream.range(0, n)
                .mapToDouble(k -> k < 5 ? -1 : k < 90 ? 0 : k)
                .toArray());
        for (Matrix a : new Matrix[] {
            clustered,
            Matrix.identity(n),
            Matrix.zeros(n, n),
            withSpectrum(random.doubles(n).toArray())
        }) {
            double[] values = solver.spectrum(a.data());
            for (int[] slice : new int[][] {{0, 3}, {0, 8}, {n - 3, 3}, {10, 60}, {4, 0}, {0, n}}) {
                Matrix vectors = Matrix.zeros(slice[1], n);
                solver.vectors(slice[0], slice[1], vectors.data());
                assertEigenvectors(a, values, slice[0], vectors, 1);
            }
        }
    }

    @Test
    void decomposesTinyMatricesFullOfZerosTiesAndWidelyDifferentSizes() {
        double[] choices = {0, 0, 0, 1, 1, -1, 0.3, 1e-9, 1e-17, 1e-170};
        for (int trial = 0; trial < 600; trial++) {
            int n = 1 + trial % 12;
            Matrix a = new Matrix(
                    n,
                    n,
                    random.ints(n * (long) n, 0, choices.length)
                            .mapToDouble(k -> choices[k])
                            .toArray());
            a.mirrorUpper();
            Eigen eigen = algebra.eigen(a);
            assertThat(eigen.values()).isSortedAccordingTo((x, y) -> Double.compare(x + 0.0, y + 0.0));
            assertEigenvectors(a, eigen.values(), 0, eigen.vectors(), 1e-3 * Vectors.maxAbs(a.data()));
        }
    }

    @Test
    void convergesOnRepeatedEigenvalues() {
        for (int trial = 0; trial < 3000; trial++) {
            double[] planted = random.doubles(2, -4, 4)
                    .flatMap(value -> Arrays.stream(new double[] {value, value}))
                    .sorted()
                    .toArray();
            assertThat(algebra.eigenvalues(withSpectrum(planted))).containsExactly(planted, within(1e-13));
        }
    }

    @Test
    void readsOnlyTheUpperTriangleAndLeavesItAlone() {
        Matrix a = Matrix.of(new double[] {2, 1}, new double[] {99, 2});
        assertThat(algebra.eigenvalues(a)).containsExactly(new double[] {1, 3}, within(1e-14));
        assertThat(algebra.cholesky(a).get(1, 1)).isCloseTo(Math.sqrt(1.5), within(1e-14));
        assertThat(a.data()).containsExactly(2, 1, 99, 2);
    }

    @Test
    void threadsChangeNothingButRounding() {
        Matrix a = draw(300, 300);
        assertClose(algebra.threaded().multiply(a, a), algebra.multiply(a, a));
    }

    @Test
    void singularValuesRebuildTallAndWideMatrices() {
        for (Matrix a : new Matrix[] {draw(9, 4), draw(4, 9), draw(1, 1), Matrix.zeros(3, 2)}) {
            Svd svd = algebra.svd(a);
            assertClose(product(product(svd.u(), diagonal(svd.values())), svd.vt()), a);
            assertClose(product(svd.u().transpose(), svd.u()), Matrix.identity(svd.values().length));
            assertThat(Arrays.stream(svd.values()).map(v -> -v).toArray()).isSorted();
        }
    }

    @Test
    void choleskyFactorsInvertsAndSolves() {
        Matrix a = withSpectrum(random.doubles(40, 1, 3).toArray());
        Matrix lower = algebra.cholesky(a);
        Matrix b = draw(40, 3);
        assertThat(lower.get(0, 39)).isZero();
        assertClose(product(lower, lower.transpose()), a);
        assertClose(product(a, algebra.inverseFromCholesky(lower)), Matrix.identity(40));
        assertClose(product(a, algebra.solveFromCholesky(lower, b)), b);
        assertClose(product(lower, algebra.invertFactor(lower)), Matrix.identity(40));
        assertThat(algebra.cholesky(withSpectrum(-1e-6, 1, 2))).isNull();
        assertThat(algebra.cholesky(Matrix.zeros(2, 2))).isNull();
        assertThat(algebra.choleskyInPlace(withSpectrum(-1e-6, 1, 2))).isFalse();
        assertThat(algebra.choleskyInPlace(a)).isTrue();
        assertClose(a, lower.transpose());
    }

    @Test
    void solvesAndRefusesASingularSystem() {
        Matrix a = draw(12, 12);
        Matrix b = draw(12, 5);
        assertClose(product(a, algebra.solve(a, b)), b);
        assertThatThrownBy(() -> algebra.solve(Matrix.zeros(12, 12), b)).isInstanceOf(NumericalException.class);
    }

    @Test
    void orthonormalColumnsSpanTheGivenOnes() {
        Matrix a = draw(20, 4);
        Matrix q = algebra.orthonormalColumns(a);
        assertClose(product(q.transpose(), q), Matrix.identity(4));
        assertClose(product(q, product(q.transpose(), a)), a);
    }

    @Test
    void multipliesWithEveryTransposition() {
        Matrix a = draw(5, 3);
        Matrix b = draw(3, 4);
        for (boolean flipA : new boolean[] {false, true}) {
            for (boolean flipB : new boolean[] {false, true}) {
                Matrix c = product(a, b);
                algebra.multiply(3, flipA ? a.transpose() : a, flipA, flipB ? b.transpose() : b, flipB, -2, c);
                assertClose(c, product(a, b));
            }
        }
        assertThat(algebra.multiply(Matrix.zeros(2, 0), Matrix.zeros(0, 3))).isEqualTo(Matrix.zeros(2, 3));
        assertThatThrownBy(() -> algebra.multiply(a, a)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({"0, 37", "2, 37", "40, 37", "3, 5"})
    void addsOuterProductsOfTheFirstRows(int count, int n) {
        Matrix vectors = draw(40, n);
        Matrix used = new Matrix(count, n, Arrays.copyOf(vectors.data(), count * n));
        Matrix expected = product(used.transpose(), used);
        expected.addToDiagonal(2);
        Matrix c = Matrix.identity(n);
        algebra.addOuterProducts(1, vectors.data(), count, 2, c);
        assertClose(c, expected);
        assertThat(c).isEqualTo(c.transpose());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 20, 40})
    void letsNoNanIn(int n) {
        Matrix a = Matrix.identity(n);
        a.set(0, 1, Double.NaN);
        assertThatThrownBy(() -> algebra.eigen(a)).isInstanceOf(NumericalException.class);
        assertThatThrownBy(() -> algebra.svd(a)).isInstanceOf(NumericalException.class);
        assertThatThrownBy(() -> algebra.cholesky(a)).isInstanceOf(NumericalException.class);
    }

    private static void assertEigenvectors(Matrix a, double[] values, int first, Matrix vectors, double scale) {
        Matrix expected = product(diagonal(Arrays.copyOfRange(values, first, first + vectors.rows())), vectors);
        assertThat(product(vectors, a).data()).containsExactly(expected.data(), within(1e-10 * scale));
        assertClose(product(vectors, vectors.transpose()), Matrix.identity(vectors.rows()));
    }

    private Matrix withSpectrum(double... values) {
        Matrix q = algebra.orthonormalColumns(draw(values.length, values.length));
        Matrix a = product(product(q, diagonal(values)), q.transpose());
        a.symmetrise();
        return a;
    }

    private Matrix draw(int rows, int columns) {
        return new Matrix(
                rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
    }

    private static Matrix diagonal(double[] values) {
        Matrix d = Matrix.zeros(values.length, values.length);
        IntStream.range(0, values.length).forEach(k -> d.set(k, k, values[k]));
        return d;
    }

    private static Matrix product(Matrix a, Matrix b) {
        Matrix c = Matrix.zeros(a.rows(), b.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = 0; k < a.columns(); k++) {
                for (int j = 0; j < b.columns(); j++) {
                    c.set(i, j, c.get(i, j) + a.get(i, k) * b.get(k, j));
                }
            }
        }
        return c;
    }

    private static void assertClose(Matrix found, Matrix expected) {
        assertThat(found.rows()).isEqualTo(expected.rows());
        assertThat(found.data()).containsExactly(expected.data(), within(1e-10));
    }
}
