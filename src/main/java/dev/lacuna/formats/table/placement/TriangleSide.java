package dev.lacuna.formats.table.placement;

import dev.lacuna.formats.text.Numerals;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The side of its own diagonal on which a block of values lies. */
public enum TriangleSide {
    LOWER,
    UPPER,

    /** Both sides, or neither. */
    NONE;

    private static final double ROUNDING = 1e-5;

    /** An upper triangle is judged from the block's right edge, since it may have an empty first column. */
    public static TriangleSide of(double[][] block) {
        int spare = Math.max(0, block[0].length - block.length);
        boolean lower = true;
        boolean upper = true;
        for (int i = 0; i < block.length && (lower || upper); i++) {
            for (int j = 0; j < block[i].length; j++) {
                lower &= j <= i || Double.isNaN(block[i][j]);
                upper &= j >= i + spare || Double.isNaN(block[i][j]);
            }
        }
        return lower == upper ? NONE : lower ? LOWER : UPPER;
    }

    /** Whether the triangle's longest diagonal is not the matrix's own, which the kind implies and the file left out. */
    public boolean omitsDiagonal(double[][] block, Constraint constraint) {
        if (this == NONE || !constraint.impliesDiagonal()) {
            return false;
        }
        int spare = this == UPPER ? block[0].length - block.length : 0;
        double[] edge = IntStream.range(0, block.length)
                .mapToDouble(i -> block[i][i + spare])
                .filter(value -> !Double.isNaN(value))
                .toArray();
        double implied = constraint == Constraint.CORRELATION ? 1 : 0;
        double scale = constraint == Constraint.CORRELATION
                ? 1
                : Arrays.stream(block)
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        long matches = Arrays.stream(edge)
                .filter(value -> Math.abs(value - implied) <= ROUNDING * scale)
                .count();
        if (matches == edge.length) {
            return false;
        }
        boolean plausible = constraint == Constraint.DISTANCE
                || (Arrays.stream(edge).allMatch(value -> Math.abs(value) < 1)
                        && Arrays.stream(edge).anyMatch(value -> value != 0));
        if (matches == 0 && plausible) {
            return true;
        }
        throw InvalidProblemException.wrong(
                "/matrix",
                "The table is one triangle, but its edge is not all " + Numerals.print(implied)
                        + ", so it may or may not include the diagonal. Set size=" + block.length
                        + " if it does, or size="
                        + (block.length + 1) + " if it does not.");
    }
}
