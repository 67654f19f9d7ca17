package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers a problem's fields in any order. Nothing is validated before {@link #build}. */
public final class ProblemBuilder {

    // As they were given, for ProblemAssembly.
    final AxesBuilder axes = new AxesBuilder();
    final EntryList entries = new EntryList();
    final LabelIndices labelIndices = new LabelIndices();
    final SolverOptionsBuilder solver = new SolverOptionsBuilder();
    final List<Warning> warnings = new ArrayList<>();
    final Map<Field<?>, Object> fields = new LinkedHashMap<>();

    @Nullable
    Constraint constraint;

    @Nullable
    DenseRows matrix;

    @Nullable
    Objective objective;

    @Nullable
    Integer rank;

    @Nullable
    Double epsilon;

    double minEigenvalue;
    boolean keepDiagonal;

    @Nullable
    Integer decimals;

    double @Nullable [] rowSums;
    double @Nullable [] columnSums;
    double everyRowSum = Double.NaN;
    double everyColumnSum = Double.NaN;
    boolean squared;
    List<Anchor> anchors = List.of();

    @Nullable
    Matrix reference;

    List<AtomRecord> atomRecords = List.of();

    @Nullable
    Double shrinkage;

    @Nullable
    RiccatiSystem riccati;

    @Nullable
    Integer samples;

    @Nullable
    String name;

    /** A builder for input in which the constraint may come last. */
    public ProblemBuilder() {}

    ProblemBuilder(Constraint constraint) {
        this.constraint = constraint;
    }

    public ProblemBuilder constraint(Constraint constraint) {
        this.constraint = constraint;
        return this;
    }

    /** Sets any field. False and an empty list are what a field is by default, and unset it. */
    public <T> ProblemBuilder set(Field<T> field, T value) {
        Field.Binding<T> binding = field.binding();
        if (binding != null) {
            binding.setter().accept(this, value);
        } else if (Boolean.FALSE.equals(value) || (value instanceof List<?> list && list.isEmpty())) {
            fields.remove(field);
        } else {
            fields.put(field, value);
        }
        return this;
    }

    /** What a field that is no component of {@link Problem} has been set to, or null. */
    public <T> @Nullable T get(Field<T> field) {
        return new FieldValues(fields).get(field);
    }

    /** The objective so far, for a field's preparation. */
    public @Nullable Objective objective() {
        return objective;
    }

    /** The constraint so far, for a field's preparation. */
    public @Nullable Constraint constraint() {
        return constraint;
    }

    /**
     * Takes the matrix out of this builder, with the names of its rows, for a field that makes another from it. The names
     * of the columns stay.
     *
     * @return null if there is none
     */
    public @Nullable List<double[]> takeMatrix() {
        DenseRows taken = matrix;
        matrix = null;
        axes.forgetRows();
        return taken == null ? null : taken.list();
    }

    /** The names that the columns have so far. */
    public List<String> columnLabels() {
        return axes.columnLabels();
    }

    public ProblemBuilder size(int order) {
        axes.claim("size", order, order);
        return this;
    }

    public ProblemBuilder shape(int rows, int columns) {
        axes.claim("shape", rows, columns);
        return this;
    }

    /** The shape and the values at once. NaN is an unknown cell. */
    public ProblemBuilder matrix(Matrix matrix) {
        return matrix(IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList());
    }

    /** The same from rows, which are not copied. Those of a symmetric kind may stop at the diagonal, or just before it. */
    public ProblemBuilder matrix(List<double[]> rows) {
        matrix = new DenseRows(rows);
        return this;
    }

    /**
     * A stand-in for a label's index, for entries and anchors. Each new label gets a larger one. Where there is neither
     * a matrix nor a list of labels, the entries' labels are taken in the order in which they appear.
     */
    public int indexOf(String label) {
        return labelIndices.standIn(label);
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
        entries.add(row, column, value, lower, upper, weight, fixed);
        return this;
    }

    /** Exempts the newest entry's cell from a block that fixes it. */
    public ProblemBuilder notFixed() {
        entries.freeNewest();
        return this;
    }

    public ProblemBuilder solver(Consumer<SolverOptionsBuilder> options) {
        options.accept(solver);
        return this;
    }

    public ProblemBuilder labels(Labels labels) {
        return rowLabels(labels.rows()).columnLabels(labels.columns());
    }

    /** The same names for the rows and the columns. */
    public ProblemBuilder labels(List<String> labels) {
        axes.labels(labels);
        return this;
    }

    public ProblemBuilder rowLabels(List<String> labels) {
        axes.rowLabels(labels);
        return this;
    }

    public ProblemBuilder columnLabels(List<String> labels) {
        axes.columnLabels(labels);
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

    /** One target for the sum of every row. */
    public ProblemBuilder everyRowSum(double sum) {
        everyRowSum = sum;
        return this;
    }

    public ProblemBuilder everyColumnSum(double sum) {
        everyColumnSum = sum;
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

    /** Adds something that reading the input had to say. */
    public ProblemBuilder warning(Warning warning) {
        warnings.add(warning);
        return this;
    }

    /**
     * The problem, if it is well formed. Whether it has a solution is for the solver to say.
     *
     * @throws InvalidProblemException naming each fault's place and fix
     */
    public Problem build() {
        if (constraint == null) {
            throw InvalidProblemException.wrong(
                    "/constraint", "constraint is missing. Say which kind of matrix is wanted.");
        }
        return new ProblemAssembly(this, constraint).problem();
    }
}
