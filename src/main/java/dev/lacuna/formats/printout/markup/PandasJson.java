package dev.lacuna.formats.printout.markup;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.draft.RequestFields;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.TextInput;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** A data frame as JSON, in pandas' forms {@code columns}, {@code index}, {@code records}, {@code split} and {@code table}; as
 * a dictionary of lists; stacked; or as JSON Lines. */
public final class PandasJson {

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();
    private static final Set<String> PARTS = Set.of("columns", "index", "data", "schema");
    private static final Pattern RECORDS = Pattern.compile("\\s*+\\[\\s*+\\{");

    /** So many tokens under one unknown key are no slip in a problem's field. */
    private static final int LONG_COLUMN = 60;

    private static final Pattern JSON_LINES = Pattern.compile("\\s*+\\{[^{}\n]*+}\\s++\\{");
    private static final Pattern TUPLE = Pattern.compile("\\('?(.{1,200}?)'?, '?(.{1,200}?)'?\\)");

    /** What jsonlite calls the row names. */
    private static final String ROW_NAME = "_row";

    private final JsonParser json;
    private final Draft draft;
    private final Map<String, Integer> inner = new LinkedHashMap<>();
    private final List<String> outer = new ArrayList<>();
    private final List<List<String>> cells = new ArrayList<>();

    private PandasJson(JsonParser json, Draft draft) {
        this.json = json;
        this.draft = draft;
    }

    /** Whether JSON starts as a frame does, and not as a problem. */
    public static boolean recognises(String head) {
        if (RECORDS.matcher(head).lookingAt() || head.contains("\"constraint\"")) {
            return !head.contains("\"constraint\"");
        }
        try (JsonParser json = JSON.createParser(ObjectReadContext.empty(), head)) {
            String name = json.nextToken() == JsonToken.START_OBJECT ? json.nextName() : null;
            if (name == null || PARTS.contains(name) || isField(name)) {
                return name != null && PARTS.contains(name);
            }
            JsonToken first = json.nextToken();
            if (first != null && first.isScalarValue()) {
                return TUPLE.matcher(name).matches() || JSON_LINES.matcher(head).lookingAt();
            }
            for (int count = 0; !json.nextToken().isStructEnd(); count++) {
                if (json.currentToken().isStructStart() || count == LONG_COLUMN) {
                    return count == LONG_COLUMN && first == JsonToken.START_OBJECT;
                }
            }
            String second = json.nextName();
            return second != null && !isField(second) && json.nextToken() == first;
        } catch (JacksonException e) {
            return false;
        }
    }

    private static boolean isField(String name) {
        return name.equals("solver")
                || name.equals("matrix")
                || RequestFields.namesInQuery().contains(name);
    }

    public static Grid read(TextInput text, Draft draft) {
        try (JsonParser json = JSON.createParser(ObjectReadContext.empty(), text)) {
            PrintedTable table = new PandasJson(json, draft).frame();
            if (json.nextToken() != null) {
                throw Messages.atLine(
                        json.currentLocation().getLineNr(),
                        "more follows the end of the JSON. Send one table at a time.");
            }
            return table.grid(draft);
        } catch (JacksonIOException e) {
            throw new UncheckedIOException(e.getCause());
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw Messages.atLine(line, "the JSON of this table is malformed or cut short. Save it again, or as CSV.");
        }
    }

    private PrintedTable frame() {
        if (json.nextToken() == JsonToken.START_ARRAY) {
            rows();
            return table();
        }
        String name = json.nextName();
        JsonToken first = json.nextToken();
        if (PARTS.contains(name) && (first == JsonToken.START_ARRAY || name.equals("schema"))) {
            for (; name != null; name = nextField()) {
                part(name);
            }
            return table();
        }
        if (first.isScalarValue()) {
            return TUPLE.matcher(name).matches() ? stacked(name) : lines(name);
        }
        for (; name != null; name = nextField()) {
            outer.add(kept(name));
            cells.add(first == JsonToken.START_ARRAY ? array() : object());
        }
        if (first == JsonToken.START_ARRAY) {
            int height = cells.get(0).size();
            require(cells.stream().allMatch(column -> column.size() == height), "columns of one length");
            return table(
                    outer,
                    List.of(),
                    i -> cells.stream().map(column -> column.get(i)).toList(),
                    height);
        }
        FileOptions.Orient orient = draft.get(FileOptions.ORIENT).orElse(null);
        if (orient == null && !draft.constraint().symmetric()) {
            draft.warn(
                    "The JSON's outer keys were read as the columns, as pandas writes them by default. If they are the rows, set"
                            + " orient=index; if not, orient=columns.");
        }
        return orient == FileOptions.Orient.INDEX ? table() : transposed();
    }

