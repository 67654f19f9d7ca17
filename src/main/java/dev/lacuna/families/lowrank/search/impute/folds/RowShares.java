package dev.lacuna.families.lowrank.search.impute.folds;

import dev.lacuna.linalg.Parallel;

/** Splits rows among the idle cores. The split depends on their number alone, so sums come out the same everywhere. */
public final class RowShares {

    private static final int MOST = 4;

    private static final int LEAST_ROWS = 64;

    /** Work on the rows from {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface Work {
        void run(int share, int from, int to);
    }

    private RowShares() {}

    public static int count(int rows) {
        return Math.max(1, Math.min(MOST, rows / LEAST_ROWS));
    }

    public static void forEach(int rows, Work work) {
        forEach(rows, count(rows), work);
    }

    public static void forEach(int rows, int shares, Work work) {
        Parallel.forEach(
                shares, k -> work.run(k, (int) ((long) rows * k / shares), (int) ((long) rows * (k + 1) / shares)));
    }
}
