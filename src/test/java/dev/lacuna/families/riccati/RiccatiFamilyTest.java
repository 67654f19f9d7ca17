package dev.lacuna.families.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Preset;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.RiccatiSystem;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import dev.lacuna.solver.Solver;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class RiccatiFamilyTest {

    private static final double ROOT_3 = Math.sqrt(3);

    private final Solver solver = new Solver();

    @Test
    void theDoubleIntegratorHasItsKnownSolution() {
        Result tuned = solver.solve(doubleIntegrator().build());
        assertThat(solved(tuned)).containsExactly(new double[] {ROOT_3, 1, 1, ROOT_3}, within(1e-14));
        assertThat(tuned.stages()).extracting(Stage::name).containsExactly("start", "douglas-rachford", "polish");

        Result paper = solver.solve(doubleIntegrator()
                .solver(options -> options.preset(Preset.PAPER))
                .build());
        assertThat(solved(paper)).containsExactly(solved(tuned), within(1e-6));
        assertThat(paper.stages()).extracting(Stage::name).containsExactly("start", "douglas-rachford");
    }

    @Test
    void singularAndDegenerateSystemsSolve() {
        assertThat(solved(system(square(-1, 1, 0, -2), square(0, 0, 0, 0), 1, 1)))
                .containsOnly(0);
        assertThat(solved(system(square(1, 0, 0, -2), square(0, 0, 0, 0), 1, 1)))
                .containsExactly(new double[] {2, 0, 0, 0}, within(1e-13));
        assertThat(solved(system(square(-1, 0, 0, -2), square(2, 0, 0, 2), 0, 0)))
                .containsExactly(new double[] {1, 0, 0, 0.5}, within(1e-13));
        assertThat(solved(system(square(2), square(-3), 1))[0]).isCloseTo(3, within(1e-13));
        assertThat(solved(system(square(1e-100), square(1e100), 1e-150))[0])
                .isCloseTo(1e200 * (1 + Math.sqrt(2)), within(1e187));
    }

    @Test
    void aBarelyReachedModeIsNotInfeasible() {
        assertThat(solved(system(square(1, 0, 0, -1), square(1, 0, 0, 1), 1e-12, 1))[0])
                .isGreaterThan(1e24);
    }

    @Test
    void aBarelyStableLoopIsReported() {
        Result result = solver.solve(
                system(square(0, 1, -1, 0), square(1e-18, 0, 0, 1e-18), 0, 1).build());
        assertThat(solved(result)[0]).isCloseTo(Math.sqrt(2) * 1e-9, within(1e-15));
        assertThat(result.warnings().toString()).contains("barely stable");
    }

    @Test
    void twinsOnOneInputCannotBeStabilised() {
        Matrix pendulums = square(0, 1, 0, 0, 9.81, 0, 0, 0, 0, 0, 0, 1, 0, 0, 9.81, 0);
        Conflict conflict = conflict(system(pendulums, Matrix.identity(4), 0, 0.3, 0, 0.7));
        assertThat(conflict.rows()).containsExactly(0, 1, 2, 3);
        assertThat(conflict.message()).contains("no input reaches");
        assertThat(conflict(system(square(-1, 0, 0, 0, 2, 0, 0, 0, 3), Matrix.identity(3), 0, 0, 1))
                        .rows())
                .containsExactly(1);
    }

    @Test
    void anUndampedModeThatCostsNothingHasNoStabilisingSolution() {
        assertThat(conflict(system(square(0, 0, 0, -1), square(0, 0, 0, 1), 1, 1))
                        .message())
                .contains("state 0", "weight in q");
        assertThat(conflict(system(square(0, 2, -2, 0), Matrix.zeros(2, 2), 0, 1))
                        .rows())
                .containsExactly(0, 1);
    }

    @Test
    void withoutAProofItIsOnlyUnsolved() {
        Result result = solver.solve(system(square(-2), square(-3), 1).build());
        assertThat(result.reason()).isEqualTo(Reason.STALLED);
        assertThat(result.warnings()).extracting(Warning::code).containsExactly(Warning.ILL_CONDITIONED);
    }

    @Test
    void limitsAndOptionsAreHonoured() {
        Result endless = solver.solve(doubleIntegrator()
                .solver(options -> options.tolerance(0).maxIterations(177))
                .build());
        assertThat(endless.reason()).isEqualTo(Reason.ITERATION_LIMIT);
        assertThat(endless.iterations()).isEqualTo(177);
        assertThat(endless.completion()).isNotNull();
        assertThatThrownBy(() -> solver.solve(doubleIntegrator()
                        .solver(options -> options.method(Method.DYKSTRA))
                        .build()))
                .isInstanceOf(InvalidProblemException.class);
    }

    @Test
    void theCheckFindsEachFault() {
        assertThat(faults(doubleIntegrator(), ROOT_3, 1, 1, ROOT_3)).isEmpty();
        assertThat(faults(doubleIntegrator(), ROOT_3, 1, 1.1, ROOT_3)).containsExactly("It is not symmetric.");
        assertThat(faults(doubleIntegrator(), ROOT_3, 1, 1, 1.7321)).containsExactly("It does not solve the equation.");
        assertThat(faults(system(square(1), square(0), 1), 0)).containsExactly("It does not stabilise the system.");
        assertThat(faults(system(square(-2), square(-3), 1), -1)).containsExactly("It is not semidefinite.");
        assertThat(faults(system(square(1), square(-1), 1), 1 + 1e-6).toString())
                .contains("imaginary axis");
    }

    private static List<String> faults(ProblemBuilder builder, double... x) {
        return new RiccatiFamily()
                .check(builder.build(), Completion.ofMatrix(square(x)), LinearAlgebra.best())
                .faults();
    }

    private Conflict conflict(ProblemBuilder builder) {
        Result result = solver.solve(builder.build());
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        return Objects.requireNonNull(result.conflict());
    }

    private double[] solved(ProblemBuilder builder) {
        return solved(solver.solve(builder.build()));
    }

    private static double[] solved(Result result) {
        assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
        return Objects.requireNonNull(
                        Objects.requireNonNull(result.completion()).matrix())
                .data();
    }

    private static ProblemBuilder doubleIntegrator() {
        return system(square(0, 1, 0, 0), Matrix.identity(2), 0, 1);
    }

    private static ProblemBuilder system(Matrix a, Matrix q, double... b) {
        return Problem.builder(Constraint.RICCATI)
                .riccati(new RiccatiSystem(a, new Matrix(b.length, 1, b), q, Matrix.identity(1)));
    }

    private static Matrix square(double... cells) {
        int order = (int) Math.round(Math.sqrt(cells.length));
        return new Matrix(order, order, cells);
    }
}
