package dev.lacuna.problem;

import java.util.Locale;

/** An enum whose constants users know in lower case with hyphens. */
public interface Named {

    String name();

    /** The name in requests, results and messages: {@code doubly-stochastic}. */
    default String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
