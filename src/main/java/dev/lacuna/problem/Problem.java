package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A valid request, in the user's units. A null is a field that was not given. A diagonal that the kind implies is among
 * the cells only where the user gave it.
 *
 * @param warnings what reading the input had to say, which the result repeats
 * @param fields those that are not components of their own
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
        List<Warning> warnings,
        FieldValues fields) {

    /** A problem with no further fields. */
    public Problem(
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
        this(
                constraint,
                rows,
                columns,
                cells,
                labels,
                requestedObjective,
                rank,
                epsilon,
                minEigenvalue,
                keepDiagonal,
                decimals,
                rowSums,
                columnSums,
                squared,
                anchors,
                reference,
                atomRecords,
                shrinkage,
                riccati,
                samples,
                name,
                solver,
                warnings,
                FieldValues.NONE);
    }

    public static ProblemBuilder builder(Constraint constraint) {
        return new ProblemBuilder(constraint);
    }

    /** A field's value, or null if it was not given. */
    public <T> @Nullable T get(Field<T> field) {
        Field.Binding<T> binding = field.binding();
        return binding == null ? fields.get(field) : binding.getter().apply(this);
    }

    public <T> T get(Field<T> field, T otherwise) {
        return Objects.requireNonNullElse(get(field), otherwise);
    }

    public boolean is(Field<Boolean> flag) {
        return get(flag, false);
    }

    /** Every field that has a value. */
    public FieldValues given() {
        Map<Field<?>, Object> values = new LinkedHashMap<>();
        for (List<Field<?>> bound : List.of(CoreFields.BOUND, SolverFields.BOUND)) {
            bound.forEach(field -> values.computeIfAbsent(field, absent -> get(field)));
        }
        return new FieldValues(values).with(fields);
    }

    public List<Block> blocks() {
        return get(CoreFields.BLOCKS, List.of());
    }

    public Repeats repeats() {
        return get(CoreFields.REPEATS, Repeats.NONE);
    }

    /** Whether cells and totals may be negative: if that was asked for, or a table to scale has a negative cell. */
    public boolean signed() {
        return is(CoreFields.SIGNED)
                || (requestedObjective == Objective.PROPORTIONAL
                        && Arrays.stream(cells.values()).anyMatch(value -> value < 0));
    }

    /** This problem with other cells and further fields. Nothing is validated. */
    public Problem with(Cells cells, FieldValues fields) {
        return new Problem(
                constraint,
                rows,
                columns,
                cells,
                labels,
                requestedObjective,
                rank,
                epsilon,
                minEigenvalue,
                keepDiagonal,
                decimals,
                rowSums,
                columnSums,
                squared,
                anchors,
                reference,
                atomRecords,
                shrinkage,
                riccati,
                samples,
                name,
                solver,
                warnings,
                fields);
    }

    /**
     * This problem with what its blocks say written into its cells. The blocks stay, for their ties.
     *
     * @throws InvalidProblemException if they bound more cells than the memory holds, or leave a cell no value
     */
    public Problem withBlocksInCells() {
        return blocks().isEmpty() ? this : with(Blocks.expand(this), fields);
    }

    /** The objective asked for, or else the default. */
    public Objective objective() {
        if (requestedObjective != null) {
            return requestedObjective;
        }
        if (constraint == Constraint.LOW_RANK && rank == null) {
            return Objective.IMPUTE;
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
        if (!cells.hasValue(k)) {
            return bound;
        }
        double moved = cells.value(k) - freedom(k);
        return cells.lowers() == null ? moved : Math.max(bound, moved);
    }

    /** The most that cell k may hold. Where this equals {@link #least}, the value must come back bit for bit. */
    public double most(int k) {
        double bound = cells.upper(k) + (epsilon == null ? 0 : epsilon);
        if (!cells.hasValue(k)) {
            return bound;
        }
        double moved = cells.value(k) + freedom(k);
        return cells.uppers() == null ? moved : Math.min(bound, moved);
    }

    /** How far the value of cell k may move, its bounds aside. */
    double freedom(int k) {
        if (cells.isFixed(k) || (keepDiagonal && cells.row(k) == cells.column(k))) {
            return 0;
        }
        if (epsilon != null) {
            return epsilon;
        }
        return requestedObjective != null && requestedObjective.moves() ? Double.POSITIVE_INFINITY : 0;
    }

    /** What cell k counts for in the {@code nearest} sum, which takes in both triangles of a symmetric kind. */
    public double multiplicity(int k) {
        return constraint.symmetric() && cells.row(k) != cells.column(k) ? 2 : 1;
    }
}
