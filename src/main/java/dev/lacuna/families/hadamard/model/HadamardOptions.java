package dev.lacuna.families.hadamard.model;

import static dev.lacuna.problem.InvalidProblemException.refuseIf;

import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Start;

/** What the Hadamard kinds cannot honour. */
public final class HadamardOptions {

    private static final String FORMULATION = "/solver/formulation";

    private HadamardOptions() {}

    public static void validate(Problem problem) {
        options(problem.solver());
        Formulation formulation = problem.solver().formulation();
        if (formulation != null) {
            formulation(problem, formulation);
        }
        if (HadamardModel.kroneckerOrders(problem).isEmpty()) {
            checkModel(problem, HadamardModel.of(problem));
        }
    }

    private static void options(SolverOptions options) {
        refuseIf(
                options.start() == Start.PARTITION,
                "/solver/start",
                "The start partition is for distances. Use random, random-symmetric or random-gram.");
        refuseIf(
                Boolean.TRUE.equals(options.acceleration()),
                "/solver/acceleration",
                "Acceleration is for convex problems, and a Hadamard search is not one. Leave solver.acceleration out.");
        refuseIf(
                Boolean.TRUE.equals(options.polish()),
                "/solver/polish",
                "Hadamard kinds have no polish. Leave solver.polish out.");
        refuseIf(
                options.method() == Method.DYKSTRA && options.relaxation() != null,
                "/solver/relaxation",
                "Dykstra's method takes no relaxation. Leave solver.relaxation out.");
    }

    private static void formulation(Problem problem, Formulation formulation) {
        Constraint kind = problem.constraint();
        switch (formulation) {
            case FIXED_NORM, FREE_NORM -> {}
            case THREE_SET ->
                refuseIf(
                        kind != Constraint.SKEW_HADAMARD && kind != Constraint.CIRCULANT_HADAMARD,
                        FORMULATION,
                        "The formulation three-set is for skew-hadamard and circulant-hadamard, which have a third"
                                + " set. Use fixed-norm or free-norm.");
            case GOETHALS_SEIDEL -> sequences(problem);
            case CONSTRUCTION -> {
                refuseIf(
                        kind == Constraint.CIRCULANT_HADAMARD,
                        FORMULATION,
                        "No construction gives circulant matrices. Leave solver.formulation out.");
                refuseIf(
                        problem.solver().paper(),
                        FORMULATION,
                        "The paper preset always searches. Leave solver.preset out for a construction.");
            }
            default ->
                throw InvalidProblemException.wrong(
                        FORMULATION,
                        "The formulation " + formulation.id() + " is not for " + kind.id()
                                + ". Use fixed-norm or free-norm.");
        }
    }

    private static void sequences(Problem problem) {
        int n = problem.rows();
        Constraint kind = problem.constraint();
        refuseIf(
                kind != Constraint.HADAMARD && kind != Constraint.SKEW_HADAMARD,
                FORMULATION,
                "The formulation goethals-seidel is for hadamard and skew-hadamard. Use fixed-norm or free-norm.");
        refuseIf(
                n <= 2 || (kind == Constraint.SKEW_HADAMARD && n % 8 == 0),
                FORMULATION,
                "The formulation goethals-seidel gives orders 4m, and skew ones only for odd m, so not order " + n
                        + ". Leave solver.formulation out.");
    }

    private static void checkModel(Problem problem, HadamardModel model) {
        SolverOptions options = problem.solver();
        boolean sequences = model.formulation() == Formulation.GOETHALS_SEIDEL;
        refuseIf(
                !model.unconstrained()
                        && !model.fits()
                        && (sequences || options.formulation() == Formulation.CONSTRUCTION),
                FORMULATION,
                "This formulation can keep known entries only by negating rows and columns, which is enough for a"
                        + " first row and column, but not for these. Use fixed-norm.");
        refuseIf(
                sequences && options.start() != Start.AUTO && options.start() != Start.RANDOM,
                "/solver/start",
                "The start " + options.start().id() + " is a matrix, but this search is for four sequences. Use"
                        + " random, or the formulation fixed-norm.");
        String option = HadamardModel.searchOption(problem);
        refuseIf(
                option != null && model.formulation() == Formulation.CONSTRUCTION,
                "/solver/" + option,
                "Order " + problem.rows() + " is constructed, so solver." + option + " would have no effect. Leave"
                        + " it out, or name a solver.formulation that searches.");
    }
}
