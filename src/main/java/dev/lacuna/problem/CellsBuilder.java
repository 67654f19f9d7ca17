package dev.lacuna.problem;

import dev.lacuna.problem.EntryList.Part;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Merges the matrix and the entries into sorted cells in one pass. Bounds on one cell all hold, so they are
 * intersected; values and weights must agree, unless they are repeated measurements.
 */
final class CellsBuilder {

    private final Constraint constraint;
    private final boolean folded;
    private final Axes axes;
    private final DenseRows matrix;
    private final EntryList entries;
    private final Faults faults;
    private final Rounding rounding;

    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private final double @Nullable [] lowers;
    private final double @Nullable [] uppers;
    private double @Nullable [] weights;
    private final BitSet fixed = new BitSet();
    private int size;
    private double largest = Double.NaN;

    /** Whether the newest cell's value came from above the diagonal, from below it, or from both. */
    private boolean fromAbove;

    private boolean fromBelow;

    /** Null unless differing values of a pair are measurements of it. */
    private final @Nullable RepeatsBuilder repeats;

    /** Whether the newest cell's values differ, and the weight that an entry without a value gave it. */
    private boolean measuredAgain;

    private double pairWeight;
    private InvalidProblemException.@Nullable Fault wrongMeasurement;

    CellsBuilder(
            Constraint constraint,
            Axes axes,
            DenseRows matrix,
            EntryList entries,
            Faults faults,
            Rounding rounding,
            @Nullable RepeatsBuilder repeats) {
        this.repeats = repeats;
        this.constraint = constraint;
        this.folded = constraint.symmetric();
        this.axes = axes;
        this.matrix = matrix;
        this.entries = entries;
        this.faults = faults;
        this.rounding = rounding;
        int capacity =
                (int) Math.min((long) matrix.known(folded) + entries.size(), (long) axes.rows() * axes.columns());
        rows = new int[capacity];
        columns = new int[capacity];
        values = new double[capacity];
        lowers = entries.anyHas(Part.LOWER) ? filled(capacity, Double.NEGATIVE_INFINITY) : null;
        uppers = entries.anyHas(Part.UPPER) ? filled(capacity, Double.POSITIVE_INFINITY) : null;
        weights = entries.anyHas(Part.WEIGHT) ? filled(capacity, Double.NaN) : null;
    }

    Cells build() {
        int[] order = entries.order(folded, axes.rows(), axes.columns());
        int next = 0;
        for (int i = 0; i < matrix.count(); i++) {
            for (int j = folded ? i : 0; j < axes.columns(); j++) {
                addFromMatrix(i, j);
                while (next < order.length && rowOf(order[next]) == i && columnOf(order[next]) == j) {
                    addEntry(order[next++]);
                }
            }
        }
        while (next < order.length) {
            addEntry(order[next++]);
        }
        close();
        for (int k = 0; weights != null && k < size; k++) {
            weights[k] = Double.isNaN(weights[k]) ? 1 : weights[k];
        }
        return size == rows.length
                ? new Cells(rows, columns, values, lowers, uppers, weights, fixed)
                : new Cells(
                        Arrays.copyOf(rows, size),
                        Arrays.copyOf(columns, size),
                        Arrays.copyOf(values, size),
                        trim(lowers),
                        trim(uppers),
                        trim(weights),
                        fixed);
    }

    private void addFromMatrix(int i, int j) {
        double above = matrix.get(i, j);
        double below = folded && i != j ? matrix.get(j, i) : Double.NaN;
        if (Double.isNaN(above) && Double.isNaN(below)) {
            return;
        }
        open(i, j);
        fromAbove = !Double.isNaN(above);
        fromBelow = !Double.isNaN(below);
        values[size - 1] = fromAbove ? settled(i, j, above) : below;
        observe(above, Double.NaN, "/matrix/", i, j);
        observe(below, Double.NaN, "/matrix/", j, i);
        if (fromAbove && fromBelow && above != below && !average(below) && !measuredAgain()) {
            faults.add("/matrix/" + j + "/" + i, asymmetry(j, i, below, above));
        }
    }

