package dev.lacuna.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Makes a problem of what a builder has gathered: first the shape, then the indices, the cells, and the rules. */
final class ProblemAssembly {

    private final ProblemBuilder given;
    private final Constraint kind;
    private final Faults faults = new Faults();

    ProblemAssembly(ProblemBuilder given, Constraint kind) {
        this.given = given;
        this.kind = kind;
    }

    Problem problem() {
        prepare();
        Axes axes = settleAxes();
        given.labelIndices.place(given.entries, axes, faults);
        List<Anchor> anchors = given.labelIndices.place(CoreFields.ANCHORS, given.anchors, axes, faults);
        Map<Field<?>, Object> further = placeFields(axes);
        List<Warning> warnings = new ArrayList<>(given.warnings);
        RiccatiSystem riccati = kind == Constraint.RICCATI && given.riccati != null
                ? new RiccatiRules(faults, warnings).settle(given.riccati)
                : given.riccati;
        DenseRows dense = given.matrix == null ? DenseRows.NONE : given.matrix;
        Rounding rounding = new Rounding();
        RepeatsBuilder repeats =
                kind == Constraint.DISTANCE && given.objective == Objective.NEAREST ? new RepeatsBuilder() : null;
        Cells cells = new CellsBuilder(kind, axes, dense, given.entries, faults, rounding, repeats).build();
        Repeats repeated = repeats == null ? Repeats.NONE : repeats.build();
        if (repeated.size() > 0) {
            further.put(CoreFields.REPEATS, repeated);
        }
        warnings.addAll(MissingCodes.warnings(cells, axes.labels()));
        warnings.addAll(rounding.warnings());
        Problem problem = new Problem(
                kind,
                axes.rows(),
                axes.columns(),
                cells,
                axes.labels(),
                given.objective,
                given.rank,
                given.epsilon,
                given.minEigenvalue,
                given.keepDiagonal,
                given.decimals,
                sums(given.rowSums, given.everyRowSum, axes.rows()),
                sums(given.columnSums, given.everyColumnSum, axes.columns()),
                given.squared,
                anchors,
                given.reference,
                given.atomRecords,
                given.shrinkage,
                riccati,
                given.samples,
                given.name,
                given.solver.build(),
                List.copyOf(warnings),
                new FieldValues(further));
        check(problem, dense);
        return problem;
    }

    /** Lets each field that shapes the problem do so. */
    private void prepare() {
        new FieldValues(given.fields).byField().forEach((field, value) -> {
            if (field.suits(kind)) {
                field.prepare(value, given);
            } else {
                faults.add(field.pointer(), KindRules.unsuited(field, kind));
            }
        });
        String cellField = cellField();
        if (kind == Constraint.MOLECULE && cellField != null) {
            faults.add(
                    "/" + cellField,
                    "molecule takes chains and restraints, and no cells. For distances between points, use constraint distance.");
        } else if (kind == Constraint.MOLECULE && given.atomRecords.isEmpty()) {
            faults.add("/chains", "molecule needs a sequence. Give chains, or a file that holds them.");
        }
        faults.throwIfAny();
    }

    /** The field in which cells were given, if any were. */
    private @Nullable String cellField() {
        return given.matrix != null ? "matrix" : given.entries.size() > 0 ? "entries" : null;
    }

    private Axes settleAxes() {
        if (kind == Constraint.RICCATI) {
            int order = RiccatiRules.order(given.riccati, cellField());
            given.axes.claim("riccati", order, order);
        } else if (given.matrix != null) {
            given.axes.claim("matrix", given.matrix.count(), given.matrix.width(kind, faults));
        } else if (!given.axes.hasLabels() && !given.labelIndices.isEmpty()) {
            given.labels(given.labelIndices.namedBy(given.entries, kind.square()));
        }
        return given.axes.build(kind, faults);
    }

    /** The fields that are no components of a problem, with true indices in the place of labels. */
    private Map<Field<?>, Object> placeFields(Axes axes) {
        Map<Field<?>, Object> placed = new LinkedHashMap<>(given.fields);
        placed.replaceAll((field, value) -> place(field, value, axes));
        faults.throwIfAny();
        placed.computeIfPresent(
                CoreFields.BLOCKS,
                (field, blocks) -> Blocks.withExceptions(CoreFields.BLOCKS.cast(blocks), kind, given.entries));
        return placed;
    }

    private <T> Object place(Field<T> field, Object value, Axes axes) {
        return given.labelIndices.place(field, field.cast(value), axes, faults);
    }

    private void check(Problem problem, DenseRows dense) {
        new KindRules(problem, faults).check();
        faults.throwIfAny();
        PointRules.check(problem, faults);
        new CellRules(problem, dense, given.entries, faults).check();
        faults.throwIfAny();
    }

    private static double @Nullable [] sums(double @Nullable [] each, double every, int count) {
        return each != null || Double.isNaN(every)
                ? each
                : DoubleStream.generate(() -> every).limit(count).toArray();
    }
}
