package dev.lacuna.formats.json;

import dev.lacuna.formats.draft.ValueType;
import dev.lacuna.formats.limits.ReadingLimits;
import dev.lacuna.formats.limits.ReadingMemory.Allowance;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.InvalidProblemException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Typed reads of the value at which a JSON parser stands. A value of another type is refused with its pointer. */
final class JsonCursor {

    private static final int BYTES_PER_ROW = 32;
    private static final int LONGEST_TEXT = 10_000;

    /** NaN and Infinity are let through the parser so that they can be refused with their place. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(LONGEST_TEXT)
                    .maxNameLength(LONGEST_TEXT)
                    .build())
            .build();

    private final JsonParser parser;
    private final Allowance allowance;
    private final String root;
    private double[] buffer = new double[16];

    /** The root is the pointer, within the problem, of the document that the parser reads. */
    private JsonCursor(JsonParser parser, Allowance allowance, String root) {
        this.parser = parser;
        this.allowance = allowance;
        this.root = root;
    }

    /** Stands at a document's start, and turns each fault of its syntax into one that names the place. */
    static void parse(Reader text, String root, Allowance allowance, Consumer<JsonCursor> value) {
        JsonParser parser = JSON.createParser(ObjectReadContext.empty(), text);
        JsonCursor json = new JsonCursor(parser, allowance, root);
        try (parser) {
            if (parser.nextToken() == null) {
                throw InvalidProblemException.unreadable(root, "The JSON is empty.");
            }
            value.accept(json);
            if (parser.nextToken() != null) {
                throw Messages.atLine(
                        parser.currentLocation().getLineNr(),
                        "more follows the end of the JSON. Send one problem at a time.");
            }
        } catch (JacksonIOException e) {
            throw new UncheckedIOException(e.getCause());
        } catch (StreamConstraintsException e) {
            throw InvalidProblemException.tooLarge(
                    json.pointer(), Messages.place(json.pointer()) + " holds a text or a number that is too long.");
        } catch (JacksonException e) {
            throw InvalidProblemException.unreadable(json.pointer(), describe(e));
        }
    }

    /** Jackson's account of a syntax error, less its advice on configuring Jackson. */
    private static String describe(JacksonException error) {
        TokenStreamLocation at = Objects.requireNonNullElse(error.getLocation(), TokenStreamLocation.NA);
        String cause = error.getOriginalMessage()
                .replaceAll("(?s)( \\((start marker|for \\w+ starting|not recognized|consider)|: enable).*", "");
        return "The JSON is malformed at line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + cause + ".";
    }

    String pointer() {
        return root + parser.streamReadContext().pathAsPointer();
    }

    boolean atText() {
        return parser.hasToken(JsonToken.VALUE_STRING);
    }

    boolean atArray() {
        return parser.hasToken(JsonToken.START_ARRAY);
    }

    void expectObject() {
        require(parser.hasToken(JsonToken.START_OBJECT), "an object in { }");
    }

    void expectArray() {
        require(atArray(), "an array in [ ]");
    }

    /** Moves to the value of the object's next field that is not null, and gives its name; null at the end. */
    @Nullable
    String nextField(List<String> known) {
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            if (!known.contains(name)) {
                throw Messages.unknownField(pointer(), name, known);
            }
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                return name;
            }
        }
        return null;
    }

    boolean nextItem() {
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    double number() {
        return finite("a finite number");
    }

    private double finite(String expected) {
        double value = parser.currentToken().isNumeric() ? parser.getDoubleValue() : Double.NaN;
        require(Double.isFinite(value), expected);
        return value;
    }

    int integer() {
        double value = number();
        require(value == (int) value, ValueType.INTEGER.expected());
        return (int) value;
    }

    int index() {
        int index = integer();
        require(index >= 0, "an index, counting from 0");
        return index;
    }

    boolean flag() {
        require(parser.currentToken().isBoolean(), "true or false");
        return parser.getBooleanValue();
    }

    /** Text that is kept. A number will do, since years and ids are labels too. */
    String text() {
        String text = label();
        allowance.takeText(text, root);
        return text;
    }

    /** Text that is only looked up. */
    String label() {
        require(atText() || parser.currentToken().isNumeric(), "text");
        return wellFormed(parser.getString());
    }

    /** The text of a single value, once its JSON type has been checked. */
    String textOf(ValueType<?> type) {
        JsonToken token = parser.currentToken();
        boolean fits =
                switch (type.name()) {
                    case "string" -> atText();
                    case "boolean" -> token.isBoolean();
                    default -> token.isNumeric();
                };
        require(fits, type.expected());
        return wellFormed(parser.getString());
    }

    <T> List<T> list(Supplier<T> item) {
        expectArray();
        List<T> items = new ArrayList<>();
        while (nextItem()) {
            allowance.takeEntries(1, root);
            items.add(item.get());
        }
        return items;
    }

    /** An array of numbers, in which null is NaN if gaps are allowed. */
    double[] numbers(boolean gaps) {
        expectArray();
        int count = 0;
        while (nextItem()) {
            if (count == buffer.length) {
                allowance.takeCells(count, pointer());
                buffer = Arrays.copyOf(buffer, 2 * count);
            }
            buffer[count++] = gaps ? cell() : number();
        }
        allowance.take(BYTES_PER_ROW + (long) count * ReadingLimits.BYTES_PER_CELL, root);
        return Arrays.copyOf(buffer, count);
    }

    /** The rows of a matrix, of any lengths. */
    List<double[]> rows(boolean gaps) {
        require(atArray(), "an array of rows, as in [[1, 2], [3, 4]], or [[1]] for one number");
        return list(() -> {
            require(atArray(), "a row in [ ] of its own, so that a column is [[0], [1]] and a row is [[0, 1]]");
            return numbers(gaps);
        });
    }

    Matrix matrix() {
        String pointer = pointer();
        double[][] rows = rows(false).toArray(double[][]::new);
        for (int i = 1; i < rows.length; i++) {
            if (rows[i].length != rows[0].length) {
                throw Messages.mismatch(
                        pointer + "/" + i,
                        rows[0].length + " numbers long like the first row",
                        rows[i].length + " long");
            }
        }
        return Matrix.of(rows);
    }

    /** The fault of the object that has just ended. */
    InvalidProblemException lacks(String what) {
        return InvalidProblemException.wrong(pointer(), Messages.place(pointer()) + " needs " + what + ".");
    }

    void require(boolean condition, String expected) {
        if (!condition) {
            throw Messages.mismatch(pointer(), expected, found());
        }
    }

    /** An escape can give half of a surrogate pair, which no encoding can write again. */
    private String wellFormed(String text) {
        require(text.codePoints().noneMatch(c -> Character.getType(c) == Character.SURROGATE), "valid Unicode");
        return text;
    }

    private double cell() {
        return parser.hasToken(JsonToken.VALUE_NULL)
                ? Double.NaN
                : finite("a finite number, or null where it is unknown");
    }

    private String found() {
        return switch (parser.currentToken()) {
            case START_ARRAY -> "an array";
            case START_OBJECT -> "an object";
            case VALUE_STRING -> "the text " + Messages.quote(parser.getString());
            default -> parser.getString();
        };
    }
}
