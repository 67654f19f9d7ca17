package dev.lacuna.problem;

import dev.lacuna.problem.InvalidProblemException.Fault;
import dev.lacuna.problem.InvalidProblemException.Kind;
import java.util.ArrayList;
import java.util.List;

/** Gathers what is wrong with a problem, so that one reply can name several faults. */
final class Faults {

    private static final int MOST = 20;
    private static final double LARGEST_PLAIN = 1e15;

    private final List<Fault> found = new ArrayList<>();

    /** Notes a fault, and gives up once there are many. */
    void add(String pointer, String detail) {
        found.add(new Fault(pointer, detail));
        if (found.size() == MOST) {
            throwIfAny();
        }
    }

    /** Notes a field whose value is out of range. */
    void require(boolean condition, String pointer, String range, Number found) {
        if (!condition) {
            String name = pointer.substring(1).replaceAll("/(\\d+)", "[$1]").replace('/', '.');
            add(pointer, name + " must be " + range + ", but is " + show(found.doubleValue()) + ".");
        }
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw new InvalidProblemException(Kind.WRONG, found);
        }
    }

    /** A number as a message shows it. */
    static String show(double value) {
        return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    static String cell(Labels labels, int row, int column) {
        return "row " + labels.row(row) + ", column " + labels.column(column);
    }
}
