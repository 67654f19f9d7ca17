package dev.lacuna.formats;

import tools.jackson.core.io.NumberOutput;

/** Doubles as text, quickly and without loss. */
final class Numerals {

    private Numerals() {}

    /** Whether an int holds this bit for bit, which it does not for −0. */
    static boolean isWhole(double value) {
        return Double.doubleToRawLongBits((int) value) == Double.doubleToRawLongBits(value);
    }

    /** The shortest text that reads back as the same double. */
    static String print(double value) {
        return isWhole(value) ? Integer.toString((int) value) : NumberOutput.toString(value, true);
    }
}
