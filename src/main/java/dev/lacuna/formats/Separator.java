package dev.lacuna.formats;

import dev.lacuna.problem.Named;

/** What stands between the cells of a line, in the order of preference where several fit. */
enum Separator implements Named {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    PIPE('|'),

    /** Any run of spaces and tabs. */
    SPACE(' ');

    private final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }

    char symbol() {
        return symbol;
    }
}
