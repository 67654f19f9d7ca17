package dev.lacuna.families.semidefinite;

import static dev.lacuna.families.semidefinite.Judge.conflict;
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
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lacuna.SharedData;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Checkpoint;
import dev.lacuna.methods.Monitor;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Preset;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Start;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import dev.lacuna.solver.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SemidefiniteCheckTest {

    private static final Matrix HOLE = triangle(0.9, 0.7, UNKNOWN);
    private static final Matrix VALID = triangle(0.9, 0.7, 0.63);

    @Test
    void passesAValidMatrix() {
        assertThat(faults(correlation(HOLE).decimals(2).minEigenvalue(0.01), VALID)).isEmpty();
    }

    @Test
    void namesEachFault() {
        assertThat(faults(correlation(HOLE), triangle(Math.nextUp(0.9), 0.7, 0.63))).contains("outside");
        assertThat(faults(correlation(HOLE), triangle(0.9, 0.7, -0.5))).contains("too low");
        assertThat(faults(correlation(HOLE).minEigenvalue(0.095), VALID)).contains("too low");
        assertThat(faults(correlation(HOLE).rank(2), VALID)).contains("rank");
        assertThat(faults(correlation(HOLE).decimals(1), VALID)).contains("decimals");
        assertThat(faults(correlation(HOLE), triangle(0.9, 0.7, UNKNOWN))).contains("finite");
        assertThat(faults(Problem.builder(Constraint.CORRELATION).size(3), Dense.shifted(VALID, 1e-15))).contains("diagonal");
        Matrix skewed = VALID.copy();
        skewed.set(2, 0, Math.nextUp(0.63));
        assertThat(faults(correlation(HOLE), skewed)).contains("symmetric");
    }

    @Test
    void seesAFaultAmongTinyVariances() {
        Matrix broken = triangle(0.9, 0.9, -0.9);
        Matrix hidden = symmetric(4, (i, j) -> j < 3 ? 1e-12 * broken.get(i, j) : i == 3 ? 1e12 : 0);
        assertThat(faults(covariance(hidden), hidden)).contains("Rescaled");
        Matrix besideZero = Matrix.of(new double[] {0, 1e-9}, new double[] {1e-9, 1});
        assertThat(faults(covariance(besideZero), besideZero)).contains("zero");
    }

    @Test
    void wantsACholeskyFactorAboveAnyFloor() {
        Matrix singular = symmetric(2, (i, j) -> 1);
        assertThat(faults(correlation(singular).minEigenvalue(1e-14), singular)).contains("Cholesky");
    }

    private static String faults(ProblemBuilder builder, Matrix matrix) {
        return String.join(" ", new SemidefiniteFamily().check(builder.build(), Completion.ofMatrix(matrix), ALGEBRA).faults());
    }
}
