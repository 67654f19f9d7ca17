package dev.lacuna.problem;

import dev.lacuna.problem.InvalidProblemException.Fault;
import dev.lacuna.problem.InvalidProblemException.Kind;
import java.util.ArrayList;
import java.util.List;

/** Gathers what is wrong with a problem, so that one reply can name several faults. */
public final class Faults {

    private static final int MOST = 20;
    private static final double LARGEST_PLAIN = 1e15;

    private final List<Fault> found = new ArrayList<>();

    /** Notes a fault, and gives up once there are many. */
    public void add(String pointer, String detail) {
        found.add(new Fault(pointer, detail));
        if (found.size() == MOST) {
            throwIfAny();
        }
    }

    /** Notes a field whose value is out of range. */
    public void require(boolean condition, String pointer, String range, Number found) {
        if (!condition) {
            add(pointer, name(pointer) + " must be " + range + ", but is " + show(found.doubleValue()) + ".");
        }
    }

    /** A pointer as a message names it: {@code entries[3].row}. */
    public static String name(String pointer) {
        return pointer.substring(1).replaceAll("/(\\d+)", "[$1]").replace('/', '.');
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new InvalidProblemException(Kind.WRONG, found);
        }
    }

    /** A number as a message shows it. */
    public static String show(double value) {
        return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public static String cell(Labels labels, int row, int column) {
        return "row " + labels.row(row) + ", column " + labels.column(column);
    }
}
