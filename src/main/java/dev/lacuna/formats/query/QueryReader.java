package dev.lacuna.formats.query;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOption;
import dev.lacuna.formats.draft.RequestFields;
import dev.lacuna.formats.draft.ValueType;
import dev.lacuna.formats.json.JsonProblemReader;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Field;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Reads the fields of a query or a multipart form. A list is repeated, has commas between its items, or is JSON. */
public final class QueryReader {

    private static final CSVFormat LIST =
            CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get();
    private static final Set<String> UNKNOWN = Set.of("", "null", "NA");

    private QueryReader() {}

    /** All but the entries, since a file's reader goes by them. */
    public static void readBeforeBody(Map<String, List<String>> fields, Draft draft) {
        fields.forEach((name, values) -> {
            Optional<FileOption<?>> option = RequestFields.findOption(name);
            if (option.isPresent()) {
                values.forEach(value -> draft.set(option.get(), value));
            } else if (!name.equals(RequestFields.ENTRIES)) {
                Field<?> field = RequestFields.find(name)
                        .orElseThrow(
                                () -> Messages.unknownField(Field.pointer(name), name, RequestFields.namesInQuery()));
                read(field, values, draft);
            }
        });
    }

    /** The entries, which follow the file's own. */
    public static void readAfterBody(Map<String, List<String>> fields, Draft draft) {
        List<String> entries = fields.getOrDefault(RequestFields.ENTRIES, List.of());
        if (isJson(entries)) {
            JsonProblemReader.readField(RequestFields.ENTRIES, entries.get(0), draft);
        } else if (!entries.isEmpty()) {
            throw Messages.mismatch("/entries", "one JSON array", Messages.quote(entries.get(0)));
        }
    }

    private static boolean isJson(List<String> values) {
        return values.size() == 1 && values.get(0).stripLeading().startsWith("[");
    }

    private static void read(Field<?> field, List<String> values, Draft draft) {
        ValueType<?> single = ValueType.of(field.shape());
        boolean object = field.shape() instanceof Shape.Struct;
        if (single != null || values.isEmpty()) {
            values.forEach(
                    value -> draft.set(field, Objects.requireNonNull(single).parse(value, field.pointer())));
        } else if (isJson(values)
                || (object && values.size() == 1 && values.get(0).stripLeading().startsWith("{"))) {
            JsonProblemReader.readField(field.name(), values.get(0), draft);
        } else if (RequestFields.takesCommas(field)) {
            draft.set(field, list(field, items(field.name(), values)));
        } else {
            throw Messages.mismatch(
                    field.pointer(), object ? "one JSON object" : "one JSON array", Messages.quote(values.get(0)));
        }
    }

    private static Object list(Field<?> field, List<String> items) {
        IntStream places = IntStream.range(0, items.size());
        if (RequestFields.isSums(field) && items.size() == 1 && !UNKNOWN.contains(items.get(0))) {
            return ValueType.NUMBER.parse(items.get(0), field.pointer());
        } else if (field.shape() == Shape.Plain.INTEGERS) {
            return places.map(k -> ValueType.INTEGER.parse(items.get(k), field.pointer() + "/" + k))
                    .toArray();
        } else if (field.shape() == Shape.Plain.NUMBERS) {
            return places.mapToDouble(k -> UNKNOWN.contains(items.get(k))
                            ? Double.NaN
                            : ValueType.NUMBER.parse(items.get(k), field.pointer() + "/" + k))
                    .toArray();
        }
        return items;
    }

    private static List<String> items(String name, List<String> values) {
        if (values.size() > 1) {
            return values;
        }
        List<String> items = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(values.get(0), LIST)) {
            parser.forEach(line -> line.forEach(items::add));
        } catch (IOException | UncheckedIOException e) {
            throw InvalidProblemException.wrong(
                    "/" + name, name + " has a quotation mark out of place. Put quotes around whole items.");
        }
        return items;
    }
}
