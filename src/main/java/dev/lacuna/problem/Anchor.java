package dev.lacuna.problem;

/** A point whose position is known. */
public record Anchor(int point, double[] position) {}
