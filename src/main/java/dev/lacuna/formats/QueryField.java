package dev.lacuna.formats;

import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.draft.RequestFields;
import dev.lacuna.formats.draft.ValueType;
import dev.lacuna.problem.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * A field that may come in the query or in a multipart form.
 *
 * @param type {@code string}, {@code integer}, {@code number} or {@code boolean}; lists and JSON are strings
 * @param choices the values that it may take, or empty where it is not a choice
 */
public record QueryField(String name, String type, String description, List<String> choices) {

    static List<QueryField> all() {
        List<QueryField> all = new ArrayList<>();
        for (Field<?> field : RequestFields.OF_PROBLEM) {
            ValueType<?> single = ValueType.of(field.shape());
            String form = RequestFields.takesCommas(field) ? " With commas between, or as JSON." : " As JSON.";
            all.add(
                    single != null
                            ? of(field.name(), single, field.description())
                            : of(field.name(), ValueType.TEXT, field.description() + form));
        }
        all.add(of(
                RequestFields.ENTRIES,
                ValueType.TEXT,
                "Values, bounds, weights and fixed cells to add to the file's. As JSON."));
        FileOptions.ALL.forEach(option -> all.add(of(option.name(), option.type(), option.description())));
        return List.copyOf(all);
    }

    private static QueryField of(String name, ValueType<?> type, String description) {
        return new QueryField(name, type.name(), description, type.choices());
    }
}
