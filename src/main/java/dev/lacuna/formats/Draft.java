package dev.lacuna.formats;

import dev.lacuna.formats.ReadingMemory.Allowance;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** A problem while it is being read: what the query and the body have said so far, and the memory that it takes. */
final class Draft {

    private final ProblemBuilder builder = new ProblemBuilder();
    private final Allowance allowance;
    private final Map<Field<?>, String> texts = new LinkedHashMap<>();
    private final Set<Field<?>> consulted = new HashSet<>();
    private final Set<String> claimed = new HashSet<>();
    private int newestLabel = Integer.MIN_VALUE;

    Draft(Allowance allowance) {
        this.allowance = allowance;
    }

    ProblemBuilder builder() {
        return builder;
    }

    Allowance allowance() {
        return allowance;
    }

    /** Sets a field, which may be repeated only with the same value. */
    <T> void set(Field<T> field, String text) {
        T value = field.type().parse(text, field.pointer());
        String earlier = texts.put(field, text);
        if (earlier != null && !value.equals(field.type().parse(earlier, field.pointer()))) {
            throw InvalidProblemException.wrong(
                    field.pointer(),
                    field.name() + " is given as both " + Messages.quote(earlier) + " and " + Messages.quote(text)
                            + ". Give it once.");
        }
        BiConsumer<ProblemBuilder, T> setter = field.setter();
        if (setter != null) {
            setter.accept(builder, value);
        }
    }

    /** A field's value, if it was given. Asking for a file option counts as using it. */
    <T> Optional<T> get(Field<T> field) {
        consulted.add(field);
        return Optional.ofNullable(texts.get(field)).map(text -> field.type().parse(text, field.pointer()));
    }

    /** Notes that a list or an object is given, which may happen once. */
    void claim(String name) {
        if (!claimed.add(name)) {
            throw InvalidProblemException.wrong("/" + name, name + " is given twice. Give it once.");
        }
    }

    /** The index that stands for a label in entries and anchors. */
    int indexOf(String label) {
        int index = builder.indexOf(label);
        if (index > newestLabel) {
            newestLabel = index;
            allowance.takeEntries(1, "/entries");
            allowance.takeText(label, "/entries");
        }
        return index;
    }

    Constraint constraint() {
        return get(Fields.CONSTRAINT)
                .orElseThrow(() -> InvalidProblemException.wrong(
                        "/constraint",
                        "constraint is missing. Give it in the JSON, or beside a file as in ?constraint=correlation."
                                + " It is " + Fields.CONSTRAINT.type().expected() + "."));
    }

    Problem build(InputFormat format) {
        for (Field<?> field : texts.keySet()) {
            if (field.setter() == null && !consulted.contains(field)) {
                throw InvalidProblemException.wrong(
                        field.pointer(),
                        field.name() + " has no use with this input, which was read as " + format.id()
                                + ". Leave it out.");
            }
        }
        return builder.constraint(constraint()).build();
    }
}
