package dev.lacuna.linalg;

/**
 * The thin decomposition A = u · diag(values) · vt of an m × n matrix, with k = min(m, n) values in descending order.
 * u is m × k, and vt is k × n.
 */
public record Svd(Matrix u, double[] values, Matrix vt) {}
