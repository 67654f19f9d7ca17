package dev.lacuna.problem;

import java.util.List;

/** The names of rows and columns. A list is empty where there are none, and a symmetric kind has the same in both. */
public record Labels(List<String> rows, List<String> columns) {

    public static final Labels NONE = new Labels(List.of(), List.of());

    /** A row as a message names it: its label in quotes, or else its index. */
    public String row(int index) {
        return describe(rows, index);
    }

    public String column(int index) {
        return describe(columns, index);
    }

    /** Several rows for a message: {@code 'a', 'b' and 'c'}. A long list is cut short. */
    public String rows(List<Integer> indices) {
        return describe(rows, indices);
    }

    public String columns(List<Integer> indices) {
        return describe(columns, indices);
    }

    private static String describe(List<String> labels, int index) {
        return index >= 0 && index < labels.size() ? "'" + labels.get(index) + "'" : Integer.toString(index);
    }

    private static String describe(List<String> labels, List<Integer> indices) {
        List<String> names =
                indices.stream().limit(12).map(index -> describe(labels, index)).toList();
        if (names.size() < indices.size()) {
            return String.join(", ", names) + " and " + (indices.size() - names.size()) + " more";
        }
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
