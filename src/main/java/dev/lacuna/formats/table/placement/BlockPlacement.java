package dev.lacuna.formats.table.placement;

import dev.lacuna.problem.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the rows and columns of a table's block of values go in the matrix.
 *
 * @param rowAt for each row of the block, its row in the matrix
 */
public record BlockPlacement(int rows, int columns, int[] rowAt, int[] columnAt, Labels labels) {

    public static BlockPlacement asWritten(int rows, int columns, Labels labels) {
        return new BlockPlacement(rows, columns, from(0, rows), from(0, columns), labels);
    }

    /** A block that lies below the diagonal of a larger matrix, or above it. */
    public static BlockPlacement offDiagonal(int order, double[][] block, boolean lower, List<String> labels) {
        int columns = block[0].length;
        return new BlockPlacement(
                order,
                order,
                from(lower ? order - block.length : 0, block.length),
                from(lower ? 0 : order - columns, columns),
                new Labels(labels, labels));
    }

    /** The matrix. It takes over the block's rows, so that a large table is not held twice. */
    public List<double[]> apply(double[][] block) {
        boolean inPlace = Arrays.equals(columnAt, from(0, columns));
        double[][] matrix = new double[rows][];
        for (int i = 0; i < block.length; i++) {
            matrix[rowAt[i]] = inPlace ? block[i] : spread(block[i]);
            block[i] = matrix[rowAt[i]];
        }
        return Arrays.stream(matrix)
                .map(row -> row != null ? row : spread(new double[0]))
                .toList();
    }

    private double[] spread(double[] values) {
        double[] row = new double[columns];
        Arrays.fill(row, Double.NaN);
        for (int j = 0; j < values.length; j++) {
            row[columnAt[j]] = values[j];
        }
        return row;
    }

    private static int[] from(int first, int count) {
        return IntStream.range(first, first + count).toArray();
    }
}
