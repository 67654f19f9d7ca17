package dev.lacuna.families.distance.model;

import static dev.lacuna.problem.InvalidProblemException.refuseIf;

import dev.lacuna.families.distance.model.network.CoordinateLimits;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Start;
import org.jspecify.annotations.Nullable;

/** Which combinations of fields and solver options a distance problem can honour. */
public final class DistanceOptions {

    /** The most points for which the whole matrix is formed without being asked for. */
    static final int LARGEST_DENSE = 1_500;

    /** The most points for which it is formed at all. */
    private static final int LARGEST_DENSE_ON_REQUEST = 10_000;

    private DistanceOptions() {}

    /** The points' dimension: the rank, or else that of the anchors. It is null where any will do. */
    public static @Nullable Integer dimension(Problem problem) {
        if (problem.rank() != null || problem.anchors().isEmpty()) {
            return problem.rank();
        }
        return problem.anchors().get(0).position().length;
    }

    /** Whether the run may form the n × n matrix. */
    public static boolean dense(Problem problem) {
        boolean convex = dimension(problem) == null && problem.objective() != Objective.MIN_RANK;
        return needDense(problem.solver())
                || (convex && (problem.rows() <= LARGEST_DENSE || !DistanceEffort.triesFewDimensions(problem)));
    }

    /** Whether the options ask for something that the iterate cannot do in its sparse form. */
    public static boolean needDense(SolverOptions options) {
        return options.paper()
                || options.method() != Method.DOUGLAS_RACHFORD
                || options.relaxationOr(1) != 1
                || (options.start() != Start.AUTO && options.start() != Start.PARTITION);
    }

    public static void validate(Problem problem) {
        SolverOptions options = problem.solver();
        refuseIf(
                CoordinateLimits.given(problem) && !options.polishes(),
                "/solver/polish",
                "Only the polish holds points to a box or to single coordinates. Set polish to true, or leave those out.");
        refuseIf(
                problem.get(CoreFields.INTERVALS) != null && problem.rank() == null,
                "/rank",
                "intervals needs a rank. Give the points' dimension, such as 2 or 3.");
        boolean plainMethod = options.method() == Method.DOUGLAS_RACHFORD;
        refuseIf(options.formulation() != null, "/solver/formulation", "Distances have one formulation. Leave it out.");
        refuseIf(
                problem.objective() == Objective.MIN_RANK && dimension(problem) != null,
                "/objective",
                "A rank or anchors fix the dimension, so min-rank has nothing to find. Leave one or the other out.");
        refuseIf(
                problem.objective() == Objective.NEAREST && !plainMethod,
                "/solver/method",
                "Only douglas-rachford finds the nearest distances. Leave the method out.");
        refuseIf(
                options.method() == Method.DYKSTRA && options.relaxationOr(1) != 1,
                "/solver/relaxation",
                "Dykstra's method takes no relaxation. Leave it out.");
        refuseIf(
                Boolean.TRUE.equals(options.acceleration())
                        && (dimension(problem) != null || problem.objective() == Objective.MIN_RANK),
                "/solver/acceleration",
                "Acceleration is for convex problems, and one with a dimension is not. Leave it out.");
        if (dense(problem) && problem.rows() > LARGEST_DENSE_ON_REQUEST) {
            throw InvalidProblemException.tooLarge(
                    needDense(options) ? "/solver" : "/rank",
                    "This request needs the whole matrix, which is formed for at most " + LARGEST_DENSE_ON_REQUEST
                            + " points. Give a rank, and leave the preset, method, relaxation and start as they are.");
        }
    }
}
