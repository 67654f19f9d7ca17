package dev.lacuna.families.distance;

import static dev.lacuna.families.distance.Clouds.NONE;
import static dev.lacuna.families.distance.Clouds.cloud;
import static dev.lacuna.families.distance.Clouds.empty;
import static dev.lacuna.families.distance.Clouds.exact;
import static dev.lacuna.families.distance.Clouds.forPairsWithin;
import static dev.lacuna.families.distance.Clouds.solved;
import static dev.lacuna.families.distance.Clouds.stages;
import static dev.lacuna.families.distance.Clouds.table;
import static dev.lacuna.families.distance.Clouds.within;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Anchor;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Preset;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Start;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import dev.lacuna.solver.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactDistancesTest {

    @ParameterizedTest
    @CsvSource({"50, 1, 0.25", "300, 2, 0.16", "300, 3, 0.36", "100, 5, 0.95", "40, 12, 1.75"})
    void recoversPointsFromTheirShortDistances(int count, int dimension, double cutoff) {
        Result result = solved(exact(cloud(count, dimension, 1), cutoff));

        assertThat(result.check().get(Measure.RMSE)).isLessThan(1e-6);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.rank()).isEqualTo(dimension);
    }

    @Test
    void solvesANetworkThatIsBarelyDenseEnoughToBuildUp() {
        assertThat(stages(solved(exact(cloud(200, 3, 1), 0.26)))).contains("douglas-rachford");
    }

    @ParameterizedTest
    @ValueSource(longs = {2, 3})
    void solvesNetworksTooSparseToBuildUp(long seed) {
        assertThat(stages(solved(exact(cloud(200, 3, seed), 0.26)))).contains("douglas-rachford", "polish");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-150, 1e-9, 1e9, 1e150})
    void givenValuesComeBackBitForBitInAnyUnit(double unit) {
        Matrix truth = cloud(30, 2, 2);
        Matrix matrix = solved(within(truth, 0.6, length -> length * unit).rank(2))
                .completion()
                .matrix();

        forPairsWithin(
                truth, 0.6, (i, j, length) -> assertThat(matrix.get(j, i)).isEqualTo(length * unit));
        forPairsWithin(
                truth, 9, (i, j, length) -> assertThat(matrix.get(i, j) / unit).isCloseTo(length, offset(1e-6)));
    }

    @Test
    void squaredValuesGiveASquaredMatrix() {
        Result result = solved(table(
                        new double[] {0, 9, 16, 25},
                        new double[] {9, 0, 25, 16},
                        new double[] {16, 25, 0, NONE},
                        new double[] {25, 16, NONE, 0})
                .squared(true)
                .rank(2));

        assertThat(result.completion().matrix().get(0, 3)).isEqualTo(25);
        assertThat(Points.distance(result.completion().points(), 0, 3)).isCloseTo(5, offset(1e-6));
    }

    @Test
    void epsilonAbsorbsRoundingAndTheValuesAreStillAimedAt() {
        Matrix truth = cloud(150, 3, 3);
        Result result = solved(within(truth, 0.45, length -> Math.rint(length * 1e4) / 1e4)
                .rank(3)
                .epsilon(0.01)
                .reference(truth));

        assertThat(result.check().get(Measure.RMSE)).isLessThan(1e-4);
    }

    @Test
    void intervalsAloneAreMetAndLowerBoundsKeepPointsApart() {
        Matrix truth = cloud(80, 3, 4);
        ProblemBuilder builder = empty(80).rank(3);
        forPairsWithin(truth, 9, (i, j, d) -> builder.bounds(i, j, d < 0.5 ? 0.9 * d : 0.5, d < 0.5 ? 1.2 * d : NONE));
        Matrix points = solved(builder).completion().points();

        forPairsWithin(
                truth,
                9,
                (i, j, d) -> assertThat(Points.distance(points, i, j))
                        .isBetween(Math.min(0.9 * d, 0.5) - 1e-6, d < 0.5 ? 1.2 * d + 1e-6 : 9));
    }

    @Test
    void smoothingNarrowsAGuessAlongAChain() {
        DistanceModel instance = new DistanceModel(
                empty(3).value(0, 1, 1).value(1, 2, 3).bounds(0, 2, 0, 50).build());

        assertThat(Arrays.stream(instance.network.pairs.estimate)
                        .map(instance::userLength)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {1, 3, 3}, offset(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void anchorsHoldExactlyAndSetTheFrame(int dimension) {
        Matrix truth = Points.shifted(
                cloud(90, dimension, 5), 5e5, cloud(1, dimension, 6).data());
        List<Anchor> anchors = IntStream.rangeClosed(0, dimension)
                .mapToObj(k -> new Anchor(k, truth.row(k)))
                .toList();
        Matrix points = solved(exact(truth, 0.2 * dimension).anchors(anchors))
                .completion()
                .points();

        anchors.forEach(anchor -> assertThat(points.row(anchor.point())).containsExactly(anchor.position()));
        assertThat(points.data()).containsExactly(truth.data(), offset(1e-5));
    }

    @Test
    void pointsThatSeeOnlyAnchorsAreFound() {
        Matrix truth = cloud(100, 2, 7);
        ProblemBuilder builder = empty(100)
                .rank(2)
                .anchors(IntStream.range(0, 40)
                        .mapToObj(k -> new Anchor(k, truth.row(k)))
                        .toList());
        for (int point = 40; point < 100; point++) {
            for (int anchor : new int[] {point % 40, (point + 7) % 40, (point + 19) % 40}) {
                builder.value(point, anchor, Points.distance(truth, point, anchor));
            }
        }
        Result result = solved(builder);

        assertThat(result.completion().points().data()).containsExactly(truth.data(), offset(1e-5));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void duplicatePointsCoincide() {
        Matrix truth = cloud(40, 2, 8);
        IntStream.range(0, 10).forEach(point -> Points.copy(truth, point, truth, 30 + point));
        Result result = solved(exact(truth, 0.6));

        assertThat(result.completion().matrix().get(3, 33)).isZero();
        assertThat(result.check().get(Measure.RMSE)).isLessThan(1e-6);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void pointsThatNeedFewerDimensionsThanAllowedAreSolved() {
        Matrix flat = cloud(60, 2, 9);
        Result result = solved(within(flat, 0.5, length -> length).rank(3).reference(Points.inDimension(flat, 3)));

        assertThat(result.check().get(Measure.RMSE)).isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "hipparchus"})
    void theSmallestCasesWork(String backEnd) {
        Solver solver = new Solver(LinearAlgebra.named(backEnd));
        List<Consumer<ProblemBuilder>> variants = List.of(
                builder -> {},
                builder -> builder.rank(3),
                builder -> builder.objective(Objective.MIN_RANK),
                builder -> builder.rank(2).solver(options -> options.start(Start.PARTITION)),
                builder -> builder.rank(2).solver(options -> options.polish(false)),
                builder -> builder.rank(2).solver(options -> options.preset(Preset.PAPER)));
        for (Consumer<ProblemBuilder> variant : variants) {
            for (ProblemBuilder builder : List.of(
                    empty(1),
                    empty(4),
                    empty(2).value(0, 1, 7),
                    empty(3).bounds(0, 1, 2, NONE),
                    empty(3).bounds(0, 1, NONE, 2),
                    empty(3).matrix(Matrix.zeros(3, 3)))) {
                variant.accept(builder);
                Problem problem = builder.build();
                assertThat(solver.solve(problem).status()).as("%s", problem).isEqualTo(Status.SOLVED);
            }
        }
    }

    @Test
    void aLargeResultHasPointsAndNoMatrix() {
        Completion completion = solved(exact(cloud(501, 2, 10), 0.13)).completion();

        assertThat(completion.matrix()).isNull();
        assertThat(completion.points().rows()).isEqualTo(501);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void upperBoundsLeaveThePointsSpreadOutAndSaySo(boolean chained) {
        Matrix truth = cloud(150, 3, 9);
        ProblemBuilder builder = empty(150).rank(3).reference(truth);
        forPairsWithin(truth, 0.35, (i, j, length) -> {
            if (chained && length < 0.1) {
                builder.value(i, j, length);
            } else {
                builder.bounds(i, j, NONE, 1.2 * length);
            }
        });

        Result result = solved(builder);

        double spread =
                Vectors.norm(Points.centred(result.completion().points()).data());
        assertThat(spread / Vectors.norm(Points.centred(truth).data())).isBetween(0.8, 1.25);
        assertThat(result.check().get(Measure.RMSE)).isLessThan(0.15);
        assertThat(result.warnings())
                .extracting(Warning::message)
                .anyMatch(message -> message.contains("far from unique"));
    }
}
