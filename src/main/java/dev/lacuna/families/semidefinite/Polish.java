package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/** A fast local method that a {@link Search} calls after each step, and that decides for itself when to act. */
@FunctionalInterface
interface Polish {

    Polish NONE = (steps, shadow, conePoint) -> null;

    /**
     * Polishes, if it is time.
     *
     * @param steps how many the search has taken; the largest long where it can take no more
     * @param shadow its best point in the box
     * @param conePoint its latest point in the cone
     * @return null where it is not yet time
     */
    @Nullable
    Finding attempt(long steps, Matrix shadow, Matrix conePoint);
}
