package dev.lacuna.families.semidefinite;

import static dev.lacuna.families.semidefinite.Judge.distance;
import static dev.lacuna.families.semidefinite.Judge.matrix;
import static dev.lacuna.families.semidefinite.Judge.run;
import static dev.lacuna.families.semidefinite.Judge.solution;
import static dev.lacuna.families.semidefinite.Judge.solved;
import static dev.lacuna.families.semidefinite.Judge.warnings;
import static dev.lacuna.families.semidefinite.Matrices.ALGEBRA;
import static dev.lacuna.families.semidefinite.Matrices.UNKNOWN;
import static dev.lacuna.families.semidefinite.Matrices.correlation;
import static dev.lacuna.families.semidefinite.Matrices.covariance;
import static dev.lacuna.families.semidefinite.Matrices.fixing;
import static dev.lacuna.families.semidefinite.Matrices.graded;
import static dev.lacuna.families.semidefinite.Matrices.noisy;
import static dev.lacuna.families.semidefinite.Matrices.planted;
import static dev.lacuna.families.semidefinite.Matrices.repair;
import static dev.lacuna.families.semidefinite.Matrices.ring;
import static dev.lacuna.families.semidefinite.Matrices.symmetric;
import static dev.lacuna.families.semidefinite.Matrices.thinned;
import static dev.lacuna.families.semidefinite.Matrices.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Status;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankAndDecimalsTest {

    @Test
    void recoversAPlantedRank() {
        Matrix truth = planted(25, 3, 0, 1);
        Matrix given = thinned(truth, 0.45, 1);
        assertThat(solution(correlation(given).rank(3)).data()).containsExactly(truth.data(), within(1e-6));
        assertThat(solved(correlation(given).objective(Objective.MIN_RANK)).rank())
                .isEqualTo(3);
        assertThat(solved(covariance(graded(given, 12)).objective(Objective.MIN_RANK))
                        .rank())
                .isEqualTo(3);
    }

    @Test
    void findsTheLowestRankWhereManyFit() {
        assertThat(solved(Problem.builder(Constraint.CORRELATION).size(6).objective(Objective.MIN_RANK))
                        .rank())
                .isEqualTo(1);
        assertThat(solved(correlation(triangle(0.9, 0.7, UNKNOWN)).objective(Objective.MIN_RANK))
                        .rank())
                .isEqualTo(2);
        assertThat(solved(covariance(Matrix.zeros(3, 3)).objective(Objective.MIN_RANK))
                        .rank())
                .isZero();
    }

    @Test
    void keepsTheLargestEigenvaluesOfACovariance() {
        Matrix given = planted(10, 4, 0.2, 2);
        double[] values = ALGEBRA.eigenvalues(given);
        Result result = solved(covariance(given).objective(Objective.NEAREST).rank(2));
        assertThat(distance(result)).isCloseTo(Vectors.norm(Arrays.copyOf(values, 8)), within(1e-7));
    }

    @Test
    void matchesASearchOverAnglesForANearestCorrelationOfRankTwo() {
        double least = Double.POSITIVE_INFINITY;
        for (double a = 0; a < Math.PI; a += 0.01) {
            for (double b = -Math.PI; b < Math.PI; b += 0.01) {
                least = Math.min(
                        least,
                        Math.pow(Math.cos(a) - 0.9, 2)
                                + Math.pow(Math.cos(b) - 0.3, 2)
                                + Math.pow(Math.cos(a - b) - 0.5, 2));
            }
        }
        assertThat(distance(solved(repair(triangle(0.9, 0.3, 0.5)).rank(2))))
                .isBetween(Math.sqrt(2 * least) - 1e-3, Math.sqrt(2 * least));
    }

    @Test
    void provesARankTooLowForAKnownBlock() {
        Result result = run(correlation(triangle(0.1, 0.2, 0.3)).rank(2));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(Objects.requireNonNull(result.conflict()).message()).contains("rank 3");
    }

    @Test
    void doesNotCallARankInfeasibleWithoutProof() {
        Result result = run(correlation(ring(4, 0.2)).rank(2).solver(options -> options.maxIterations(600)));
        assertThat(result.status()).isEqualTo(Status.UNSOLVED);
        assertThat(result.completion()).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 4, 9})
    void roundsARepairAndKeepsItValidAndNear(int decimals) {
        Matrix given = noisy(planted(20, 3, 0, 3), 0.1, 3);
        Result result = solved(repair(given).decimals(decimals));
        double perUnit = Math.pow(10, decimals);
        assertThat(Arrays.stream(matrix(result).data()))
                .allMatch(value -> Math.rint(value * perUnit) / perUnit == value);
        assertThat(distance(result)).isLessThan(distance(solved(repair(given))) + 100 / perUnit);
    }

    @Test
    void roundsWithinBoundsAndAroundTwins() {
        assertThat(solution(correlation(triangle(0.9, 0.7, UNKNOWN))
                                .bounds(0, 2, 0.64, 1)
                                .decimals(1))
                        .get(0, 2))
                .isEqualTo(0.7);
        Matrix noisy = noisy(planted(8, 2, 0, 4), 0.1, 4);
        Matrix found = solution(fixing(2, repair(symmetric(8, (i, j) -> j == 1 ? 1 : noisy.get(i, j))))
                .decimals(2));
        assertThat(found.row(0)).containsExactly(found.row(1));
    }

    @Test
    void doesNotClaimARoundingThatDoesNotExist() {
        // The hole can be at most 0.96, and no single decimal lies between its lower bound and that.
        Result result = run(correlation(triangle(0.6, 0.8, UNKNOWN))
                .bounds(0, 2, 0.91, 0.99)
                .decimals(1));
        assertThat(result.status()).isEqualTo(Status.UNSOLVED);
        assertThat(warnings(result, "not-rounded")).hasSize(1);
    }
}
