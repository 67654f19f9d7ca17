package dev.lacuna.problem;

/** The choice of sets: the first five for Hadamard kinds, and the last two for stochastic kinds. */
public enum Formulation implements Named {
    FIXED_NORM,
    FREE_NORM,
    THREE_SET,
    GOETHALS_SEIDEL,
    CONSTRUCTION,
    SIMPLEX,
    PRODUCT_SPACE
}
