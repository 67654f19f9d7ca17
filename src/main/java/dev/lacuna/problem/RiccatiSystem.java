package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;

/** The equation AᵀX + XA − XBR⁻¹BᵀX + Q = 0, with Q symmetric and R positive definite. */
public record RiccatiSystem(Matrix a, Matrix b, Matrix q, Matrix r) {}
