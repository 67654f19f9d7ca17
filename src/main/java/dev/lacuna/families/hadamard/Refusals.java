package dev.lacuna.families.hadamard;

import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Start;

/** What the Hadamard kinds cannot honour. */
final class Refusals {

    private static final String FORMULATION = "/solver/formulation";

    private Refusals() {}

    static void check(Problem problem) {
        refuseIf(
                problem.objective() != Objective.FEASIBLE,
                "/objective",
                "Hadamard kinds take only the objective feasible. Leave objective out.");
        entries(problem);
        options(problem.solver());
        Formulation formulation = problem.solver().formulation();
        if (formulation != null) {
            formulation(problem, formulation);
        }
    }

    private static void entries(Problem problem) {
        Cells cells = problem.cells();
        boolean complex = problem.constraint() == Constraint.COMPLEX_HADAMARD;
        for (int k = 0; k < cells.size(); k++) {
            if (Double.isNaN(KnownSigns.required(problem, k)) || (complex && problem.least(k) < problem.most(k))) {
                throw InvalidProblemException.wrong(
                        "/matrix/" + cells.row(k) + "/" + cells.column(k),
                        "Cell (" + problem.labels().row(cells.row(k)) + ", "
                                + problem.labels().column(cells.column(k))
                                + ") must be 1 or -1. Use null for an unknown entry.");
            }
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
            default ->
                throw InvalidProblemException.wrong(
                        FORMULATION,
                        "The formulation " + formulation.id() + " is not for " + kind.id()
                                + ". Use fixed-norm or free-norm.");
        }
    }

    private static void refuseIf(boolean wrong, String pointer, String detail) {
        if (wrong) {
            throw InvalidProblemException.wrong(pointer, detail);
        }
    }
}
