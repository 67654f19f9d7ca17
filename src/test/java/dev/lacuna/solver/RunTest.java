package dev.lacuna.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.families.Context;
import dev.lacuna.families.Family;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.Verdict;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.methods.Checkpoint;
import dev.lacuna.methods.Driver;
import dev.lacuna.methods.Limits;
import dev.lacuna.methods.Monitor;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A family's word is not enough for {@code solved}. The family here accepts the matrices whose one cell is 1. */
class RunTest {

    @Test
    void aCheckedClaimIsSolved() {
        assertThat(run(1e-8, context -> Outcome.of(true, cell(1))).status()).isEqualTo(Status.SOLVED);
    }

    @Test
    void aClaimThatFailsTheCheckIsUnsolvedAndSaysWhy() {
        Result result = run(1e-8, context -> Outcome.of(true, cell(2)));
        assertThat(result.status()).isEqualTo(Status.UNSOLVED);
        assertThat(result.reason()).isEqualTo(Reason.STALLED);
        assertThat(result.warnings()).extracting(Warning::code).containsExactly(Warning.CHECK_FAILED);
    }

    @Test
    void aMatrixChangedAfterItsCheckIsCheckedAgain() {
        Result result = run(1e-8, context -> {
            Completion completion = cell(1);
            boolean valid = context.check(completion).valid();
            completion.matrix().set(0, 0, 2);
            return Outcome.of(valid, completion);
        });
        assertThat(result.status()).isEqualTo(Status.UNSOLVED);
    }

    @Test
    void aNanIsNeverReturned() {
        Result result = run(1e-8, context -> Outcome.of(true, cell(Double.NaN)));
        assertThat(result.status()).isEqualTo(Status.UNSOLVED);
        assertThat(result.completion()).isNull();
    }

    @Test
    void aValidMatrixIsNotSolvedWithoutConvergenceOrWithNoTolerance() {
        assertThat(run(1e-8, context -> Outcome.of(false, cell(1))).status()).isEqualTo(Status.UNSOLVED);
        assertThat(run(0, context -> Outcome.of(true, cell(1))).status()).isEqualTo(Status.UNSOLVED);
    }

    private static Completion cell(double value) {
        return Completion.ofMatrix(Matrix.of(new double[] {value}));
    }

    private static Result run(double tolerance, Function<Context, Outcome> solve) {
        Problem problem = Problem.builder(Constraint.PSD)
                .size(1)
                .solver(options -> options.tolerance(tolerance))
                .build();
        Family family = new Scripted(solve);
        Driver driver = new Driver(family.defaultLimits(problem), Monitor.SILENT, 0, Checkpoint.NONE);
        return Run.of(family, problem, new Context(family, problem, LinearAlgebra.best(), driver, 0, Map.of(), null));
    }

    private record Scripted(Function<Context, Outcome> script) implements Family {
        @Override
        public void validate(Problem problem) {}

        @Override
        public Limits defaultLimits(Problem problem) {
            return new Limits(10, 3600);
        }

        @Override
        public long memoryBytes(Problem problem) {
            return 0;
        }

        @Override
        public Outcome solve(Problem problem, Context context) {
            return script.apply(context);
        }

        @Override
        public Verdict check(Problem problem, Completion completion, LinearAlgebra algebra) {
            return new Verdict(completion.matrix().get(0, 0) == 1 ? List.of() : List.of("It is not 1."), Map.of());
        }
    }
}
