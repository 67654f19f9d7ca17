package dev.lacuna.families.lowrank.model;

import static dev.lacuna.problem.InvalidProblemException.refuseIf;

import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Start;

/** Refuses the combinations of fields and solver options that this family cannot honour. */
public final class LowRankOptions {

    /** Beyond this many cells one dense step takes minutes. */
    private static final long LARGEST_DENSE = 25_000_000;

    private LowRankOptions() {}

    public static void validate(Problem problem) {
        if (problem.objective() == Objective.IMPUTE) {
            ImputationOptions.validate(problem);
            return;
        }
        objective(problem);
        method(problem);
        start(problem);
        size(problem);
    }

    private static void objective(Problem problem) {
        refuseIf(
                problem.objective() == Objective.MIN_RANK && problem.solver().tolerance() == 0,
                "/solver/tolerance",
                "min-rank needs a tolerance above 0, by which to tell whether a rank solves.");
    }

    private static void method(Problem problem) {
        SolverOptions options = problem.solver();
        refuseIf(options.formulation() != null, "/solver/formulation", "low-rank has one formulation. Leave this out.");
        refuseIf(
                problem.objective() == Objective.NEAREST && options.method() != Method.DOUGLAS_RACHFORD,
                "/solver/method",
                "Only douglas-rachford minimises the objective nearest here. Leave the method out.");
        refuseIf(
                options.method() == Method.DYKSTRA && options.relaxationOr(1) != 1,
                "/solver/relaxation",
                "dykstra takes no relaxation. Leave it out.");
        refuseIf(
                Boolean.TRUE.equals(options.acceleration()) && !LowRankPlan.isConvex(problem),
                "/solver/acceleration",
                "Acceleration needs a convex problem, which for low-rank is nearest without a rank. Leave it out.");
    }

    private static void start(Problem problem) {
        Start start = problem.solver().start();
        refuseIf(start == Start.PARTITION, "/solver/start", "partition is a start for distance. Use auto or random.");
        refuseIf(
                (start == Start.RANDOM_SYMMETRIC || start == Start.RANDOM_GRAM) && problem.rows() != problem.columns(),
                "/solver/start",
                start.id() + " needs a square matrix. Use auto or random.");
    }

    private static void size(Problem problem) {
        long cells = (long) problem.rows() * problem.columns();
        refuseIf(
                LowRankPlan.isDense(problem) && cells > LARGEST_DENSE,
                "/solver",
                "The paper preset, a random start, another method, relaxation and acceleration all work on the whole"
                        + " matrix, which may have " + LARGEST_DENSE + " cells and has " + cells + ". Leave them out.");
        refuseIf(
                Boolean.TRUE.equals(problem.solver().polish())
                        && problem.rank() != null
                        && !LowRankPlan.polishes(problem, problem.rank()),
                "/solver/polish",
                "The polish takes a rank of at most " + LowRankPlan.widestPolish(problem)
                        + " on a matrix of this shape." + " Leave it out, or lower the rank.");
    }
}
