package dev.lacuna.problem;

/** The iteration. All but the first are there for comparison. */
public enum Method implements Named {
    DOUGLAS_RACHFORD,
    CYCLIC_PROJECTIONS,
    DYKSTRA,
    CYCLIC_DOUGLAS_RACHFORD
}
