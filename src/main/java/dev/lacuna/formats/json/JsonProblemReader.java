package dev.lacuna.formats.json;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOption;
import dev.lacuna.formats.draft.RequestFields;
import dev.lacuna.formats.draft.ValueType;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Field;
import dev.lacuna.problem.ProblemBuilder;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.stream.Stream;

/** Streams a JSON problem, whose fields may come in any order, into primitive arrays. */
public final class JsonProblemReader {

    private static final List<String> SOLVER_FIELDS = declared()
            .filter(name -> name.startsWith(Field.SOLVER))
            .map(name -> name.substring(Field.SOLVER.length()))
            .toList();
    private static final List<String> FIELDS = Stream.concat(
                    declared().filter(name -> !name.startsWith(Field.SOLVER)),
                    Stream.of("matrix", RequestFields.ENTRIES, "solver", "cutoff", "atoms"))
            .toList();
    private static final List<String> ENTRY_FIELDS =
            List.of("row", "column", "value", "lower", "upper", "weight", "fixed", "rowLabel", "columnLabel");
    private static final int ABSENT = -1;

    private final JsonCursor json;
    private final Draft draft;
    private final ProblemBuilder builder;
    private final JsonValueReader values;

    private JsonProblemReader(JsonCursor json, Draft draft) {
        this.json = json;
        this.draft = draft;
        this.builder = draft.builder();
        this.values = new JsonValueReader(json, draft);
    }

    public static void read(Reader text, Draft draft) {
        JsonCursor.parse(text, "", draft.allowance(), json -> new JsonProblemReader(json, draft).problem());
    }

    /** Reads one field's value, as the query gives it. */
    public static void readField(String name, String text, Draft draft) {
        JsonCursor.parse(
                new StringReader(text),
                "/" + name,
                draft.allowance(),
                json -> new JsonProblemReader(json, draft).field(name));
    }

    private static Stream<String> declared() {
        return RequestFields.OF_PROBLEM.stream().map(Field::name);
    }

    private void problem() {
        if (json.atArray() && draft.get(CoreFields.CONSTRAINT).isPresent()) {
            field("matrix");
            return;
        }
        json.expectObject();
        for (String name = json.nextField(FIELDS); name != null; name = json.nextField(FIELDS)) {
            field(name);
        }
    }

    private void field(String name) {
        Field<?> field = RequestFields.find(name).orElse(null);
        FileOption<?> option = RequestFields.findOption(name).orElse(null);
        if (field != null) {
            ValueType<?> single =
                    RequestFields.isSums(field) && !json.atArray() ? ValueType.NUMBER : ValueType.of(field.shape());
            draft.set(field, single != null ? values.single(single) : values.read(field.shape()));
        } else if (option != null) {
            draft.set(option, json.textOf(option.type()));
        } else {
            draft.claim(name);
            switch (name) {
                case "matrix" -> builder.matrix(json.rows(true));
                case "solver" -> solver();
                default -> entries();
            }
        }
    }

    private void solver() {
        json.expectObject();
        for (String name = json.nextField(SOLVER_FIELDS); name != null; name = json.nextField(SOLVER_FIELDS)) {
            field(Field.SOLVER + name);
        }
    }

    private void entries() {
        json.expectArray();
        while (json.nextItem()) {
            draft.allowance().takeEntries(1, "/entries");
            entry();
        }
    }

    private void entry() {
        json.expectObject();
        int row = ABSENT;
        int column = ABSENT;
        double value = Double.NaN;
        double lower = Double.NaN;
        double upper = Double.NaN;
        double weight = Double.NaN;
        Boolean fixed = null;
        for (String name = json.nextField(ENTRY_FIELDS); name != null; name = json.nextField(ENTRY_FIELDS)) {
            switch (name) {
                case "row" -> row = once(row, json.index());
                case "column" -> column = once(column, json.index());
                case "rowLabel" -> row = once(row, draft.indexOf(json.label()));
                case "columnLabel" -> column = once(column, draft.indexOf(json.label()));
                case "value" -> value = json.number();
                case "lower" -> lower = json.number();
                case "upper" -> upper = json.number();
                case "weight" -> weight = json.number();
                default -> fixed = json.flag();
            }
        }
        if (row == ABSENT || column == ABSENT) {
            throw json.lacks(row == ABSENT ? "a row or a rowLabel" : "a column or a columnLabel");
        }
        builder.entry(row, column, value, lower, upper, weight, Boolean.TRUE.equals(fixed));
        if (Boolean.FALSE.equals(fixed)) {
            builder.notFixed();
        }
    }

    private int once(int earlier, int index) {
        json.require(earlier == ABSENT, "left out, since an entry takes an index or a label and not both");
        return index;
    }
}
