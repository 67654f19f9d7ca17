package dev.lacuna.formats;

import java.util.List;

/**
 * A field that may come in the query or in a multipart form.
 *
 * @param type {@code string}, {@code integer}, {@code number} or {@code boolean}; lists and JSON are strings
 * @param choices the values that it may take, or empty where it is not a choice
 */
public record QueryField(String name, String type, String description, List<String> choices) {}
