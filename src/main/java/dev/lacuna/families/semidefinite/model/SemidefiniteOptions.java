package dev.lacuna.families.semidefinite.model;

import static dev.lacuna.problem.InvalidProblemException.refuseIf;

import dev.lacuna.families.semidefinite.check.RowNames;
import dev.lacuna.linalg.EigenSolver;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Start;
import dev.lacuna.problem.semidefinite.AllowedCells;
import dev.lacuna.problem.semidefinite.MatrixStructure;
import dev.lacuna.problem.semidefinite.SemidefiniteFields;
import java.util.List;

/** What a problem's options ask of the run, and the combinations that this family cannot honour. */
public final class SemidefiniteOptions {

    private SemidefiniteOptions() {}

    /** Whether the solver options leave room for Newton's method on the dual: it has its own start, and is a polish of Douglas–Rachford. */
    public static boolean allowDualNewton(Problem problem) {
        SolverOptions options = problem.solver();
        return options.polishes()
                && options.tolerance() > 0
                && options.method() == Method.DOUGLAS_RACHFORD
                && options.relaxation() == null
                && !startsAtRandom(problem);
    }

    public static boolean startsAtRandom(Problem problem) {
        boolean fromTheData = problem.solver().method() == Method.DYKSTRA && problem.objective() == Objective.NEAREST;
        return !fromTheData
                && (problem.solver().start() != Start.AUTO || problem.solver().paper() || problem.samples() != null);
    }

    public static boolean hasFactors(Problem problem) {
        return problem.get(SemidefiniteFields.STRUCTURE) == MatrixStructure.FACTOR;
    }

    public static void validate(Problem problem) {
        SolverOptions options = problem.solver();
        if (problem.rows() > EigenSolver.LARGEST_ORDER) {
            throw InvalidProblemException.tooLarge(
                    "/size",
                    "A semidefinite matrix may have at most " + EigenSolver.LARGEST_ORDER + " rows, and this one has "
                            + problem.rows() + ". Split it into groups of rows.");
        }
        refuseIf(
                options.formulation() != null,
                "/solver/formulation",
                "Semidefinite matrices have one formulation. Leave solver.formulation out.");
        refuseIf(
                options.start() == Start.PARTITION,
                "/solver/start",
                "The start partition is for distances. Use auto, random, random-symmetric or random-gram.");
        refuseIf(
                options.method() == Method.DYKSTRA && options.relaxation() != null,
                "/solver/relaxation",
                "The method dykstra takes no relaxation. Leave solver.relaxation out.");
        boolean lowRank = problem.rank() != null && problem.rank() < problem.rows();
        refuseIf(
                problem.minEigenvalue() > 0
                        && !hasFactors(problem)
                        && (lowRank || problem.objective() == Objective.MIN_RANK),
                "/minEigenvalue",
                "A minEigenvalue above 0 asks for full rank. Leave it out, or ask for no lower rank.");
        validateStructure(problem, lowRank || problem.objective() == Objective.MIN_RANK);
        if (problem.get(SemidefiniteFields.DISTRIBUTION) != null) {
            validateUniform(problem);
        }
        if (problem.is(CoreFields.RANGES)) {
            refuseIf(
                    problem.samples() != null,
                    "/ranges",
                    "Every sample would have the same ranges. Leave out samples or ranges.");
            requireCaps(problem, "/ranges", "Ranges have no limit", "leave ranges out");
        }
        if (problem.objective() == Objective.SHRINK) {
            validateShrink(problem);
        } else if (problem.objective() == Objective.MAX_DETERMINANT) {
            refuseIf(
                    lowRank,
                    "/rank",
                    "Below full rank every determinant is 0. Leave rank out, or use objective feasible.");
            validateDeterminant(problem);
        } else if (problem.objective() == Objective.NEAREST && options.method() != Method.DOUGLAS_RACHFORD) {
            validateDykstra(problem);
        }
    }

    private static void validateDeterminant(Problem problem) {
        refuseIf(
                problem.solver().method() != Method.DOUGLAS_RACHFORD,
                "/solver/method",
                "Only douglas-rachford finds the largest determinant. Use it, or objective feasible.");
        requireCaps(problem, "/objective", "The determinant has no largest value", "use objective feasible");
    }

    private static void requireCaps(Problem problem, String pointer, String fault, String otherwise) {
        AllowedCells allowed = new AllowedCells(problem);
        for (int i = 0; i < problem.rows(); i++) {
            // A value that may move is held where the repair leaves it.
            if (allowed.most(i, i) == Double.POSITIVE_INFINITY && !hasValue(problem, i)) {
                throw InvalidProblemException.wrong(
                        pointer,
                        fault + " while the variance of " + RowNames.of(problem, List.of(i))
                                + " is unknown. Give it a value or an upper bound, or " + otherwise + ".");
            }
        }
    }

