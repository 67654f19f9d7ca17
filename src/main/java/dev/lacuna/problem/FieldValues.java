package dev.lacuna.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values of some fields, in the order in which they were set. */
public record FieldValues(Map<Field<?>, Object> byField) {

    public static final FieldValues NONE = new FieldValues(Map.of());

    public FieldValues {
        byField = byField.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(byField));
    }

    public <T> @Nullable T get(Field<T> field) {
        Object value = byField.get(field);
        return value == null ? null : field.cast(value);
    }

    public <T> FieldValues with(Field<T> field, T value) {
        return with(new FieldValues(Map.of(field, Objects.requireNonNull(value))));
    }

    /** These values and others, which take precedence. */
    public FieldValues with(FieldValues others) {
        Map<Field<?>, Object> both = new LinkedHashMap<>(byField);
        both.putAll(others.byField);
        return new FieldValues(both);
    }

    public FieldValues only(Predicate<Field<?>> kept) {
        Map<Field<?>, Object> rest = new LinkedHashMap<>(byField);
        rest.keySet().removeIf(kept.negate());
        return new FieldValues(rest);
    }

    void forEachArray(Consumer<double[]> visit) {
        byField.forEach((field, value) -> field.shape().forEachArray(value, visit));
    }
}
