package dev.lacuna.families.hadamard;

import dev.lacuna.families.Context;
import dev.lacuna.families.Family;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.Verdict;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.methods.Limits;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.Problem;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;

/** Hadamard matrices: plain, skew, circulant and complex. */
public final class HadamardFamily implements Family {

    @Override
    public void validate(Problem problem) {
        Refusals.check(problem);
    }

    @Override
    public Limits defaultLimits(Problem problem) {
        return new Limits(problem.solver().paper() ? 10_000 : 1_000_000_000, 60);
    }

    @Override
    public long memoryBytes(Problem problem) {
        return (Lookahead.MOST_HELD + 3) * (400L * problem.rows() * problem.rows() + 32_768);
    }

    @Override
    public Outcome solve(Problem problem, Context context) {
        return Obstructions.find(problem, context.driver()::interrupted)
                .map(Outcome::infeasible)
                .orElseGet(() -> search(problem, context));
    }

    private static Outcome search(Problem problem, Context context) {
        Formulation formulation = Objects.requireNonNullElse(problem.solver().formulation(), Formulation.FIXED_NORM);
        double[] known = KnownSigns.implied(problem);
        LongFunction<Space> spaces = restart -> problem.constraint() == Constraint.COMPLEX_HADAMARD
                ? new PhaseSpace(problem, formulation, known, context.algebra())
                : new SignSpace(problem, formulation, known, context.algebra());
        double relaxation = problem.solver().relaxationOr(0.2);
        Pace pace = problem.solver().paper() ? Pace.endless(relaxation) : new Pace(relaxation, 20_000, 500);
        return new Search(problem.solver(), context, spaces, pace, UnaryOperator.identity()).run();
    }

    @Override
    public Verdict check(Problem problem, Completion completion, LinearAlgebra algebra) {
        return HadamardCheck.of(problem, completion, algebra);
    }
}
