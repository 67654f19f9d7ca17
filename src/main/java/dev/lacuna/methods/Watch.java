package dev.lacuna.methods;

import dev.lacuna.problem.Completion;
import java.util.Map;

/** A family's window on its run. The driver looks through it between steps, on the solving thread, and seldom. */
@FunctionalInterface
public interface Watch {

    /** The current shadow in the user's units, in arrays that the run will not write to again. */
    Completion shadow();

    /** The paper's relative error of the current shadow, or NaN where it does not apply or would cost too much. */
    default double relativeErrorDb() {
        return Double.NaN;
    }

    /** The same where the shadow has just been taken, which may spare making it again. */
    default double relativeErrorDb(Completion shadow) {
        return relativeErrorDb();
    }

    /** Copies of what the family needs to go on from here. It gets them back from {@code Context.saved}. */
    default Map<String, double[]> state() {
        return Map.of();
    }
}
