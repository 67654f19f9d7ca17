package dev.lacuna.families.stochastic;

import static dev.lacuna.families.stochastic.PlantedOptimum.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.families.Verdict;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Optimality;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import dev.lacuna.problem.stochastic.StochasticFields;
import dev.lacuna.solver.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProportionalFittingTest {

    private static final int SEEDS = Integer.getInteger("lacuna.seeds", 80);
    private static final double X = Double.NaN;

    private final Solver solver = new Solver();

    @ParameterizedTest
    @CsvSource({"1, false", "9, false", "1, true", "6, true"})
    void findsThePlantedOptimum(double decades, boolean bounded) {
        for (int seed = 0; seed < SEEDS; seed++) {
            PlantedOptimum planted = PlantedOptimum.proportional(seed, decades, bounded);
            planted.isFoundIn(solver.solve(planted.builder.build()), 1e-7, "seed " + seed);
        }
    }

    @Test
    void douglasRachfordAloneFindsItToo() {
        for (int seed = 0; seed < 12; seed++) {
            for (Formulation formulation : List.of(Formulation.SIMPLEX, Formulation.PRODUCT_SPACE)) {
                PlantedOptimum planted = PlantedOptimum.proportional(seed, 0.5, seed % 2 == 1);
                Result result = solver.solve(planted.builder
                        .solver(options -> options.polish(false).formulation(formulation))
                        .build());
                planted.isFoundIn(result, 1e-5, formulation + " " + seed);
                assertThat(result.stages()).extracting(Stage::name).containsExactly("start", "douglas-rachford");
            }
        }
    }

    @Test
    void theFactorsAndTheCrossEntropyAreReported() {
        Result result = solver.solve(
                table(row(1, 3), row(2, 0)).rowSums(8, 6).columnSums(8, 6).build());
        Completion completion = Objects.requireNonNull(result.completion());
        double[] rows = Objects.requireNonNull(completion.get(StochasticFields.ROW_FACTORS));
        double[] columns = Objects.requireNonNull(completion.get(StochasticFields.COLUMN_FACTORS));
        assertThat(matrix(result).data()).containsExactly(row(2, 6, 6, 0), within(1e-10));
        assertThat(row(rows[0] * columns[0], rows[0] * columns[1], rows[1] * columns[0]))
                .containsExactly(row(2, 2, 3), within(1e-10));
        assertThat(result.fields().get(StochasticFields.CROSS_ENTROPY))
                .isCloseTo(8 * Math.log(2) + 6 * Math.log(3) - 8, within(1e-9));
    }

    @Test
    void blocksThatHardlyTouchTakeFewSteps() {
        Random random = new Random(3);
        Matrix given = Matrix.zeros(60, 60);
        Arrays.setAll(given.data(), at -> (1 + random.nextDouble()) * (at / 60 / 10 == at % 60 / 10 ? 1 : 1e-7));
        Matrix optimum = given.copy();
        double[] factors = random.doubles(120, 0.1, 3).toArray();
        Arrays.setAll(optimum.data(), at -> given.data()[at] * factors[at / 60] * factors[60 + at % 60]);
        Result result = solver.solve(withSumsOf(given, optimum).build());
        assertThat(result.iterations()).isLessThan(40);
        for (int at = 0; at < 3600; at++) {
            assertThat(matrix(result).data()[at] / optimum.data()[at]).isCloseTo(1, within(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"500, 500, false, false", "1203, 211, true, false", "90, 2500, false, true", "501, 499, true, true"})
    void aLargeTableOfFlowsIsScaledToItsPlantedFactors(int rows, int columns, boolean signed, boolean partial) {
        Random random = new Random(rows);
        Matrix given = flows(rows, columns, random);
        double[] factors = random.doubles(rows + columns, 0.3, 3).toArray();
        if (partial) {
            factors[1] = 1;
            factors[rows + 2] = 1;
        }
        Matrix optimum = given.copy();
        for (int at = 0; at < given.data().length; at++) {
            double factor = partial && at == 7 ? 1 : factors[at / columns] * factors[rows + at % columns];
            boolean negative = signed && random.nextInt(4) == 0;
            given.data()[at] *= negative ? -1 : 1;
            optimum.data()[at] = negative ? given.data()[at] / factor : given.data()[at] * factor;
        }
        ProblemBuilder builder = withSumsOf(given, optimum);
        if (partial) {
            double[] rowSums = PlantedTable.rowSums(optimum);
            double[] columnSums = PlantedTable.rowSums(optimum.transpose());
            rowSums[1] = X;
            columnSums[2] = X;
            builder.rowSums(rowSums).columnSums(columnSums).entry(0, 7, X, X, X, X, true);
        }
        Result result = solver.solve(builder.build());
        assertThat(result.optimality()).isEqualTo(Optimality.GLOBAL);
        assertThat(result.iterations()).isLessThan(30);
        double[] found = matrix(result).data();
        assertThat(IntStream.range(0, found.length)
                        .filter(at -> Math.abs(found[at] - optimum.data()[at]) > 1e-7 * Math.abs(found[at])))
                .isEmpty();
    }

    @Test
    void aLargeTableStillHasItsForcedZerosFoundAndItsConflictProved() {
        Matrix given = flows(460, 460, new Random(4));
        Matrix later = given.copy();
        for (int at = 0; at < 460 * 460; at++) {
            boolean upper = at / 460 < 230;
            boolean left = at % 460 < 230;
            given.data()[at] *= !upper && left ? 0 : 1;
            later.data()[at] *= upper == left ? 1.5 : 0;
        }
        Result forced = solver.solve(withSumsOf(given, later).build());
        assertThat(forced.warnings()).extracting(Warning::code).containsExactly("forced-zeros");
        assertThat(matrix(forced).data()).containsExactly(later.data(), within(1e-5));
        later.set(459, 0, 1e4);
        assertThat(solver.solve(withSumsOf(given, later).build()).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void zerosThatPutTheTotalsOutOfReachAreProved() {
        Result result = solver.solve(table(row(1, 0, 0), row(2, 0, 0), row(1, 1, 1))
                .rowSums(3, 3, 4)
                .columnSums(5, 3, 2)
                .build());
        Conflict conflict = Objects.requireNonNull(result.conflict());
        assertThat(conflict.message()).contains("a zero stays 0");
        assertThat(conflict.rows().size() + conflict.columns().size()).isEqualTo(3);
        assertThat(result.iterations()).isLessThan(30);
        assertThat(solver.solve(table(row(1, -2), row(3, 4))
                                .rowSums(8, -1)
                                .columnSums(4, 3)
                                .build())
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void cellsThatTheTotalsEmptyAreExactlyZeroAndNamed() {
        Result result =
                solver.solve(table(row(1, 2, 3), row(0, 4, 5), row(0, 0, 6)).build());
        assertThat(matrix(result).data()).containsExactly(Matrix.identity(3).data(), within(1e-15));
        assertThat(matrix(result).get(0, 2)).isZero();
        assertThat(result.optimality()).isEqualTo(Optimality.GLOBAL);
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("forced-zeros");
        assertThat(result.warnings().get(0).rows()).containsExactly(0, 1);
    }

    @Test
    void unknownCellsTakeUpTheChangeFirst() {
        Result result = solver.solve(
                table(row(3, X), row(X, 5)).rowSums(10, 9).columnSums(7, 12).build());
        assertThat(matrix(result).data()).containsExactly(row(3, 7, 4, 5), within(1e-9));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void roundingKeepsSumsZerosFixedCellsAndBounds() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            Matrix later = Matrix.zeros(2 + random.nextInt(8), 2 + random.nextInt(8));
            Arrays.setAll(later.data(), at -> random.nextInt(4) == 0 ? 0 : 1 + random.nextInt(30));
            Matrix given = later.copy();
            Arrays.setAll(given.data(), at -> later.data()[at] * (at == 0 ? 1 : 0.3 + random.nextDouble()));
            ProblemBuilder builder = withSumsOf(given, later).entry(0, 0, X, X, X, X, true);
            if (seed % 2 == 0) {
                builder.bounds(1, 1, later.get(1, 1) - 0.5, later.get(1, 1) + 1.5);
            }
            Matrix exact = matrix(solver.solve(builder.build()));
            Problem problem = builder.decimals(0).build();
            Matrix rounded = PlantedTable.valid(problem, solver.solve(problem), "seed " + seed);
            assertThat(rounded.data()).containsExactly(exact.data(), within(seed % 2 == 0 ? 1.5 : 1));
            for (int at = 0; at < given.data().length; at++) {
                assertThat(rounded.data()[at]).isEqualTo(given.data()[at] == 0 ? 0 : Math.rint(rounded.data()[at]));
            }
        }
    }

    @Test
    void theCheckIsNotTakenInByFactorsOrByAValidTable() {
        Problem problem = table(row(1, 1), row(1, 1)).build();
        Completion other = Completion.ofMatrix(Matrix.of(row(0.6, 0.4), row(0.4, 0.6)));
        assertThat(check(problem, other).valid()).isTrue();
        assertThat(check(problem, other).optimal()).isFalse();
        assertThat(check(
                                problem,
                                other.with(StochasticFields.ROW_FACTORS, row(1, 1))
                                        .with(StochasticFields.COLUMN_FACTORS, row(0.5, 0.5)))
                        .faults())
                .containsExactly("It is not the given table scaled by its factors.");
        assertThat(check(table(row(1, 0), row(1, 1)).build(), other).faults())
                .containsExactly("A cell has changed its sign, or a zero has not stayed.");
    }

    @Test
    void otherMethodsAreRefused() {
        assertThatThrownBy(() -> solver.solve(table(row(1, 1), row(1, 1))
                        .solver(options -> options.method(Method.DYKSTRA))
                        .build()))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("not the proportional one");
    }

    /** Log-normal cells, of which a few hold most of each line, and some zeros. */
    private static Matrix flows(int rows, int columns, Random random) {
        Matrix flows = Matrix.zeros(rows, columns);
        Arrays.setAll(flows.data(), at -> random.nextInt(4) == 0 ? 0 : Math.exp(3 * random.nextGaussian()));
        return flows;
    }

    private static Verdict check(Problem problem, Completion completion) {
        return new StochasticFamily().check(problem, completion, LinearAlgebra.best());
    }

    private static ProblemBuilder withSumsOf(Matrix given, Matrix later) {
        return Problem.builder(Constraint.DOUBLY_STOCHASTIC)
                .objective(Objective.PROPORTIONAL)
                .matrix(given)
                .rowSums(PlantedTable.rowSums(later))
                .columnSums(PlantedTable.rowSums(later.transpose()));
    }

    private static ProblemBuilder table(double[]... rows) {
        return Problem.builder(Constraint.DOUBLY_STOCHASTIC)
                .objective(Objective.PROPORTIONAL)
                .matrix(Matrix.of(rows));
    }

    private static double[] row(double... values) {
        return values;
    }
}
