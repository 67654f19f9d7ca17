package dev.lacuna.families.molecule.model;

import dev.lacuna.problem.Field;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Start;
import dev.lacuna.problem.molecule.MoleculeFields;

/** Refuses the options that a fold would have to ignore. */
public final class MoleculeOptions {

    private MoleculeOptions() {}

    public static void validate(Problem problem) {
        SolverOptions options = problem.solver();
        boolean splits = !problem.is(MoleculeFields.DESCENT_ONLY);
        refuse(problem.samples() != null, "samples", "its answer is an ensemble already, whose size is models");
        refuse(
                options.paper(),
                "solver.preset",
                "the paper's method folds from distances alone, as constraint distance");
        refuse(options.formulation() != null, "solver.formulation", "it has only one");
        refuse(options.start() != Start.AUTO, "solver.start", "it always starts from shortest paths");
        refuse(Boolean.TRUE.equals(options.acceleration()), "solver.acceleration", "its sets are not convex");
        refuse(Boolean.FALSE.equals(options.polish()), "solver.polish", "only the polish makes bonds and angles exact");
        refuse(
                options.tolerance() != SolverOptions.DEFAULT_TOLERANCE,
                "solver.tolerance",
                "its tolerances are fixed in Å");
        refuse(!splits && options.method() != Method.DOUGLAS_RACHFORD, "solver.method", "solver.descentOnly is set");
        refuse(
                options.relaxation() != null && (!splits || options.method() == Method.DYKSTRA),
                "solver.relaxation",
                "no method runs that takes one");
    }

    private static void refuse(boolean asked, String field, String reason) {
        if (asked) {
            throw InvalidProblemException.wrong(
                    Field.pointer(field), "molecule cannot use " + field + ": " + reason + ". Leave it out.");
        }
    }
}
