package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An answer or an iterate: a matrix, or the points or factors that stand for it, or both. A result leaves the matrix
 * out only above {@link #LARGEST_SPELLED_OUT} cells; an iterate may always.
 *
 * @param points one row for each point
 */
public record Completion(
        @Nullable Matrix matrix,
        @Nullable Matrix imaginary,
        @Nullable Matrix points,
        @Nullable Factors factors) {

    public static final long LARGEST_SPELLED_OUT = 250_000;

    public Completion {
        if (matrix == null && points == null && factors == null) {
            throw new IllegalArgumentException("A completion needs a matrix, points or factors");
        }
    }

    public static Completion ofMatrix(Matrix matrix) {
        return new Completion(matrix, null, null, null);
    }

    public static Completion ofPoints(Matrix points) {
        return new Completion(null, null, points, null);
    }

    public static Completion ofFactors(Factors factors) {
        return new Completion(null, null, null, factors);
    }

    /**
     * One cell of the real part: from the matrix where there is one, and else from what stands for it.
     *
     * @param squared whether the distance between two points is wanted as its square
     */
    public double value(int row, int column, boolean squared) {
        if (matrix != null) {
            return matrix.get(row, column);
        }
        if (factors != null) {
            int rank = factors.left().columns();
            return Vectors.dot(
                    factors.left().data(), row * rank, factors.right().data(), column * rank, rank);
        }
        Matrix positions = Objects.requireNonNull(points);
        double sum = 0;
        for (int axis = 0; axis < positions.columns(); axis++) {
            double gap = positions.get(row, axis) - positions.get(column, axis);
            sum += gap * gap;
        }
        return squared ? sum : Math.sqrt(sum);
    }

    /** Every array of numbers that this holds. */
    public List<Matrix> parts() {
        List<Matrix> parts = new ArrayList<>(3);
        for (Matrix part : new @Nullable Matrix[] {matrix, imaginary, points}) {
            if (part != null) {
                parts.add(part);
            }
        }
        if (factors != null) {
            parts.add(factors.left());
            parts.add(factors.right());
        }
        return parts;
    }

    public boolean isFinite() {
        for (Matrix part : parts()) {
            if (!Vectors.isFinite(part.data())) {
                return false;
            }
        }
        return true;
    }

    /** A 64-bit hash of every number, in which 0 and −0 are alike. */
    public long fingerprint() {
        long hash = 0;
        for (Matrix part : parts()) {
            for (double value : part.data()) {
                hash = (hash ^ Double.doubleToLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L + 1;
                hash = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
                hash ^= hash >>> 29;
            }
        }
        return hash;
    }
}
