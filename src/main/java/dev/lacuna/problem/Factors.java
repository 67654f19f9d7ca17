package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;

/** A matrix as left · rightᵀ. */
public record Factors(Matrix left, Matrix right) {}
