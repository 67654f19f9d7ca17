package dev.lacuna.formats;

import static dev.lacuna.formats.ValueType.choice;

import java.util.List;

/** The fields that say how to read a file. Each is told from the content where it is left out. */
final class FileOptions {

    static final Field<InputFormat> INPUT = option("input", choice(InputFormat.class), "The file's format.");

    static final List<Field<?>> ALL = List.of(INPUT);

    private FileOptions() {}

    private static <T> Field<T> option(String name, ValueType<T> type, String description) {
        return new Field<>(name, type, null, description);
    }
}
