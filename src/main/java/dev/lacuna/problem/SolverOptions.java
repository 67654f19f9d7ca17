package dev.lacuna.problem;

import org.jspecify.annotations.Nullable;

/** How to solve. A null leaves the choice to the preset or the family. */
public record SolverOptions(
        Preset preset,
        Method method,
        @Nullable Formulation formulation,
        Start start,
        @Nullable String resume,
        long seed,
        @Nullable Double relaxation,
        @Nullable Boolean acceleration,
        @Nullable Boolean polish,
        double tolerance,
        @Nullable Long maxIterations,
        @Nullable Double timeLimitSeconds,
        @Nullable Long keepEvery) {

    public static final double DEFAULT_TOLERANCE = 1e-8;

    public static final SolverOptions DEFAULTS = new SolverOptions(
            Preset.TUNED,
            Method.DOUGLAS_RACHFORD,
            null,
            Start.AUTO,
            null,
            0,
            null,
            null,
            null,
            DEFAULT_TOLERANCE,
            null,
            null,
            null);

    public boolean paper() {
        return preset == Preset.PAPER;
    }

    /** The relaxation asked for; or else 1 under the paper preset, and the family's choice under the tuned one. */
    public double relaxationOr(double tuned) {
        return relaxation != null ? relaxation : paper() ? 1 : tuned;
    }

    public boolean accelerates() {
        return acceleration != null ? acceleration : !paper();
    }

    public boolean polishes() {
        return polish != null ? polish : !paper();
    }

    /** Whether a residual is small enough. With a tolerance of 0 none is, so that the run goes to its limit. */
    public boolean accepts(double residual) {
        return tolerance > 0 && residual <= tolerance;
    }
}
