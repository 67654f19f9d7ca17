package dev.lacuna.problem;

/** The first iterate. With Y uniform in [−1, 1], the random ones are Y, (Y + Yᵀ) / 2 and YYᵀ. */
public enum Start implements Named {
    AUTO,
    RANDOM,
    RANDOM_SYMMETRIC,
    RANDOM_GRAM,
    PARTITION
}
