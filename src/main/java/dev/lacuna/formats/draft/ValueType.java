package dev.lacuna.formats.draft;

import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Named;
import dev.lacuna.problem.Shape;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the text of a single-valued field becomes its value.
 *
 * @param name its type in JSON Schema
 * @param expected what a message says that it must be
 * @param parser throws an {@link IllegalArgumentException} or an {@link ArithmeticException} for other text
 */
public record ValueType<T>(String name, String expected, List<String> choices, Function<String, T> parser) {

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,400}\\.?\\d{0,400}|\\.\\d{1,400})([eE][-+]?\\d{1,4})?");

    public static final ValueType<String> TEXT = new ValueType<>("string", "text", List.of(), text -> text);
    public static final ValueType<Boolean> FLAG =
            new ValueType<>("boolean", "true or false", List.of(), ValueType::flag);
    public static final ValueType<Double> NUMBER =
            new ValueType<>("number", "a finite number", List.of(), ValueType::finite);
    public static final ValueType<Integer> INTEGER = new ValueType<>(
            "integer",
            "a whole number below 2,147,483,648",
            List.of(),
            text -> decimal(text).intValueExact());
    public static final ValueType<Long> LONG = new ValueType<>(
            "integer",
            "a whole number of at most 64 bits",
            List.of(),
            text -> decimal(text).longValueExact());

    static <E extends Enum<E> & Named> ValueType<E> choice(Class<E> type) {
        return choice(List.of(type.getEnumConstants()));
    }

    /** The type of a shape that is one value, or null for one that has parts. */
    public static @Nullable ValueType<?> of(Shape shape) {
        if (!(shape instanceof Shape.Plain plain)) {
            return shape instanceof Shape.Choice choice ? choice(choice.constants()) : null;
        }
        return switch (plain) {
            case FLAG -> FLAG;
            case INTEGER -> INTEGER;
            case LONG -> LONG;
            case NUMBER -> NUMBER;
            case TEXT -> TEXT;
            case INTEGERS, NUMBERS, MATRIX -> null;
        };
    }

    private static <E extends Named> ValueType<E> choice(List<E> values) {
        List<String> ids = values.stream().map(Named::id).toList();
        return new ValueType<>("string", "one of " + String.join(", ", ids), ids, text -> {
            int index = ids.indexOf(text.strip().toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new IllegalArgumentException(text);
            }
            return values.get(index);
        });
    }

    public T parse(String text, String pointer) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw Messages.mismatch(pointer, expected, Messages.quote(text));
        }
    }

    private static BigDecimal decimal(String text) {
        if (!DECIMAL.matcher(text.strip()).matches()) {
            throw new IllegalArgumentException(text);
        }
        return new BigDecimal(text.strip());
    }

    private static double finite(String text) {
        double value = decimal(text).doubleValue();
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(text);
        }
        return value;
    }

    private static boolean flag(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException(text);
        };
    }
}
