package dev.lacuna.problem;

import dev.lacuna.linalg.Kronecker;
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
 * @param fields further parts of the answer, which its check sees
 */
public record Completion(
        @Nullable Matrix matrix,
        @Nullable Matrix imaginary,
        @Nullable Matrix points,
        @Nullable Factors factors,
        FieldValues fields) {

    public static final long LARGEST_SPELLED_OUT = 250_000;

    public Completion {
        if (matrix == null
                && points == null
                && factors == null
                && fields.byField().isEmpty()) {
            throw new IllegalArgumentException(
                    "A completion needs a matrix, points, factors or a field that stands for them");
        }
    }

    public Completion(
            @Nullable Matrix matrix, @Nullable Matrix imaginary, @Nullable Matrix points, @Nullable Factors factors) {
        this(matrix, imaginary, points, factors, FieldValues.NONE);
    }

    /** An answer that only a field holds: Kronecker factors. */
    public static <T> Completion of(Field<T> field, T value) {
        return new Completion(null, null, null, null, FieldValues.NONE.with(field, value));
    }

    public <T> Completion with(Field<T> field, T value) {
        return new Completion(matrix, imaginary, points, factors, fields.with(field, value));
    }

    public Completion withoutWitnesses() {
        return new Completion(
                matrix, imaginary, points, factors, fields.only(field -> field.place() != Field.Place.WITNESS));
    }

    public <T> @Nullable T get(Field<T> field) {
        return fields.get(field);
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

        List<Matrix> kronecker = get(CoreFields.KRONECKER);
        if (kronecker != null) {
            return Kronecker.entry(kronecker, row, column);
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

    /** The matrix, points and factors that this holds. */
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
        long[] hash = {0};
        for (Matrix part : parts()) {
            hash[0] = mix(hash[0], part.data());
        }
        fields.forEachArray(values -> hash[0] = mix(hash[0], values));
        return hash[0];
    }

    /** Four chains side by side, since each step of one waits for the last. */
    private static long mix(long seed, double[] values) {
        long first = seed;
        long second = seed + 1;
        long third = seed + 2;
        long fourth = seed + 3;
        int k = 0;
        for (; k + 3 < values.length; k += 4) {
            first = mix(first, values[k]);
            second = mix(second, values[k + 1]);
            third = mix(third, values[k + 2]);
            fourth = mix(fourth, values[k + 3]);
        }
        for (; k < values.length; k++) {
            first = mix(first, values[k]);
        }
        return ((first * 31 + second) * 31 + third) * 31 + fourth;
    }

    private static long mix(long hash, double value) {
        long mixed = (hash ^ Double.doubleToLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L + 1;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        return mixed ^ (mixed >>> 29);
    }
}
