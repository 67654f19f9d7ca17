package dev.lacuna.problem.lowrank.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PackedCholesky;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The closed forms, against the obvious way: taking the cell out, or inverting the covariance. */
class RowModelTest {

    private static final LinearAlgebra ALGEBRA = LinearAlgebra.best();
    private static final int WIDTH = 8;

    private final SplittableRandom random = new SplittableRandom(1);
    private final KnownRow row =
            new KnownRow(new int[] {0, 2, 3, 5, 7}, random.doubles(5, -1, 1).toArray());

    @Test
    void aGaussianGuessesByRegressionOnTheKnownCells() {
        Gaussian gaussian = gaussian();
        Matrix covariance =
                ALGEBRA.solve(Matrix.of(gaussian.precision().toArray(double[][]::new)), Matrix.identity(WIDTH));
        int[] known = row.columns();
        Matrix among = new Matrix(
                5,
                5,
                IntStream.range(0, 25)
                        .mapToDouble(k -> covariance.get(known[k / 5], known[k % 5]))
                        .toArray());
        double[] across =
                Arrays.stream(known).mapToDouble(j -> covariance.get(4, j)).toArray();
        double[] slopes = ALGEBRA.solve(among, new Matrix(5, 1, across)).data();
        double mean = gaussian.mean()[4]
                + IntStream.range(0, 5)
                        .mapToDouble(k -> slopes[k] * (row.values()[k] - gaussian.mean()[known[k]]))
                        .sum();
        RowModel.Guesses guesses = guess(new Mixture(List.of(gaussian)), row, 4);
        assertThat(guesses.means()[0]).isCloseTo(mean, within(1e-10));
        assertThat(guesses.variances()[0]).isCloseTo(covariance.get(4, 4) - Vectors.dot(slopes, across), within(1e-10));
    }

    @Test
    void leavingOneOutIsTheSameAsMakingItAGap() {
        List<double[]> loadings = Stream.generate(() -> random.doubles(4, -1, 1).toArray())
                .limit(WIDTH)
                .toList();
        List<double[]> moments =
                Stream.generate(() -> new double[10]).limit(WIDTH).toList();
        IntStream.range(0, WIDTH).forEach(j -> PackedCholesky.addOuter(1, loadings.get(j), 4, moments.get(j)));
        FactorModel.Prior prior = new FactorModel.Prior(
                new double[] {0.1, 0, -0.2}, new double[3], new double[] {1, 0.2, 2, 0, 0.1, 1}, 0);
        for (RowModel model : List.of(
                new Mixture(List.of(gaussian(), gaussian(), gaussian())),
                new FactorModel(loadings, moments, random.doubles(WIDTH, 0.1, 1).toArray(), prior))) {
            RowModel.Guesses all = model.predictor().leaveOneOut(List.of(row)).get(0);
            for (int k = 0; k < row.size(); k++) {
                RowModel.Guesses one = guess(model, row.without(k), row.columns()[k]);
                assertThat(all.means()[k]).isCloseTo(one.means()[0], within(1e-9));
                assertThat(all.variances()[k]).isCloseTo(one.variances()[0], within(1e-9));
            }
        }
    }

    @Test
    void aRowGetsTheSameGuessesAloneAndAmongOthers() {
        RowModel.Predictor predictor = new Mixture(List.of(gaussian(), gaussian(), gaussian())).predictor();
        List<KnownRow> rows = IntStream.range(0, 700)
                .mapToObj(i -> KnownRow.of(random.doubles(WIDTH, -1, 1)
                        .map(value -> random.nextInt(10) < i % 11 ? Double.NaN : value)
                        .toArray()))
                .toList();
        List<RowModel.Question> questions =
                rows.stream().map(one -> RowModel.Question.ofGaps(one, WIDTH)).toList();
        List<RowModel.Guesses> gaps = predictor.gaps(questions, true);
        List<RowModel.Guesses> left = predictor.leaveOneOut(rows);
        for (int i = 0; i < rows.size(); i++) {
            assertSame(gaps.get(i), predictor.gaps(questions.subList(i, i + 1), true));
            assertSame(left.get(i), predictor.leaveOneOut(rows.subList(i, i + 1)));
        }
    }

    @Test
    void theGapsAreTheColumnsThatAreNotKnown() {
        for (int pattern = 0; pattern < 1 << WIDTH; pattern++) {
            BitSet known = BitSet.valueOf(new long[] {pattern});
            KnownRow one = new KnownRow(known.stream().toArray(), new double[known.cardinality()]);
            known.flip(0, WIDTH);
            assertThat(one.gaps(WIDTH)).containsExactly(known.stream().toArray());
        }
    }

    @Test
    void aForestAveragesTheLeavesThatARowReachesAtAnyDepth() {
        Forest forest = new Forest(
                0,
                true,
                1,
                new int[] {0, 1},
                new int[] {-1, 1, -1, 0, -1, -1},
                new double[] {100, 0, 2, 5, 4, 8},
                new int[] {0, 3, 0, 5, 0, 0});
        assertThat(forest.correction(new double[] {9, -0.0})).isEqualTo(51);
        assertThat(forest.correction(new double[] {5, 1})).isEqualTo(52);
        assertThat(forest.correction(new double[] {6, 1})).isEqualTo(54);
    }

    private static void assertSame(RowModel.Guesses among, List<RowModel.Guesses> alone) {
        assertThat(among.means()).containsExactly(alone.get(0).means());
        assertThat(among.variances()).containsExactly(alone.get(0).variances());
    }

    private static RowModel.Guesses guess(RowModel model, KnownRow row, int variable) {
        return model.predictor()
                .gaps(List.of(new RowModel.Question(row, new int[] {variable})), true)
                .get(0);
    }

    private Gaussian gaussian() {
        Matrix root = new Matrix(
                2 * WIDTH, WIDTH, random.doubles(2 * WIDTH * WIDTH, -0.5, 0.5).toArray());
        Matrix precision = ALGEBRA.multiply(root, true, root, false);
        return new Gaussian(
                random.doubles(WIDTH).toArray(),
                IntStream.range(0, WIDTH).mapToObj(precision::row).toList(),
                random.nextDouble());
    }
}
