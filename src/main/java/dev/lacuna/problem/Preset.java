package dev.lacuna.problem;

/** Our best settings, or the published formulation as it is written. */
public enum Preset implements Named {
    TUNED,
    PAPER
}
