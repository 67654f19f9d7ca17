package dev.lacuna.problem;

/** Which of the valid matrices is wanted. */
public enum Objective implements Named {
    FEASIBLE,
    MAX_DETERMINANT,
    NEAREST,
    MIN_RANK
}
