package dev.lacuna.problem;

/** A problem's shape and labels, once they are known to agree. */
record Axes(int rows, int columns, Labels labels) {

    String cell(int row, int column) {
        return Faults.cell(labels, row, column);
    }
}
