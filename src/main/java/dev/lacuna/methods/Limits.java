package dev.lacuna.methods;

/** When a run gives up. The iterations count the steps of every stage. */
public record Limits(long maxIterations, double timeLimitSeconds) {}
