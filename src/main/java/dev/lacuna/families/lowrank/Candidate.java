package dev.lacuna.families.lowrank;

/**
 * Where a stage ended.
 *
 * @param cost what the problem minimises, by which two candidates compare
 */
record Candidate(Product matrix, double cost, boolean converged) {

    /** Under {@code nearest}, leaving an interval counts this much more than missing a value. */
    private static final double VIOLATION_WEIGHT = 1e3;

    static Candidate of(Task task, Product matrix, boolean converged) {
        Table table = task.table();
        double[] fitted = table.pattern().sample(matrix);
        double cost = table.violation(fitted);
        if (task.nearest()) {
            cost = VIOLATION_WEIGHT * cost * cost + table.misfit(fitted);
            if (task.shrinkage() > 0) {
                cost += task.shrinkage() * Spectrum.of(matrix, task.algebra()).nuclearNorm();
            }
        }
        return new Candidate(matrix, cost, converged);
    }

    /** One that has converged beats one that has not, and otherwise the cheaper wins. */
    Candidate orBetter(Candidate other) {
        if (converged != other.converged) {
            return converged ? this : other;
        }
        return other.cost < cost ? other : this;
    }
}
