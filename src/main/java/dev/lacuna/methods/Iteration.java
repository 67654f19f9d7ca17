package dev.lacuna.methods;

/** One step of a method. When to stop is the {@link Driver}'s business. */
@FunctionalInterface
public interface Iteration {

    /** Takes one step, and returns its residual. */
    double step();
}
