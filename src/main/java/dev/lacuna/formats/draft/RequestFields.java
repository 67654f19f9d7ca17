package dev.lacuna.formats.draft;

import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Field;
import dev.lacuna.problem.Shape;
import dev.lacuna.problem.catalog.FieldCatalog;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The fields of a request: those of the catalog, those of the shape and the labels, and the options of a file. */
public final class RequestFields {

    /** Streamed, and so read by hand, as is {@code matrix}. */
    public static final String ENTRIES = "entries";

    static final Field<Integer> SIZE =
            Field.input("size", Integer.class, "The order of a square matrix. Without `matrix`, give this or `shape`.");
    static final Field<int[]> SHAPE = Field.input("shape", int[].class, "The numbers of rows and of columns.");
    static final Field<List<String>> LABELS = Field.inputList(
            "labels", String.class, "The names of the rows and columns alike. Messages and every output use them.");
    static final Field<List<String>> ROW_LABELS = Field.inputList("rowLabels", String.class, "The names of the rows.");
    static final Field<List<String>> COLUMN_LABELS =
            Field.inputList("columnLabels", String.class, "The names of the columns.");

    public static final List<Field<?>> OF_PROBLEM = Stream.concat(
                    FieldCatalog.at(Field.Place.PROBLEM).stream(),
                    Stream.of(SIZE, SHAPE, LABELS, ROW_LABELS, COLUMN_LABELS))
            .toList();

    private RequestFields() {}

    public static Optional<Field<?>> find(String name) {
        return OF_PROBLEM.stream().filter(field -> field.name().equals(name)).findFirst();
    }

    public static Optional<FileOption<?>> findOption(String name) {
        return FileOptions.ALL.stream()
                .filter(option -> option.name().equals(name))
                .findFirst();
    }

    /** Whether one number may stand for all of a field's. */
    public static boolean isSums(Field<?> field) {
        return field == CoreFields.ROW_SUMS || field == CoreFields.COLUMN_SUMS;
    }

    /** Whether the query takes a field's items with commas between, as well as in JSON. */
    public static boolean takesCommas(Field<?> field) {
        Shape shape = field.shape();
        return shape == Shape.Plain.NUMBERS
                || shape == Shape.Plain.INTEGERS
                || (shape instanceof Shape.ListOf list && list.item() == Shape.Plain.TEXT);
    }

    public static List<String> namesInQuery() {
        return Stream.of(
                        OF_PROBLEM.stream().map(Field::name),
                        Stream.of(ENTRIES),
                        FileOptions.ALL.stream().map(FileOption::name))
                .flatMap(names -> names)
                .toList();
    }
}
