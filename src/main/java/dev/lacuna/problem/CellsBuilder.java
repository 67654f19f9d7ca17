package dev.lacuna.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Gathers cells in any order, and sorts and merges them. */
final class CellsBuilder {

    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[][] numbers = new double[4][16];
    private final BitSet fixed = new BitSet();
    private int size;

    /** NaN stands for a number that is not given. */
    void add(int row, int column, double value, double lower, double upper, double weight, boolean isFixed) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            columns = Arrays.copyOf(columns, 2 * size);
            numbers = Arrays.stream(numbers)
                    .map(old -> Arrays.copyOf(old, 2 * size))
                    .toArray(double[][]::new);
        }
        rows[size] = row;
        columns[size] = column;
        numbers[0][size] = value;
        numbers[1][size] = lower;
        numbers[2][size] = upper;
        numbers[3][size] = weight;
        fixed.set(size++, isFixed);
    }

    Cells build(boolean symmetric) {
        long[] keys = IntStream.range(0, size)
                .mapToLong(k -> symmetric && rows[k] > columns[k]
                        ? (long) columns[k] << 32 | rows[k]
                        : (long) rows[k] << 32 | columns[k])
                .toArray();
        long[] sorted = Arrays.stream(keys).sorted().distinct().toArray();
        double[] defaults = {Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1};
        double[][] merged = new double[4][sorted.length];
        BitSet mergedFixed = new BitSet();
        for (int field = 0; field < 4; field++) {
            Arrays.fill(merged[field], defaults[field]);
        }
        for (int k = 0; k < size; k++) {
            int at = Arrays.binarySearch(sorted, keys[k]);
            for (int field = 0; field < 4; field++) {
                if (!Double.isNaN(numbers[field][k])) {
                    merged[field][at] = numbers[field][k];
                }
            }
            mergedFixed.set(at, mergedFixed.get(at) || fixed.get(k));
        }
        return new Cells(
                Arrays.stream(sorted).mapToInt(key -> (int) (key >> 32)).toArray(),
                Arrays.stream(sorted).mapToInt(key -> (int) key).toArray(),
                merged[0],
                merged[1],
                merged[2],
                merged[3],
                mergedFixed);
    }
}
