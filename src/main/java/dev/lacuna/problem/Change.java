package dev.lacuna.problem;

/** A given value that {@code nearest} moved. */
public record Change(int row, int column, double from, double to) {}
