package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers a problem's fields in any order. */
public final class ProblemBuilder {

    private final Constraint constraint;
    private final CellsBuilder cells = new CellsBuilder();
    private final SolverOptionsBuilder solver = new SolverOptionsBuilder();
    private int rows;
    private int columns;
    private Labels labels = Labels.NONE;
    private @Nullable Objective objective;
    private @Nullable Integer rank;
    private @Nullable Double epsilon;
    private double minEigenvalue;
    private boolean keepDiagonal;
    private @Nullable Integer decimals;
    private double @Nullable [] rowSums;
    private double @Nullable [] columnSums;
    private boolean squared;
    private List<Anchor> anchors = List.of();
    private @Nullable Matrix reference;
    private List<AtomRecord> atomRecords = List.of();
    private @Nullable Double shrinkage;
    private @Nullable RiccatiSystem riccati;
    private @Nullable Integer samples;
    private @Nullable String name;

    ProblemBuilder(Constraint constraint) {
        this.constraint = constraint;
    }

    public ProblemBuilder size(int order) {
        return shape(order, order);
    }

    public ProblemBuilder shape(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        return this;
    }

    /** The shape and the values at once. NaN is an unknown cell. */
    public ProblemBuilder matrix(Matrix matrix) {
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                if (!Double.isNaN(matrix.get(i, j))) {
                    value(i, j, matrix.get(i, j));
                }
            }
        }
        return shape(matrix.rows(), matrix.columns());
    }

    public ProblemBuilder value(int row, int column, double value) {
        return entry(row, column, value, Double.NaN, Double.NaN, Double.NaN, false);
    }

    public ProblemBuilder bounds(int row, int column, double lower, double upper) {
        return entry(row, column, Double.NaN, lower, upper, Double.NaN, false);
    }

    /** Adds to what is known of one cell. NaN stands for a number that is not given. */
    public ProblemBuilder entry(
            int row, int column, double value, double lower, double upper, double weight, boolean fixed) {
        cells.add(row, column, value, lower, upper, weight, fixed);
        return this;
    }

    public ProblemBuilder solver(Consumer<SolverOptionsBuilder> options) {
        options.accept(solver);
        return this;
    }

    public ProblemBuilder labels(Labels labels) {
        this.labels = labels;
        return this;
    }

    public ProblemBuilder objective(Objective objective) {
        this.objective = objective;
        return this;
    }

    public ProblemBuilder rank(int rank) {
        this.rank = rank;
        return this;
    }

    public ProblemBuilder epsilon(double epsilon) {
        this.epsilon = epsilon;
        return this;
    }

    public ProblemBuilder minEigenvalue(double minEigenvalue) {
        this.minEigenvalue = minEigenvalue;
        return this;
    }

    public ProblemBuilder keepDiagonal(boolean keepDiagonal) {
        this.keepDiagonal = keepDiagonal;
        return this;
    }

    public ProblemBuilder decimals(int decimals) {
        this.decimals = decimals;
        return this;
    }

    public ProblemBuilder rowSums(double... rowSums) {
        this.rowSums = rowSums;
        return this;
    }

    public ProblemBuilder columnSums(double... columnSums) {
        this.columnSums = columnSums;
        return this;
    }

    public ProblemBuilder squared(boolean squared) {
        this.squared = squared;
        return this;
    }

    public ProblemBuilder anchors(List<Anchor> anchors) {
        this.anchors = anchors;
        return this;
    }

    public ProblemBuilder reference(Matrix reference) {
        this.reference = reference;
        return this;
    }

    public ProblemBuilder atomRecords(List<AtomRecord> atomRecords) {
        this.atomRecords = atomRecords;
        return this;
    }

    public ProblemBuilder shrinkage(double shrinkage) {
        this.shrinkage = shrinkage;
        return this;
    }

    public ProblemBuilder riccati(RiccatiSystem riccati) {
        this.riccati = riccati;
        return this;
    }

    public ProblemBuilder samples(int samples) {
        this.samples = samples;
        return this;
    }

    public ProblemBuilder name(String name) {
        this.name = name;
        return this;
    }

    public Problem build() {
        int order = riccati == null ? rows : riccati.a().rows();
        return new Problem(
                constraint,
                order,
                riccati == null ? columns : order,
                cells.build(constraint.symmetric()),
                labels,
                objective,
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
                solver.build(),
                List.of());
    }
}
