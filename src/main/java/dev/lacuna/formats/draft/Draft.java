package dev.lacuna.formats.draft;

import dev.lacuna.formats.limits.ReadingMemory.Allowance;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Faults;
import dev.lacuna.problem.Field;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.InvalidProblemException.Fault;
import dev.lacuna.problem.Labels;
import dev.lacuna.problem.Named;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import dev.lacuna.problem.Warning;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A problem while it is being read: what the query and the body have said so far, and the memory that it takes. */
public final class Draft {

    /** The code of a warning on how a file was understood. */
    private static final String READING = "reading";

    private final ProblemBuilder builder = new ProblemBuilder();
    private final Allowance allowance;
    private final Map<FileOption<?>, String> texts = new LinkedHashMap<>();
    private Set<FileOption<?>> consulted = new HashSet<>();
    private final Map<Field<?>, Object> values = new HashMap<>();
    private final Set<String> claimed = new HashSet<>();
    private final StatedShape stated;
    private Consumer<Warning> warnings = builder::warning;
    private int newestLabel = Integer.MIN_VALUE;
    private UnaryOperator<String> places = pointer -> "";

    public Draft(Allowance allowance) {
        this.allowance = allowance;
        this.stated = new StatedShape(allowance.limits());
    }

    public ProblemBuilder builder() {
        return builder;
    }

    public Allowance allowance() {
        return allowance;
    }

    /** What the fields have said of the shape and the labels, which a file's reader goes by. */
    public StatedShape stated() {
        return stated;
    }

    /** Sets an option of a file's reader, which may be repeated only with the same value. */
    public <T> void set(FileOption<T> option, String text) {
        T value = option.type().parse(text, option.pointer());
        String earlier = texts.put(option, text);
        if (earlier != null && !value.equals(option.type().parse(earlier, option.pointer()))) {
            throw givenAsBoth(option.name(), earlier, text);
        }
    }

    /** Sets a field to a value of its shape. A single value may be repeated, and a list or an object may not. */
    public <T> void set(Field<T> field, Object value) {
        Object earlier = values.put(field, value);
        if (ValueType.of(field.shape()) == null) {
            claim(field.name());
        } else if (earlier != null && !earlier.equals(value)) {
            throw givenAsBoth(field.name(), show(earlier), show(value));
        }
        if (field == RequestFields.SIZE && value instanceof Integer order) {
            builder.size(order);
            stated.shape(order, order);
        } else if (field == RequestFields.SHAPE) {
            shape(RequestFields.SHAPE.cast(value));
        } else if (field == RequestFields.LABELS
                || field == RequestFields.ROW_LABELS
                || field == RequestFields.COLUMN_LABELS) {
            labels(field.name(), RequestFields.LABELS.cast(value));
        } else if (RequestFields.isSums(field) && value instanceof Double every) {
            everySum(field, every);
        } else if (RequestFields.isSums(field)) {
            sums(field.name(), (double[]) value);
        } else {
            builder.set(field, field.cast(value));
        }
    }

    private static String show(Object value) {
        return value instanceof Named choice
                ? choice.id()
                : value instanceof Double number ? Faults.show(number) : value.toString();
    }

    private static InvalidProblemException givenAsBoth(String name, String first, String second) {
        return InvalidProblemException.wrong(
                Field.pointer(name),
                name + " is given as both " + Messages.quote(first) + " and " + Messages.quote(second)
                        + ". Give it once.");
    }

    /** An option's value, if it was given. Asking counts as using it. */
    public <T> Optional<T> get(FileOption<T> option) {
        consulted.add(option);
        return Optional.ofNullable(texts.get(option)).map(text -> option.type().parse(text, option.pointer()));
    }

    /** A field's value, if it was given. */
    public <T> Optional<T> get(Field<T> field) {
        return Optional.ofNullable(values.get(field)).map(field::cast);
    }

    /** Whether a field or an option was given, and is not false. Asking does not count as using it. */
    public boolean has(String name) {
        return claimed.contains(name)
                || values.entrySet().stream()
                        .anyMatch(given -> given.getKey().name().equals(name)
                                && !given.getValue().equals(false))
                || texts.keySet().stream().anyMatch(option -> option.name().equals(name));
    }

    /** Whether the gaps of a table are to be imputed, which is also what a low-rank problem without a rank asks. */
    public boolean imputes() {
        return constraint() == Constraint.LOW_RANK
                && get(CoreFields.OBJECTIVE).map(Objective.IMPUTE::equals).orElse(!has("rank"));
    }

    /**
     * A draft for reading a table that is not the problem's matrix, such as raw observations or weights. It shares the
     * memory and the warnings of this one, and those of its file options that are listed.
     */
    public Draft forTable(Constraint kind, List<FileOption<?>> options) {
        Draft table = new Draft(allowance);
        table.set(CoreFields.CONSTRAINT, kind);
        table.warnings = warnings;
        table.consulted = consulted;
        options.stream().filter(texts::containsKey).forEach(option -> table.texts.put(option, texts.get(option)));
        return table;
    }