    /** A stacked frame, whose keys are pairs of labels. */
    private PrintedTable stacked(String first) {
        PrintedTable table = new PrintedTable();
        table.addHeadings(0, List.of("row", "column", "value"));
        int index = 0;
        for (String name = first; name != null; name = nextField()) {
            Matcher pair = TUPLE.matcher(kept(name));
            require(pair.matches(), "a pair of labels");
            draft.allowance().takeEntries(1, "/matrix");
            table.add(++index, List.of(pair.group(1), pair.group(2), scalar()));
        }
        return table;
    }

    /** JSON Lines, with a record on each. */
    private PrintedTable lines(String first) {
        cells.add(fields(first));
        while (json.nextToken() != null) {
            draft.allowance().takeEntries(1, "/matrix");
            cells.add(object());
        }
        return table();
    }

    private @Nullable String nextField() {
        String name = json.nextName();
        if (name != null) {
            json.nextToken();
        }
        return name;
    }

    private void part(String name) {
        switch (name) {
            case "columns" ->
                array().forEach(column ->
                        require(inner.putIfAbsent(column, inner.size()) == null, "columns whose names differ"));
            case "index" -> outer.addAll(array());
            case "data" -> rows();
            default -> json.skipChildren();
        }
    }

    private void rows() {
        require(json.hasToken(JsonToken.START_ARRAY), "an array of rows");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            draft.allowance().takeEntries(1, "/matrix");
            cells.add(json.hasToken(JsonToken.START_OBJECT) ? object() : array());
        }
    }

    private List<String> array() {
        require(json.hasToken(JsonToken.START_ARRAY), "an array");
        List<String> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            items.add(scalar());
        }
        return items;
    }

    private List<String> object() {
        require(json.hasToken(JsonToken.START_OBJECT), "an object of cells");
        return fields(nextField());
    }

    private List<String> fields(@Nullable String first) {
        List<String> items = new ArrayList<>();
        for (String name = first; name != null; name = nextField()) {
            int place =
                    inner.containsKey(name) ? inner.get(name) : inner.computeIfAbsent(kept(name), key -> inner.size());
            draft.allowance().takeCells(Math.max(0, place - items.size()), "/matrix");
            items.addAll(Collections.nCopies(Math.max(0, place + 1 - items.size()), ""));
            items.set(place, scalar());
        }
        return items;
    }

    private String scalar() {
        require(json.currentToken().isScalarValue(), "a number, a text or null");
        return kept(json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getString());
    }

    private String kept(String text) {
        require(text.codePoints().noneMatch(c -> Character.getType(c) == Character.SURROGATE), "valid Unicode");
        draft.allowance().takeText(text, "/matrix");
        return text;
    }

    private void require(boolean condition, String expected) {
        if (!condition) {
            throw Messages.atLine(
                    json.currentLocation().getLineNr(),
                    "a data frame has " + expected + " at column "
                            + json.currentLocation().getColumnNr() + ". Save the table as CSV.");
        }
    }

    private PrintedTable table() {
        require(outer.isEmpty() || outer.size() == cells.size(), "as many rows as its index has labels");
        List<String> names = new ArrayList<>(inner.keySet());
        if (outer.isEmpty() && names.remove(ROW_NAME)) {
            int place = Objects.requireNonNull(inner.get(ROW_NAME));
            cells.forEach(row -> outer.add(place < row.size() ? row.remove(place) : ""));
        }
        // The form with a schema has the row labels in a first field.
        if (outer.isEmpty() && !names.isEmpty() && names.get(0).equals("index")) {
            names.set(0, "");
        }
        return table(names, outer, cells::get, cells.size());
    }

    private PrintedTable transposed() {
        return table(
                outer,
                List.copyOf(inner.keySet()),
                i -> cells.stream()
                        .map(column -> i < column.size() ? column.get(i) : "")
                        .toList(),
                inner.size());
    }

    private PrintedTable table(List<String> names, List<String> labels, IntFunction<List<String>> rows, int count) {
        draft.allowance().takeCells((long) count * names.size() / 2, "/matrix");
        PrintedTable table = new PrintedTable();
        if (!names.isEmpty()) {
            table.addHeadings(
                    0,
                    Stream.concat(Stream.of("").limit(labels.isEmpty() ? 0 : 1), names.stream())
                            .toList());
        }
        for (int i = 0; i < count; i++) {
            List<String> row = new ArrayList<>(labels.isEmpty() ? List.of() : List.of(labels.get(i)));
            List<String> values = rows.apply(i);
            row.addAll(values);
            row.addAll(Collections.nCopies(Math.max(0, names.size() - values.size()), ""));
            table.add(i + 1, row);
        }
        return table;
    }
}
