package dev.lacuna.problem;

import org.jspecify.annotations.Nullable;

/**
 * One seeded run.
 *
 * @param equivalenceClass the same text for solved runs that are equivalent, where the kind has such a notion
 */
public record Sample(
        long seed,
        Status status,
        long iterations,
        @Nullable Completion completion,
        @Nullable String equivalenceClass) {}