    /** Notes that a list or an object is given, which may happen once. */
    public void claim(String name) {
        if (!claimed.add(name)) {
            throw InvalidProblemException.wrong("/" + name, name + " is given twice. Give it once.");
        }
    }

    private void shape(int[] shape) {
        if (shape.length != 2) {
            throw InvalidProblemException.wrong("/shape", "shape must be two whole numbers: the rows and the columns.");
        }
        builder.shape(shape[0], shape[1]);
        stated.shape(shape[0], shape[1]);
    }

    private void everySum(Field<?> field, double sum) {
        if (field == CoreFields.ROW_SUMS) {
            builder.everyRowSum(sum);
        } else {
            builder.everyColumnSum(sum);
        }
    }

    /** Sets {@code labels}, {@code rowLabels} or {@code columnLabels}. */
    private void labels(String field, List<String> labels) {
        switch (field) {
            case "rowLabels" -> builder.rowLabels(labels);
            case "columnLabels" -> builder.columnLabels(labels);
            default -> builder.labels(labels);
        }
        stated.labels(
                field.equals("columnLabels") ? List.of() : labels, field.equals("rowLabels") ? List.of() : labels);
    }

    /** Sets {@code rowSums} or {@code columnSums}. */
    private void sums(String field, double[] sums) {
        if (field.equals("rowSums")) {
            builder.rowSums(sums);
            stated.shape(sums.length, 0);
        } else {
            builder.columnSums(sums);
            stated.shape(0, sums.length);
        }
    }

    /** Sets the shape of a file that lists its cells, which the fields may repeat but not contradict. */
    public void fileShape(int rows, int columns) {
        if (!claimed.contains("shape")) {
            builder.shape(rows, columns);
        } else if (stated.rows() != rows || stated.columns() != columns) {
            throw InvalidProblemException.wrong(
                    "/shape",
                    "The file has " + rows + " rows and " + columns + " columns, unlike shape. Leave shape out.");
        }
    }

    /** Sets a file's own labels, where the fields have given none in their place. */
    public void fileLabels(Labels labels) {
        Labels given = stated.labels(constraint());
        refuseReordering(given.rows(), labels.rows());
        refuseReordering(given.columns(), labels.columns());
        if (given.rows().isEmpty()) {
            builder.rowLabels(labels.rows());
        }
        if (given.columns().isEmpty()) {
            builder.columnLabels(labels.columns());
        }
    }

    /** Labels beside a file rename by position, which would mislabel the values if they were meant to reorder. */
    private static void refuseReordering(List<String> given, List<String> own) {
        Set<String> names = Set.copyOf(given.isEmpty() ? List.of() : own);
        for (int k = 0; k < Math.min(given.size(), own.size()); k++) {
            if (!given.get(k).equals(own.get(k)) && names.contains(given.get(k))) {
                throw InvalidProblemException.wrong(
                        "/labels",
                        "The label " + Messages.quote(given.get(k)) + " has another place in the file. Labels beside a"
                                + " table rename it by position: keep the file's order, or leave them out.");
            }
        }
    }

    /** The index that stands for a label in entries and anchors. */
    public int indexOf(String label) {
        int index = builder.indexOf(label);
        if (index > newestLabel) {
            newestLabel = index;
            allowance.takeEntries(1, "/entries");
            allowance.takeText(label, "/entries");
        }
        return index;
    }

    public void warn(String message) {
        warnings.accept(new Warning(READING, message));
    }

    /** Sets the sentence that is added to a fault with a given pointer, to say where in the file it lies. */
    public void locateWith(UnaryOperator<String> sentences) {
        places = sentences;
    }

    public Constraint constraint() {
        return get(CoreFields.CONSTRAINT)
                .orElseThrow(() -> InvalidProblemException.wrong(
                        "/constraint",
                        "constraint is missing. Give it in the JSON, or beside a file as in ?constraint=correlation."
                                + " It is " + ValueType.choice(Constraint.class).expected() + "."));
    }

    public Problem build(InputFormat format) {
        for (FileOption<?> field : texts.keySet()) {
            if (!consulted.contains(field)) {
                throw InvalidProblemException.wrong(
                        field.pointer(),
                        field.name() + " has no use with this input, which was read as " + format.id()
                                + ". Leave it out.");
            }
        }
        builder.constraint(constraint());
        try {
            return builder.build();
        } catch (InvalidProblemException e) {
            throw Messages.reworded(
                    e, fault -> new Fault(fault.pointer(), fault.detail() + places.apply(fault.pointer())));
        }
    }
}
