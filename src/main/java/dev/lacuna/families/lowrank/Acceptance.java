package dev.lacuna.families.lowrank;

import java.util.function.Supplier;

/** Ends a run once its residual is within the tolerance and its answer passes the check, which it asks sparingly. */
final class Acceptance {

    private final Task task;
    private double refused = Double.POSITIVE_INFINITY;

    Acceptance(Task task) {
        this.task = task;
    }

    boolean accepts(double residual, Supplier<Product> matrix) {
        return isDue(residual) && task.passes(matrix.get());
    }

    /** Whether this residual is within the tolerance, and less than half of the last that was. */
    boolean isDue(double residual) {
        if (!task.problem().solver().accepts(residual) || !(residual < refused / 2)) {
            return false;
        }
        refused = residual;
        return true;
    }
}
