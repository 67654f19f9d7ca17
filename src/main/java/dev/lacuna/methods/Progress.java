package dev.lacuna.methods;

/** Where a run stands. {@code residual} and {@code relativeErrorDb} are NaN where they are not known. */
public record Progress(long iteration, String stage, double residual, double relativeErrorDb, double seconds) {}
