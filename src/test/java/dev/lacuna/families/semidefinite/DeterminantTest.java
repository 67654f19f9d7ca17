package dev.lacuna.families.semidefinite;

import static dev.lacuna.families.semidefinite.Judge.matrix;
import static dev.lacuna.families.semidefinite.Judge.solution;
import static dev.lacuna.families.semidefinite.Judge.solved;
import static dev.lacuna.families.semidefinite.Judge.warnings;
import static dev.lacuna.families.semidefinite.Matrices.ALGEBRA;
import static dev.lacuna.families.semidefinite.Matrices.UNKNOWN;
import static dev.lacuna.families.semidefinite.Matrices.correlation;
import static dev.lacuna.families.semidefinite.Matrices.covariance;
import static dev.lacuna.families.semidefinite.Matrices.graded;
import static dev.lacuna.families.semidefinite.Matrices.planted;
import static dev.lacuna.families.semidefinite.Matrices.ring;
import static dev.lacuna.families.semidefinite.Matrices.symmetric;
import static dev.lacuna.families.semidefinite.Matrices.thinned;
import static dev.lacuna.families.semidefinite.Matrices.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Warning;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeterminantTest {

    @Test
    void fillsAHoleWithTheProductAlongThePath() {
        Result result = solved(correlation(triangle(0.9, 0.7, UNKNOWN)));
        assertThat(matrix(result).get(0, 2)).isCloseTo(0.63, within(1e-8));
        assertThat(result.objective()).isEqualTo(Objective.MAX_DETERMINANT);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"30, 0.5, 0.4, false", "30, 0.5, 0.4, true", "20, 1e-5, 0.5, true", "45, 1e-4, 0.2, true"})
    void leavesZerosInTheInverse(int order, double ridge, double share, boolean polish) {
        Matrix given = thinned(planted(order, 3, ridge, 1), share, 1);
        Result result = solved(correlation(given).solver(options -> options.polish(polish)));
        assertThat(largestUnknownOfInverse(given, matrix(result))).isLessThan(1e-5);
        assertThat(result.iterations()).isLessThan(200);
    }

    @Test
    void completesALongBandThatIsNearlySingularInClosedForm() {
        Matrix chain = symmetric(150, (i, j) -> Math.pow(0.999999, j - i));
        Result result = solved(correlation(symmetric(150, (i, j) -> j - i <= 2 ? chain.get(i, j) : UNKNOWN)));
        assertThat(Vectors.distance(matrix(result).data(), chain.data())).isLessThan(1e-9);
        assertThat(result.iterations()).isEqualTo(2);
        assertThat(warnings(result, Warning.ILL_CONDITIONED)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7, 1e-10})
    void findsTheInteriorOfABarelyFeasibleRing(double slack) {
        Result result = solved(correlation(ring(8, slack)));
        assertThat(result.objective()).isEqualTo(Objective.MAX_DETERMINANT);
        assertThat(ALGEBRA.cholesky(matrix(result))).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void copiesARowAcrossAPerfectCorrelation(double sign) {
        Result result = solved(correlation(triangle(sign, 0.4, UNKNOWN)));
        assertThat(matrix(result).get(0, 2)).isEqualTo(sign * 0.4);
        assertThat(result.objective()).isEqualTo(Objective.FEASIBLE);
        assertThat(warnings(result, Warning.ILL_CONDITIONED)).singleElement().satisfies(warning -> {
            assertThat(warning.message()).startsWith("Every completion is singular");
            assertThat(warning.rows()).containsExactly(0, 1);
        });
    }

    @Test
    void leavesAZeroVarianceOutOfTheDeterminant() {
        Matrix hole = triangle(0.9, 0.7, UNKNOWN);
        Matrix given = symmetric(4, (i, j) -> j < 3 ? 4 * hole.get(i, j) : i == 3 ? 0 : UNKNOWN);
        Matrix found = solution(covariance(given).objective(Objective.MAX_DETERMINANT));
        assertThat(found.get(0, 2)).isCloseTo(4 * 0.63, within(1e-7));
        assertThat(found.row(3)).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"20, 3, 0.6", "70, 9, 0.5"})
    void recoversAMatrixOfLowRankThatIsTheOnlyCompletion(int order, int rank, double share) {
        Matrix truth = planted(order, rank, 0, 2);
        Result result = solved(correlation(thinned(truth, share, 2)).objective(Objective.MAX_DETERMINANT));
        assertThat(Vectors.distance(matrix(result).data(), truth.data())).isLessThan(1e-5);
        assertThat(warnings(result, Warning.ILL_CONDITIONED).get(0).message()).startsWith("Every completion");
    }

    @Test
    void stopsAtABoundThatIsInTheWay() {
        Matrix hole = triangle(0.9, 0.7, UNKNOWN);
        assertThat(solution(correlation(hole).bounds(0, 2, 0.8, 1)).get(0, 2)).isCloseTo(0.8, within(1e-7));
        assertThat(solution(correlation(hole).bounds(0, 2, 0.5, 0.9)).get(0, 2)).isCloseTo(0.63, within(1e-7));
        assertThat(solution(correlation(hole).epsilon(0.1)).get(0, 2)).isCloseTo(0.8 * 0.6, within(1e-6));
    }

    @Test
    void maximisesTheDeterminantItselfAboveAFloor() {
        Matrix hole = triangle(0.9, 0.7, UNKNOWN);
        assertThat(solution(correlation(hole).minEigenvalue(0.01)).get(0, 2)).isCloseTo(0.63, within(1e-8));
        // The floor is met from the root of det(X − 0.095 I) = 0 that is nearest to 0.63.
        double d = 1 - 0.095;
        double edge = (0.63 - Math.sqrt((d * d - 0.81) * (d * d - 0.49))) / d;
        assertThat(edge).isGreaterThan(0.63);
        assertThat(solution(correlation(hole).minEigenvalue(0.095)).get(0, 2)).isCloseTo(edge, within(1e-6));
    }

    @Test
    void givesTheSameCorrelationsInAnyUnits() {
        Matrix given = thinned(planted(12, 3, 0.2, 3), 0.5, 3);
        Matrix expected = solution(correlation(given));
        Result result = solved(covariance(graded(given, 12)).objective(Objective.MAX_DETERMINANT));
        assertThat(graded(matrix(result), -12).data()).containsExactly(expected.data(), within(1e-6));
        assertThat(result.check().get(Measure.MIN_EIGENVALUE)).isPositive();
        assertThat(result.warnings()).isEmpty();
    }

    private static double largestUnknownOfInverse(Matrix given, Matrix found) {
        Matrix inverse = ALGEBRA.inverseFromCholesky(Objects.requireNonNull(ALGEBRA.cholesky(found)));
        return Vectors.maxAbs(symmetric(given.rows(), (i, j) -> Double.isNaN(given.get(i, j)) ? inverse.get(i, j) : 0)
                .data());
    }
}
