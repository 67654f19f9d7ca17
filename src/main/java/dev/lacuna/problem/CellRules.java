package dev.lacuna.problem;

import dev.lacuna.problem.EntryList.Part;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * What each cell must satisfy by itself. A value that the kind rules out, such as a correlation of 2, is not refused
 * here: {@code nearest} repairs it, and otherwise the job ends infeasible.
 */
final class CellRules {

    private final Problem problem;
    private final Cells cells;
    private final DenseRows matrix;
    private final EntryList entries;
    private final Faults faults;

    CellRules(Problem problem, DenseRows matrix, EntryList entries, Faults faults) {
        this.problem = problem;
        this.cells = problem.cells();
        this.matrix = matrix;
        this.entries = entries;
        this.faults = faults;
    }

    void check() {
        boolean valuesOnly = entries.size() == 0;
        for (int k = 0; k < cells.size(); k++) {
            if (cells.hasValue(k)) {
                checkValue(k);
            }
            if (!valuesOnly) {
                checkBounds(k);
                checkWeight(k);
            }
        }
    }

    private void checkValue(int k) {
        double value = cells.value(k);
        Integer decimals = problem.decimals();
        if (Double.isInfinite(value)) {
            refuse(k, Part.VALUE, value, "is not finite. Give a finite number, or leave the cell unknown.");
        } else if (value < 0 && problem.constraint() == Constraint.DISTANCE) {
            refuse(
                    k,
                    Part.VALUE,
                    value,
                    "is negative, which no distance is. If it marks a gap, leave the cell unknown.");
        } else if (Math.abs(value) != 1 && problem.constraint().hadamard()) {
            refuse(
                    k,
                    Part.VALUE,
                    value,
                    "must be 1 or -1 in a Hadamard matrix. If it marks a gap, leave the cell unknown.");
        } else if (decimals != null && problem.least(k) == problem.most(k) && !hasAtMost(problem.least(k), decimals)) {
            refuse(
                    k,
                    Part.VALUE,
                    value,
                    "may not move, but has more than the " + decimals
                            + " decimals asked for. Round it, raise decimals, or let it move.");
        }
    }

    private void checkBounds(int k) {
        double lower = cells.lower(k);
        double upper = cells.upper(k);
        if (lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY) {
            return;
        }
        Part part = lower == Double.NEGATIVE_INFINITY ? Part.UPPER : Part.LOWER;
        double bound = part == Part.UPPER ? upper : lower;
        if (problem.constraint().hadamard()) {
            refuse(k, part, bound, "has no use in a Hadamard matrix. Give a value of 1 or -1.");
        } else if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            refuse(k, part, bound, "leaves no finite value. Give finite bounds.");
        } else if (lower > upper) {
            refuse(k, Part.LOWER, lower, "is above its upper bound, " + Faults.show(upper) + ". Correct one of them.");
        } else if (bound < 0 && problem.constraint() == Constraint.DISTANCE) {
            refuse(k, part, bound, "is negative, which no distance is. Give 0 or more.");
        } else if (problem.least(k) > problem.most(k)) {
            boolean low = cells.value(k) < lower;
            refuse(
                    k,
                    low ? Part.LOWER : Part.UPPER,
                    low ? lower : upper,
                    "rules out its value, "
                            + Faults.show(cells.value(k))
                            + ", which may not move that far. Correct one, or let the value move"
                            + " with objective nearest.");
        }
    }

    private void checkWeight(int k) {
        double weight = cells.weight(k);
        if (!(weight > 0 && Double.isFinite(weight))) {
            refuse(k, Part.WEIGHT, weight, "must be above 0. For a cell that should not count, leave its value out.");
        } else if (weight != 1 && problem.objective() != Objective.NEAREST) {
            refuse(
                    k,
                    Part.WEIGHT,
                    weight,
                    "counts only under objective nearest. Ask for that, or leave the weight out.");
        } else if (weight != 1 && !cells.hasValue(k)) {
            refuse(k, Part.WEIGHT, weight, "has no value to weigh. Give the cell a value.");
        } else if (cells.isFixed(k) && !cells.hasValue(k)) {
            int entry = 0;
            while (!(entries.isFixed(entry) && speaksOf(entry, k))) {
                entry++;
            }
            faults.add(
                    "/entries/" + entry + "/fixed",
                    "The cell at " + name(k) + " is fixed, but has no value. Give it one.");
        }
    }

    private static boolean hasAtMost(double value, int decimals) {
        double unit = Math.pow(10, decimals);
        return Math.rint(value * unit) / unit == value
                || BigDecimal.valueOf(value)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .doubleValue()
                        == value;
    }

    private void refuse(int k, Part part, double number, String complaint) {
        String subject = part == Part.LOWER || part == Part.UPPER ? part.id() + " bound" : part.id();
        faults.add(
                pointer(k, part, number),
                "The " + subject + " " + Faults.show(number) + " at " + name(k) + " " + complaint);
    }

    private String name(int k) {
        return Faults.cell(problem.labels(), cells.row(k), cells.column(k));
    }

    /** Searches for where a number was given, which is slow but happens for a few faults only. */
    private String pointer(int k, Part part, double number) {
        for (int entry = 0; entry < entries.size(); entry++) {
            double given = entries.get(part, entry);
            if (speaksOf(entry, k) && (given == number || (part == Part.VALUE && !Double.isNaN(given)))) {
                return "/entries/" + entry + "/" + part.id();
            }
        }
        int row = cells.row(k);
        int column = cells.column(k);
        return "/matrix/" + (Double.isNaN(matrix.get(row, column)) ? column + "/" + row : row + "/" + column);
    }

    private boolean speaksOf(int entry, int k) {
        int row = entries.row(entry);
        int column = entries.column(entry);
        return (row == cells.row(k) && column == cells.column(k))
                || (problem.constraint().symmetric() && column == cells.row(k) && row == cells.column(k));
    }
}
