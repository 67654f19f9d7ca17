package dev.lacuna.problem;

/** Whether no valid matrix betters the answer, or only none nearby. */
public enum Optimality implements Named {
    GLOBAL,
    LOCAL
}