    private static boolean hasValue(Problem problem, int row) {
        int k = problem.cells().find(row, row);
        return problem.constraint() == Constraint.CORRELATION
                || (k >= 0 && problem.cells().hasValue(k));
    }

    private static void validateStructure(Problem problem, boolean ranked) {
        refuseIf(
                AllowedCells.hasSharedValues(problem) && (ranked || hasFactors(problem)),
                problem.rank() == null ? "/objective" : "/rank",
                "Tied cells and structure toeplitz cannot be combined with a rank or with factors, whose fit keeps no ties. Leave one of them out.");
        if (!hasFactors(problem)) {
            return;
        }
        refuseIf(problem.rank() == null, "/rank", "structure factor needs the number of factors. Give it as rank.");
        refuseIf(
                problem.objective() != Objective.NEAREST && problem.objective() != Objective.FEASIBLE,
                "/objective",
                "structure factor takes objective nearest, for the best fit, or feasible, for an exact one. Use one of those.");
        refuseIf(
                problem.decimals() != null,
                "/decimals",
                "A rounded matrix is no longer the product of its loadings. Leave decimals out, and round the loadings.");
        AllowedCells allowed = new AllowedCells(problem);
        for (int i = 0; i < problem.rows(); i++) {
            refuseIf(
                    allowed.least(i, i) < allowed.most(i, i),
                    "/structure",
                    "Factors explain a share of each variance, so structure factor needs them all to stay as given, and that of "
                            + RowNames.of(problem, List.of(i))
                            + " is open. Give every variance, and under objective nearest set keepDiagonal.");
        }
    }

    private static void validateShrink(Problem problem) {
        refuseIf(
                problem.rank() != null || AllowedCells.hasSharedValues(problem),
                "/objective",
                "Under objective shrink the target decides every cell, which leaves no room for a rank, tied cells or a structure. Leave those out, or use objective nearest.");
        refuseIf(
                problem.solver().method() != Method.DOUGLAS_RACHFORD,
                "/solver/method",
                "Only douglas-rachford finds the least shrinkage. Leave solver.method out.");
        for (int i = 0; i < problem.rows(); i++) {
            refuseIf(
                    !hasValue(problem, i),
                    "/objective",
                    "objective shrink needs every variance, and that of " + RowNames.of(problem, List.of(i))
                            + " is not given. Give it a value, or use objective nearest.");
        }
    }

    private static void validateUniform(Problem problem) {
        refuseIf(
                problem.samples() == null,
                "/distribution",
                "distribution says how samples are drawn. Give samples, or leave distribution out.");
        refuseIf(
                problem.objective() != Objective.FEASIBLE,
                "/objective",
                "Uniform samples come from all valid matrices, and an objective picks one. Leave out objective or distribution.");
        refuseIf(problem.rank() != null, "/rank", "Uniform samples have full rank. Leave out rank or distribution.");
        refuseIf(
                problem.decimals() != null,
                "/decimals",
                "Most uniform samples are so near singular that a valid rounding would move them, and they would be uniform no longer. Leave decimals out.");
        SolverOptions options = problem.solver();
        refuseIf(
                options.start() != Start.AUTO,
                "/solver/start",
                "Uniform samples do not depend on a start. Leave solver.start out.");
        refuseIf(
                options.paper() || options.method() != Method.DOUGLAS_RACHFORD,
                options.paper() ? "/solver/preset" : "/solver/method",
                "Uniform samples are drawn directly, and not by the paper's methods. Leave out this setting or distribution.");
        requireCaps(problem, "/distribution", "There is no uniform distribution", "leave distribution out");
    }

    /** Dykstra's method finds the point nearest to one whole matrix, with every cell counting alike. */
    private static void validateDykstra(Problem problem) {
        refuseIf(
                problem.solver().method() != Method.DYKSTRA,
                "/solver/method",
                "This method finds a valid matrix, but not the nearest. Use douglas-rachford or dykstra.");
        refuseIf(
                problem.solver().start() != Start.AUTO,
                "/solver/start",
                "Under objective nearest, dykstra has to start from the given matrix. Leave solver.start out.");
        Cells cells = problem.cells();
        boolean impliedDiagonal = problem.constraint() == Constraint.CORRELATION;
        long missing = (long) problem.rows() * (problem.rows() + (impliedDiagonal ? -1 : 1)) / 2;
        double weight = Double.NaN;
        for (int k = 0; k < cells.size(); k++) {
            if (impliedDiagonal && cells.row(k) == cells.column(k)) {
                continue;
            }
            boolean movable = problem.least(k) < problem.most(k);
            weight = movable && Double.isNaN(weight) ? cells.weight(k) : weight;
            missing -= !movable || (cells.hasValue(k) && cells.weight(k) == weight && weight > 0) ? 1 : 0;
        }
        refuseIf(
                missing > 0,
                "/solver/method",
                "Under objective nearest, dykstra needs a value in every cell, and equal weights. Use douglas-rachford.");
    }
}
