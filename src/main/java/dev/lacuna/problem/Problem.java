package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A valid request, in the user's units. A null is a field that was not given. A diagonal that the kind implies is among
 * the cells only where the user gave it.
 *
 * @param warnings what reading the input had to say, which the result repeats
 */
public record Problem(
        Constraint constraint,
        int rows,
        int columns,
        Cells cells,
        Labels labels,
        @Nullable Objective requestedObjective,
        @Nullable Integer rank,
        @Nullable Double epsilon,
        double minEigenvalue,
        boolean keepDiagonal,
        @Nullable Integer decimals,
        double @Nullable [] rowSums,
        double @Nullable [] columnSums,
        boolean squared,
        List<Anchor> anchors,
        @Nullable Matrix reference,
        List<AtomRecord> atomRecords,
        @Nullable Double shrinkage,
        @Nullable RiccatiSystem riccati,
        @Nullable Integer samples,
        @Nullable String name,
        SolverOptions solver,
        List<Warning> warnings) {

    public static ProblemBuilder builder(Constraint constraint) {
        return new ProblemBuilder(constraint);
    }

    /** The objective asked for, or else the default. */
    public Objective objective() {
        if (requestedObjective != null) {
            return requestedObjective;
        }
        boolean determinant = constraint == Constraint.CORRELATION
                && rank == null
                && samples == null
                && !solver.paper()
                && solver.method() == Method.DOUGLAS_RACHFORD;
        return determinant ? Objective.MAX_DETERMINANT : Objective.FEASIBLE;
    }

    /** The least that cell k may hold, from its value, its bounds, {@code fixed}, epsilon and the objective. */
    public double least(int k) {
        double bound = cells.lower(k) - (epsilon == null ? 0 : epsilon);
        return cells.hasValue(k) ? Math.max(bound, cells.value(k) - freedom(k)) : bound;
    }

    /** The most that cell k may hold. Where this equals {@link #least}, the value must come back bit for bit. */
    public double most(int k) {
        double bound = cells.upper(k) + (epsilon == null ? 0 : epsilon);
        return cells.hasValue(k) ? Math.min(bound, cells.value(k) + freedom(k)) : bound;
    }

    private double freedom(int k) {
        if (cells.isFixed(k) || (keepDiagonal && cells.row(k) == cells.column(k))) {
            return 0;
        }
        if (epsilon != null) {
            return epsilon;
        }
        return requestedObjective == Objective.NEAREST ? Double.POSITIVE_INFINITY : 0;
    }

    /** What cell k counts for in the {@code nearest} sum, which takes in both triangles of a symmetric kind. */
    public double multiplicity(int k) {
        return constraint.symmetric() && cells.row(k) != cells.column(k) ? 2 : 1;
    }
}
