package dev.lacuna.problem;

/** Why a run ended unsolved. */
public enum Reason implements Named {
    ITERATION_LIMIT,
    TIME_LIMIT,
    STALLED
}
