package dev.lacuna.formats;

import dev.lacuna.problem.Named;

/** The mark before a number's decimals. The other of the two may group its thousands. */
enum DecimalMark implements Named {
    POINT,
    COMMA;

    char symbol() {
        return this == POINT ? '.' : ',';
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
