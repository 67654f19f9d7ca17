package dev.lacuna.methods;

import dev.lacuna.problem.Completion;

/**
 * The world outside a run. Every method is called on a solving thread and must return at once: drop the value in a
 * slot, and store it from another thread. The questions are asked at every step, and {@link #cancelled} from
 * several threads.
 */
public interface Monitor {

    /** Hears nothing, and never cancels. */
    Monitor SILENT = new Monitor() {};

    default boolean cancelled() {
        return false;
    }

    /** Whether to call {@link #checkpoint} after this step. */
    default boolean wantsCheckpoint() {
        return false;
    }

    /** Whether it takes history and iterates. Where it does not, the run spares itself the making of them. */
    default boolean listens() {
        return false;
    }

    /** Whether it would keep a shadow from the middle of the run. The last one comes in any case. */
    default boolean wantsIterate() {
        return true;
    }

    /** The latest position, at most some twenty times a second. */
    default void progress(Progress progress) {}

    /** A point of the convergence history. Iterations strictly increase, in gaps that widen as the run goes on. */
    default void history(Progress progress) {}

    /**
     * A shadow to keep, right after the history point of the same iteration. They come every {@code keepEvery} steps,
     * or else at doubling gaps, and the last is the result's own completion. The monitor bounds what it keeps.
     */
    default void iterate(long iteration, Completion shadow) {}

    default void checkpoint(Checkpoint checkpoint) {}

    /** The state that a run stopped in, unsolved or cancelled, for another job or a later attempt to go on from. */
    default void stopped(Checkpoint checkpoint) {}
}
