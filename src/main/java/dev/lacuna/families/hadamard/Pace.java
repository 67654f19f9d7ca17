package dev.lacuna.families.hadamard;

/**
 * How a restart moves, and when it is given up.
 *
 * @param length the most steps that it takes
 * @param patience it also ends once this many steps have brought next to no new pattern
 */
record Pace(double relaxation, long length, long patience) {

    /** One run that never restarts. */
    static Pace endless(double relaxation) {
        return new Pace(relaxation, Long.MAX_VALUE, Long.MAX_VALUE);
    }
}
