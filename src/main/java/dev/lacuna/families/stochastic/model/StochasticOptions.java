package dev.lacuna.families.stochastic.model;

import static dev.lacuna.problem.InvalidProblemException.refuseIf;

import dev.lacuna.problem.Cells;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Start;
import dev.lacuna.problem.stochastic.DecimalSteps;
import dev.lacuna.problem.stochastic.GivenTable;
import dev.lacuna.problem.stochastic.Side;
import java.util.List;
import java.util.stream.IntStream;

/** Which requests the stochastic kinds can honour. */
public final class StochasticOptions {

    /** A sum that was added up from rounded numbers is off their grid by no more than this share. */
    private static final double SUMMING_ERROR = 1e-13;

    /** Counted in steps of the last decimal, a sum must leave room for its square. */
    private static final double MOST_STEPS = 1e100;

    private static final int LARGE = 250_000;

    private StochasticOptions() {}

    public static boolean productSpace(SolverOptions options) {
        return options.formulation() == null ? options.paper() : options.formulation() == Formulation.PRODUCT_SPACE;
    }

    /** Only when asked: the simplices take so few steps that Anderson's arrays cost more than they save. */
    public static boolean accelerates(SolverOptions options) {
        return Boolean.TRUE.equals(options.acceleration());
    }

    /** Whether proportional fitting starts with plain scaling. A request that says how to iterate gets that instead. */
    public static boolean scales(GivenTable given) {
        SolverOptions options = given.problem().solver();
        boolean asItLikes = options.polishes()
                && !options.paper()
                && options.tolerance() > 0
                && options.formulation() == null
                && options.start() == Start.AUTO
                && options.relaxation() == null
                && !accelerates(options);
        return given.proportional() && asItLikes && !given.hasUnknownCells();
    }

    /** Whether scaling is all that will run. A large table is not given the memory for anything else. */
    public static boolean onlyScales(GivenTable given) {
        Problem problem = given.problem();
        return problem.cells().size() > LARGE && !given.bounded() && problem.decimals() == null && scales(given);
    }

    public static void validate(Problem problem) {
        SolverOptions options = problem.solver();
        Formulation formulation = options.formulation();
        refuseIf(
                formulation != null && formulation != Formulation.SIMPLEX && formulation != Formulation.PRODUCT_SPACE,
                "/solver/formulation",
                "The stochastic kinds take the formulation simplex or product-space.");
        refuseIf(
                options.start() == Start.PARTITION,
                "/solver/start",
                "The start partition is for distances. Use auto or a random start.");
        refuseIf(
                problem.rows() != problem.columns()
                        && (options.start() == Start.RANDOM_SYMMETRIC || options.start() == Start.RANDOM_GRAM),
                "/solver/start",
                "The start " + options.start().id() + " needs a square matrix. Use auto or random.");
        refuseIf(
                problem.samples() != null && problem.is(CoreFields.RANGES),
                "/ranges",
                "The ranges are the same for every sample. Ask for them without samples.");
        validateMethod(problem);
        validateSums(problem);
    }

    private static void validateMethod(Problem problem) {
        SolverOptions options = problem.solver();
        boolean dykstra = options.method() == Method.DYKSTRA;
        refuseIf(
                dykstra && options.relaxationOr(1) != 1,
                "/solver/relaxation",
                "The method dykstra takes no relaxation. Leave it out.");
        refuseIf(
                dykstra && accelerates(options),
                "/solver/acceleration",
                "The method dykstra cannot be accelerated. Leave acceleration out.");
        refuseIf(
                problem.objective() == Objective.PROPORTIONAL && options.method() != Method.DOUGLAS_RACHFORD,
                "/solver/method",
                "The method " + options.method().id() + " finds a valid matrix, but not the proportional one. Use"
                        + " douglas-rachford.");
        if (problem.objective() != Objective.NEAREST || options.method() == Method.DOUGLAS_RACHFORD) {
            return;
        }
        refuseIf(
                !dykstra,
                "/solver/method",
                "The method " + options.method().id() + " finds a valid matrix, but not the nearest. Use"
                        + " douglas-rachford or dykstra.");
        refuseIf(
                options.start() != Start.AUTO,
                "/solver/start",
                "With nearest, dykstra starts from the given values. Leave start out.");
        Cells cells = problem.cells();
        int[] movable = IntStream.range(0, cells.size())
                .filter(k -> problem.least(k) < problem.most(k))
                .toArray();
        refuseIf(
                cells.size() < (long) problem.rows() * problem.columns()
                        || IntStream.of(movable).anyMatch(k -> !cells.hasValue(k)),
                "/solver/method",
                "With nearest, dykstra needs a value in every cell. Use douglas-rachford.");
        refuseIf(
                productSpace(options)
                        && IntStream.of(movable).anyMatch(k -> cells.weight(k) != cells.weight(movable[0])),
                "/solver/method",
                "In the product space dykstra takes no weights. Use douglas-rachford, or the formulation simplex.");
    }

    private static void validateSums(Problem problem) {
        DecimalSteps grid = DecimalSteps.of(problem);
        for (Side side : Side.values()) {
            for (int line = 0; grid != null && side.summed(problem) && line < side.count(problem); line++) {
                double target = side.target(problem, line);
                refuseIf(
                        Math.abs(target) * grid.steps() > MOST_STEPS,
                        "/decimals",
                        "Sums as large as " + target + " have no decimals to round. Leave decimals out.");
                if (Math.abs(grid.nearest(target) - target) > SUMMING_ERROR * Math.abs(target)) {
                    throw InvalidProblemException.wrong(
                            "/" + side.noun() + "Sums/" + line,
                            "The sum " + target + " of " + side.describe(problem, List.of(line))
                                    + " has more than " + problem.decimals()
                                    + " decimals, so rounded cells cannot add up to it. Round it, or raise decimals.");
                }
            }
        }
    }
}
