package dev.lacuna.methods;

import dev.lacuna.problem.Stage;
import java.util.List;
import java.util.Map;

/** All that a run needs to go on: the driver's counts, and the family's arrays by name. */
public record Checkpoint(long iterations, double seconds, List<Stage> stages, Map<String, double[]> state) {

    /** The beginning of a run. */
    public static final Checkpoint NONE = new Checkpoint(0, 0, List.of(), Map.of());

    /** The same state for another job to go on from, with its own counts and limits. */
    public Checkpoint withoutCounts() {
        return new Checkpoint(0, 0, List.of(), state);
    }
}
