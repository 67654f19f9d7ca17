package dev.lacuna.problem;

/** The property that the completed matrix must have. */
public enum Constraint implements Named {
    PSD,
    CORRELATION,
    DOUBLY_STOCHASTIC,
    ROW_STOCHASTIC,
    COLUMN_STOCHASTIC,
    DISTANCE,
    LOW_RANK,
    HADAMARD,
    SKEW_HADAMARD,
    CIRCULANT_HADAMARD,
    COMPLEX_HADAMARD,
    RICCATI,
    MOLECULE;

    /** Whether a cell speaks for its mirror too. */
    public boolean symmetric() {
        return semidefinite() || this == DISTANCE || this == RICCATI || this == MOLECULE;
    }

    public boolean square() {
        return symmetric() || hadamard();
    }

    public boolean semidefinite() {
        return this == PSD || this == CORRELATION;
    }

    public boolean stochastic() {
        return this == DOUBLY_STOCHASTIC || this == ROW_STOCHASTIC || this == COLUMN_STOCHASTIC;
    }

    public boolean hadamard() {
        return this == HADAMARD || this == SKEW_HADAMARD || this == CIRCULANT_HADAMARD || this == COMPLEX_HADAMARD;
    }

    /** Whether the diagonal is known without being given: 1 for correlations, and 0 for distances. */
    public boolean impliesDiagonal() {
        return this == CORRELATION || this == DISTANCE;
    }

    /** Whether it takes a {@code rank}. */
    public boolean ranked() {
        return semidefinite() || this == DISTANCE || this == LOW_RANK;
    }
}
