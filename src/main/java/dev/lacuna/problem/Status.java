package dev.lacuna.problem;

/** Where a job stands. A result has one of {@code SOLVED}, {@code INFEASIBLE}, {@code UNSOLVED} and {@code CANCELLED}. */
public enum Status implements Named {
    QUEUED,
    RUNNING,
    SOLVED,
    INFEASIBLE,
    UNSOLVED,
    CANCELLED,
    FAILED;

    public boolean live() {
        return this == QUEUED || this == RUNNING;
    }
}