    private void addEntry(int k) {
        if (entries.isBare(k)) {
            return;
        }
        int i = rowOf(k);
        int j = columnOf(k);
        if (size == 0 || rows[size - 1] != i || columns[size - 1] != j) {
            open(i, j);
        }
        int cell = size - 1;
        observe(entries.get(Part.VALUE, k), entries.get(Part.WEIGHT, k), "/entries/", k, -1);
        if (!Double.isNaN(entries.get(Part.VALUE, k))) {
            addValue(k, settled(i, j, entries.get(Part.VALUE, k)));
        }
        if (lowers != null && entries.get(Part.LOWER, k) > lowers[cell]) {
            lowers[cell] = entries.get(Part.LOWER, k);
        }
        if (uppers != null && entries.get(Part.UPPER, k) < uppers[cell]) {
            uppers[cell] = entries.get(Part.UPPER, k);
        }
        double weight = entries.get(Part.WEIGHT, k);
        if (weights != null && !Double.isNaN(weight)) {
            boolean ownValue = !Double.isNaN(entries.get(Part.VALUE, k));
            if (!Double.isNaN(weights[cell]) && weights[cell] != weight && !(ownValue && measuredAgain())) {
                contradiction(k, Part.WEIGHT, weights[cell]);
            }
            weights[cell] = weight;
        }
        if (entries.isFixed(k)) {
            fixed.set(cell);
        }
    }

    private void addValue(int k, double value) {
        boolean below = folded && entries.row(k) > entries.column(k);
        double earlier = values[size - 1];
        if (Double.isNaN(earlier)) {
            values[size - 1] = value;
        } else if (value != earlier) {
            boolean repeated = below ? fromBelow : fromAbove;
            if (!repeated && !average(value) && !measuredAgain()) {
                faults.add("/entries/" + k + "/value", asymmetry(entries.row(k), entries.column(k), value, earlier));
            } else if (repeated && value != matrix.get(entries.row(k), entries.column(k)) && !measuredAgain()) {
                contradiction(k, Part.VALUE, earlier);
            }
        }
        fromBelow |= below;
        fromAbove |= !below;
    }

    /** Notes a measurement of the newest cell. A mean would hide a wrong one, so each is judged here. */
    private void observe(double value, double weight, String field, int first, int second) {
        if (repeats == null) {
            return;
        }
        if (Double.isNaN(value)) {
            pairWeight = Double.isNaN(weight) ? pairWeight : weight;
            return;
        }
        repeats.add(value, weight);
        if (wrongMeasurement == null && (value < 0 || weight <= 0)) {
            String part = value < 0 ? "value" : "weight";
            wrongMeasurement = new InvalidProblemException.Fault(
                    field + first + "/" + (second < 0 ? part : second),
                    "The " + part + " " + Faults.show(value < 0 ? value : weight) + " at "
                            + axes.cell(rows[size - 1], columns[size - 1])
                            + (value < 0 ? " is negative, which no distance is." : " must be above 0.")
                            + " Leave that measurement out.");
        }
    }

    /** Whether the newest cell may have been measured again, which this then notes. */
    private boolean measuredAgain() {
        measuredAgain = repeats != null && repeats.count() > 1 && rows[size - 1] != columns[size - 1];
        return measuredAgain;
    }

