package dev.lacuna.numerics.order;

/** Sorts indices into groups. */
public final class Grouping {

    private Grouping() {}

    /** For each key from 0 to count − 1, the indices that have it, in rising order. */
    public static int[][] byKey(int[] keys, int count) {
        int[] sizes = new int[count];
        for (int key : keys) {
            sizes[key]++;
        }
        int[][] groups = new int[count][];
        for (int key = 0; key < count; key++) {
            groups[key] = new int[sizes[key]];
        }
        for (int index = keys.length - 1; index >= 0; index--) {
            groups[keys[index]][--sizes[keys[index]]] = index;
        }
        return groups;
    }
}
