package dev.lacuna.jobs;

import org.jspecify.annotations.Nullable;

/**
 * One point of a job's convergence history. A figure is finite, or null where it is not known.
 *
 * @param stored whether {@link Jobs#iterate} has this iteration's shadow
 */
public record HistoryPoint(
        long iteration,
        String stage,
        @Nullable Double residual,
        @Nullable Double relativeErrorDb,
        double seconds,
        boolean stored) {}
