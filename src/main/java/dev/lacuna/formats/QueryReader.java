package dev.lacuna.formats;

import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.ProblemBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Reads the fields of a query or a multipart form. A list is repeated, has commas between its items, or is JSON. */
final class QueryReader {

    private static final CSVFormat LIST =
            CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get();

    private QueryReader() {}

    /** The single values, which a file's reader needs before it starts. */
    static void readSingle(Map<String, List<String>> fields, Draft draft) {
        fields.forEach((name, values) -> {
            if (!isCompound(name)) {
                Field<?> field = Fields.find(name)
                        .orElseThrow(() -> Messages.unknownField(
                                Field.pointer(name),
                                name,
                                Fields.inQuery().stream().map(QueryField::name).toList()));
                values.forEach(value -> draft.set(field, value));
            }
        });
    }

    /** The lists and objects, which add to what the body holds. */
    static void readCompound(Map<String, List<String>> fields, Draft draft) {
        fields.forEach((name, values) -> {
            if (isCompound(name) && !values.isEmpty()) {
                readCompound(name, values, draft);
            }
        });
    }

    private static boolean isCompound(String name) {
        return Fields.COMPOUND.stream().anyMatch(field -> field.name().equals(name));
    }

    private static void readCompound(String name, List<String> values, Draft draft) {
        if (values.size() == 1 && values.get(0).stripLeading().startsWith("[")) {
            JsonProblemReader.readField(name, values.get(0), draft);
            return;
        }
        draft.claim(name);
        ProblemBuilder builder = draft.builder();
        switch (name) {
            case "labels" -> builder.labels(items(name, values));
            case "rowLabels" -> builder.rowLabels(items(name, values));
            case "columnLabels" -> builder.columnLabels(items(name, values));
            case "rowSums" -> builder.rowSums(numbers(name, values));
            case "columnSums" -> builder.columnSums(numbers(name, values));
            case "shape" -> JsonProblemReader.setShape(numbers(name, values), builder);
            default -> throw Messages.mismatch("/" + name, "one JSON array", Messages.quote(values.get(0)));
        }
    }

    private static double[] numbers(String name, List<String> values) {
        List<String> items = items(name, values);
        double[] numbers = new double[items.size()];
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = ValueType.NUMBER.parse(items.get(k), "/" + name + "/" + k);
        }
        return numbers;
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
