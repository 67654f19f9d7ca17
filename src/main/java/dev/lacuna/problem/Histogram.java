package dev.lacuna.problem;

/** Count k is of the values from edge k up to edge k + 1. The last bin includes its upper edge. */
public record Histogram(double[] edges, long[] counts) {}
