package dev.lacuna.problem;

import org.jspecify.annotations.Nullable;

/** Sets the options of a {@link ProblemBuilder} one by one. */
public final class SolverOptionsBuilder {

    private Preset preset = Preset.TUNED;
    private Method method = Method.DOUGLAS_RACHFORD;
    private @Nullable Formulation formulation;
    private Start start = Start.AUTO;
    private @Nullable String resume;
    private long seed;
    private @Nullable Double relaxation;
    private @Nullable Boolean acceleration;
    private @Nullable Boolean polish;
    private double tolerance = SolverOptions.DEFAULT_TOLERANCE;
    private @Nullable Long maxIterations;
    private @Nullable Double timeLimitSeconds;
    private @Nullable Long keepEvery;

    SolverOptionsBuilder() {}

    public SolverOptionsBuilder preset(Preset preset) {
        this.preset = preset;
        return this;
    }

    public SolverOptionsBuilder method(Method method) {
        this.method = method;
        return this;
    }

    public SolverOptionsBuilder formulation(Formulation formulation) {
        this.formulation = formulation;
        return this;
    }

    public SolverOptionsBuilder start(Start start) {
        this.start = start;
        return this;
    }

    public SolverOptionsBuilder resume(String resume) {
        this.resume = resume;
        return this;
    }

    public SolverOptionsBuilder seed(long seed) {
        this.seed = seed;
        return this;
    }

    public SolverOptionsBuilder relaxation(double relaxation) {
        this.relaxation = relaxation;
        return this;
    }

    public SolverOptionsBuilder acceleration(boolean acceleration) {
        this.acceleration = acceleration;
        return this;
    }

    public SolverOptionsBuilder polish(boolean polish) {
        this.polish = polish;
        return this;
    }

    public SolverOptionsBuilder tolerance(double tolerance) {
        this.tolerance = tolerance;
        return this;
    }

    public SolverOptionsBuilder maxIterations(long maxIterations) {
        this.maxIterations = maxIterations;
        return this;
    }

    public SolverOptionsBuilder timeLimitSeconds(double timeLimitSeconds) {
        this.timeLimitSeconds = timeLimitSeconds;
        return this;
    }

    public SolverOptionsBuilder keepEvery(long keepEvery) {
        this.keepEvery = keepEvery;
        return this;
    }

    SolverOptions build() {
        return new SolverOptions(
                preset,
                method,
                formulation,
                start,
                resume,
                seed,
                relaxation,
                acceleration,
                polish,
                tolerance,
                maxIterations,
                timeLimitSeconds,
                keepEvery);
    }
}
