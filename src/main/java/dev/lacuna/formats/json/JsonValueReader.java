package dev.lacuna.formats.json;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.ValueType;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Doc;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Shape;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a field's value by its shape. */
final class JsonValueReader {

    private static final String LABEL = "Label";

    private final JsonCursor json;
    private final Draft draft;

    JsonValueReader(JsonCursor json, Draft draft) {
        this.json = json;
        this.draft = draft;
    }

    Object read(Shape shape) {
        if (shape instanceof Shape.ListOf list) {
            return List.copyOf(json.list(() -> read(list.item())));
        } else if (shape instanceof Shape.Struct struct) {
            return struct(struct);
        } else if (shape == Shape.Plain.INTEGERS) {
            return json.list(json::integer).stream().mapToInt(Integer::intValue).toArray();
        } else if (shape == Shape.Plain.NUMBERS) {
            return json.numbers(true);
        } else if (shape == Shape.Plain.MATRIX) {
            return json.matrix();
        } else if (shape == Shape.Plain.TEXT) {
            return json.text();
        }
        return single(Objects.requireNonNull(ValueType.of(shape)));
    }

    Object single(ValueType<?> type) {
        return type.parse(json.textOf(type), json.pointer());
    }

    /** A row's or a column's index, which a text gives by its label. */
    private int index() {
        return json.atText() ? draft.indexOf(json.label()) : json.index();
    }

    private Object struct(Shape.Struct struct) {
        json.expectObject();
        List<String> names = struct.names();
        List<String> known = Stream.concat(
                        names.stream(),
                        struct.members().stream()
                                .filter(Shape.Member::hasLabelForm)
                                .map(member -> member.name() + LABEL))
                .toList();
        @Nullable Object[] values = struct.blanks();
        BitSet given = new BitSet();
        for (String name = json.nextField(known); name != null; name = json.nextField(known)) {
            boolean byLabel = !names.contains(name);
            int k = names.indexOf(byLabel ? name.substring(0, name.length() - LABEL.length()) : name);
            json.require(!given.get(k), "left out, since a cell takes an index or a label and not both");
            given.set(k);
            values[k] = byLabel
                    ? draft.indexOf(json.label())
                    : member(struct.members().get(k));
        }
        for (int k = given.nextClearBit(0); k < names.size(); k = given.nextClearBit(k + 1)) {
            if (!struct.members().get(k).optional()) {
                String pointer = json.pointer() + "/" + names.get(k);
                List<String> needed = struct.members().stream()
                        .filter(member -> !member.optional())
                        .map(Shape.Member::name)
                        .toList();
                throw InvalidProblemException.wrong(
                        pointer,
                        Messages.place(pointer) + " is missing. Give "
                                + String.join(", ", needed).replaceFirst(", (\\w+)$", " and $1") + ".");
            }
        }
        return struct.make(values);
    }

    private Object member(Shape.Member member) {
        if (member.index() == Doc.Axis.NONE) {
            return read(member.shape());
        }
        return member.shape() == Shape.Plain.INTEGER
                ? index()
                : json.list(this::index).stream().mapToInt(Integer::intValue).toArray();
    }
}
