package dev.lacuna.families.riccati;

import static dev.lacuna.problem.InvalidProblemException.refuseIf;

import dev.lacuna.families.Context;
import dev.lacuna.families.Family;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.Verdict;
import dev.lacuna.families.riccati.check.RiccatiCheck;
import dev.lacuna.families.riccati.proof.ModularKernel;
import dev.lacuna.families.riccati.search.RiccatiSearch;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.NumericalException;
import dev.lacuna.methods.Limits;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.RiccatiSystem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Start;
import dev.lacuna.problem.Warning;
import dev.lacuna.problem.riccati.BalancedEquation;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The stabilising solution of AᵀX + XA − XBR⁻¹BᵀX + Q = 0, which by default must also be semidefinite. */
public final class RiccatiFamily implements Family {

    private static final Limits DEFAULT_LIMITS = new Limits(100_000, 600);

    /** The matrices of the block's order that the splitting, the polish and the check hold, beside Anderson's. */
    private static final int MATRICES = 60;

    @Override
    public void validate(Problem problem) {
        SolverOptions options = problem.solver();
        refuseIf(
                options.method() != Method.DOUGLAS_RACHFORD,
                "/solver/method",
                "riccati maximises a trace, which " + options.method().id() + " cannot. Use douglas-rachford.");
        refuseIf(
                options.formulation() != null,
                "/solver/formulation",
                "riccati has only one formulation. Leave formulation out.");
        refuseIf(
                options.start() == Start.PARTITION,
                "/solver/start",
                "The start partition is for distances. Use auto or a random start.");
    }

    @Override
    public Limits defaultLimits(Problem problem) {
        return DEFAULT_LIMITS;
    }

    @Override
    public long memoryBytes(Problem problem) {
        long order = (long) problem.rows() + system(problem).b().columns();
        long anderson = 2 * (2L * RiccatiSearch.ANDERSON_MEMORY + 4);
        return order * order * (Double.BYTES * (MATRICES + anderson) + ModularKernel.BYTES_A_CELL);
    }

    @Override
    public Outcome solve(Problem problem, Context context) {
        context.driver().begin(Stage.START);
        try {
            return new RiccatiRun(problem, context, BalancedEquation.of(system(problem), context.algebra())).solve();
        } catch (NumericalException fault) {
            return Outcome.of(false, null).with(List.of(new Warning(Warning.ILL_CONDITIONED, beyondDoubles(fault))));
        }
    }

    @Override
    public Verdict check(Problem problem, Completion completion, LinearAlgebra algebra) {
        Matrix x = completion.matrix();
        if (x == null || x.rows() != problem.rows() || x.columns() != problem.rows()) {
            return new Verdict(List.of("It is not a matrix of the problem's order."), Map.of());
        }
        try {
            return RiccatiCheck.of(problem, BalancedEquation.of(system(problem), algebra), x);
        } catch (NumericalException fault) {
            return new Verdict(List.of(beyondDoubles(fault)), Map.of());
        }
    }

    private static RiccatiSystem system(Problem problem) {
        return Objects.requireNonNull(problem.riccati());
    }

    private static String beyondDoubles(NumericalException fault) {
        return "The equation is beyond double precision. " + fault.getMessage() + ".";
    }
}
