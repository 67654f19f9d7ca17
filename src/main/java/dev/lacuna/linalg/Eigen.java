package dev.lacuna.linalg;

/** Eigenvalues in ascending order. <b>Row</b> k of {@code vectors} is the unit eigenvector of value k. */
public record Eigen(double[] values, Matrix vectors) {}