    /** Ends the newest cell: one that was measured again takes the mean of its observations. */
    private void close() {
        if (repeats == null) {
            return;
        }
        int cell = size - 1;
        if (measuredAgain) {
            if (wrongMeasurement != null) {
                faults.add(wrongMeasurement.pointer(), wrongMeasurement.detail());
            } else if (fixed.get(cell)) {
                faults.add(
                        "/entries",
                        "The cell at " + axes.cell(rows[cell], columns[cell])
                                + " is fixed, but has different values. Keep one, or let it move.");
            }
            double[] pooled = repeats.keep(rows[cell], columns[cell], pairWeight);
            weights = weights == null ? filled(rows.length, Double.NaN) : weights;
            values[cell] = pooled[0];
            weights[cell] = pooled[1];
        }
        repeats.drop();
        measuredAgain = false;
        pairWeight = 1;
        wrongMeasurement = null;
    }

    private void open(int i, int j) {
        close();
        rows[size] = i;
        columns[size] = j;
        values[size++] = Double.NaN;
        fromAbove = false;
        fromBelow = false;
    }

    /** Averages the newest cell with its mirror, if rounding explains their difference. */
    private boolean average(double mirror) {
        int i = rows[size - 1];
        int j = columns[size - 1];
        boolean explained = Rounding.explains(values[size - 1], mirror, scale(i, j));
        if (explained) {
            values[size - 1] = rounding.average(i, j, values[size - 1], mirror);
        }
        return explained;
    }

    /** A value as it is given, unless it misses by rounding the diagonal that the kind implies. */
    private double settled(int i, int j, double value) {
        if (i != j || !constraint.impliesDiagonal()) {
            return value;
        }
        double implied = constraint == Constraint.CORRELATION ? 1 : 0;
        if (value == implied || !Rounding.explains(value, implied, implied == 1 ? 1 : largest())) {
            return value;
        }
        rounding.roundedDiagonal(i);
        return implied;
    }

    /** The size against which a cell near 0 was rounded: for a covariance, that of its two variances. */
    private double scale(int i, int j) {
        if (constraint == Constraint.CORRELATION) {
            return 1;
        }
        double variances = Math.sqrt(Math.abs(matrix.get(i, i))) * Math.sqrt(Math.abs(matrix.get(j, j)));
        return constraint == Constraint.PSD && variances > 0 ? variances : Rounding.TOLERANCE * largest();
    }

    private double largest() {
        if (Double.isNaN(largest)) {
            largest = matrix.largest();
            for (int k = 0; k < entries.size(); k++) {
                double magnitude = Math.abs(entries.get(Part.VALUE, k));
                largest = magnitude > largest ? magnitude : largest;
            }
        }
        return largest;
    }

    private String asymmetry(int row, int column, double value, double mirror) {
        return repeatAdvice() + "A " + constraint.id() + " matrix is symmetric, but " + axes.cell(row, column)
                + " holds "
                + Faults.show(value) + " and its mirror holds " + Faults.show(mirror)
                + ". Make them agree, or leave one "
                + (value == 0 || mirror == 0 ? "unknown: 0 is a value." : "unknown.");
    }

    private void contradiction(int k, Part part, double earlier) {
        faults.add(
                "/entries/" + k + "/" + part.id(),
                (part == Part.VALUE ? repeatAdvice() : "") + "The " + part.id() + " of "
                        + axes.cell(entries.row(k), entries.column(k)) + " is given as both " + Faults.show(earlier)
                        + " and " + Faults.show(entries.get(part, k)) + ". Keep one.");
    }

    private String repeatAdvice() {
        return constraint == Constraint.DISTANCE && repeats == null
                ? "Repeated measurements need objective nearest. "
                : "";
    }

    private int rowOf(int k) {
        return folded ? Math.min(entries.row(k), entries.column(k)) : entries.row(k);
    }

    private int columnOf(int k) {
        return folded ? Math.max(entries.row(k), entries.column(k)) : entries.column(k);
    }

    private double @Nullable [] trim(double @Nullable [] numbers) {
        return numbers == null ? null : Arrays.copyOf(numbers, size);
    }

    private static double[] filled(int length, double value) {
        double[] numbers = new double[length];
        Arrays.fill(numbers, value);
        return numbers;
    }
}
