package dev.lacuna.sets;

/**
 * The coordinates of a flat array in groups, as the cells of a table fall into rows or into columns. Line k is
 * {@code members[starts[k]]} up to, but without, {@code members[starts[k + 1]]}.
 */
public record Lines(int[] starts, int[] members) {

    /** Groups the coordinates by the line, from 0 to count − 1, that each belongs to. */
    public static Lines of(int[] lineOf, int count) {
        int[] starts = new int[count + 1];
        for (int line : lineOf) {
            starts[line + 1]++;
        }
        for (int k = 0; k < count; k++) {
            starts[k + 1] += starts[k];
        }
        int[] next = starts.clone();
        int[] members = new int[lineOf.length];
        for (int i = 0; i < lineOf.length; i++) {
            members[next[lineOf[i]]++] = i;
        }
        return new Lines(starts, members);
    }

    public int count() {
        return starts.length - 1;
    }

    public int length(int line) {
        return starts[line + 1] - starts[line];
    }

    /** The k-th coordinate of a line. */
    public int member(int line, int k) {
        return members[starts[line] + k];
    }

    public double sum(int line, double[] x) {
        double sum = 0;
        for (int at = starts[line]; at < starts[line + 1]; at++) {
            sum += x[members[at]];
        }
        return sum;
    }
}
