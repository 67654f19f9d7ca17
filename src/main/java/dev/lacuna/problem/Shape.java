package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The form of a {@link Field}'s value, which is all that the readers, the writers and the stored form know of it. */
public sealed interface Shape {

    /** A value without named parts. In {@code NUMBERS}, NaN is JSON's null. */
    enum Plain implements Shape {
        FLAG(Boolean.class, boolean.class),
        INTEGER(Integer.class, int.class),
        LONG(Long.class, long.class),
        NUMBER(Double.class, double.class),
        TEXT(String.class, String.class),
        INTEGERS(int[].class, int[].class),
        NUMBERS(double[].class, double[].class),
        MATRIX(Matrix.class, Matrix.class);

        private final Class<?> boxed;
        private final Class<?> bare;

        Plain(Class<?> boxed, Class<?> bare) {
            this.boxed = boxed;
            this.bare = bare;
        }
    }

    /** One constant of a {@link Named} enum. */
    record Choice(Class<?> type) implements Shape {

        public List<Named> constants() {
            return Arrays.stream(type.getEnumConstants()).map(Named.class::cast).toList();
        }
    }

    /** A list of any length. */
    record ListOf(Shape item) implements Shape {}

    /** A record, which is an object in JSON. */
    record Struct(Class<?> type, Constructor<?> constructor, List<Member> members) implements Shape {

        public Object make(@Nullable Object[] values) {
            try {
                return constructor.newInstance(values);
            } catch (InvocationTargetException e) {
                throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(type + " must be public", e);
            }
        }

        /** What each member is where nothing gives it. */
        public @Nullable Object[] blanks() {
            return members.stream().map(Member::blank).toArray();
        }

        public List<String> names() {
            return members.stream().map(Member::name).toList();
        }
    }

    /** A record's component. */
    record Member(
            String name,
            Shape shape,
            String description,
            boolean nullable,
            boolean optional,
            Doc.Axis index,
            java.lang.reflect.Method accessor) {

        public @Nullable Object of(Object record) {
            try {
                return accessor.invoke(record);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(record.getClass() + " must be public", e);
            }
        }

        /** Whether a request may give this as {@code rowLabel} or {@code columnLabel}. */
        public boolean hasLabelForm() {
            return index != Doc.Axis.NONE && (name.equals("row") || name.equals("column"));
        }

        private @Nullable Object blank() {
            if (nullable || !(shape instanceof Plain plain)) {
                return !nullable && shape instanceof ListOf ? List.of() : null;
            }
            return switch (plain) {
                case FLAG -> false;
                case INTEGER -> 0;
                case LONG -> 0L;
                case NUMBER -> Double.NaN;
                case TEXT -> "";
                case INTEGERS -> new int[0];
                case NUMBERS -> new double[0];
                case MATRIX -> Matrix.zeros(0, 0);
            };
        }
    }

    /** The shape of a plain type, a {@link Named} enum, a list, or a record of those. */
    static Shape of(Type type) {
        if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
            return new ListOf(of(list.getActualTypeArguments()[0]));
        }
        Class<?> named = (Class<?>) type;
        for (Plain plain : Plain.values()) {
            if (named == plain.boxed || named == plain.bare) {
                return plain;
            }
        }
        if (named.isEnum() && Named.class.isAssignableFrom(named)) {
            return new Choice(named);
        }
        if (!named.isRecord()) {
            throw new IllegalArgumentException("A field cannot hold a " + type);
        }
        RecordComponent[] components = named.getRecordComponents();
        try {
            return new Struct(
                    named,
                    named.getDeclaredConstructor(Arrays.stream(components)
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new)),
                    Arrays.stream(components).map(Shape::member).toList());
        } catch (NoSuchMethodException e) {
            throw new LinkageError("A record has its canonical constructor", e);
        }
    }

    private static Member member(RecordComponent component) {
        Doc doc = component.getAnnotation(Doc.class);
        Shape shape = of(component.getGenericType());
        boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        return new Member(
                component.getName(),
                shape,
                doc == null ? "" : doc.value(),
                nullable,
                nullable || shape == Plain.FLAG || (doc != null && doc.optional()),
                doc == null ? Doc.Axis.NONE : doc.index(),
                component.getAccessor());
    }

    /** Visits every number of a value of this shape, an array at a time. A text, a flag or a choice counts as its hash. */
    default void forEachArray(@Nullable Object value, Consumer<double[]> visit) {
        if (value instanceof double[] numbers) {
            visit.accept(numbers);
        } else if (value instanceof int[] numbers) {
            visit.accept(Arrays.stream(numbers).asDoubleStream().toArray());
        } else if (value instanceof Matrix matrix) {
            visit.accept(matrix.data());
        } else if (value instanceof Number number) {
            visit.accept(new double[] {number.doubleValue()});
        } else if (this instanceof ListOf list && value instanceof List<?> items) {
            items.forEach(item -> list.item().forEachArray(item, visit));
        } else if (this instanceof Struct struct && value != null) {
            struct.members().forEach(member -> member.shape().forEachArray(member.of(value), visit));
        } else if (value != null) {
            visit.accept(new double[] {value.toString().hashCode()});
        }
    }
}
