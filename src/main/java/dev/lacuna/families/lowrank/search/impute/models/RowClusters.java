package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.families.lowrank.search.impute.folds.RowShares;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.order.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A few steps of k-means from random rows, which is where a mixture starts. */
final class RowClusters {

    private static final int STEPS = 2;

    private RowClusters() {}

    /** For each row, the {@code wanted} nearest of {@code count} centres, from the nearest on. */
    static int[][] nearest(double[][] rows, int count, int wanted, SplittableRandom random) {
        double[][] centres = random.ints(count, 0, rows.length)
                .mapToObj(i -> rows[i].clone())
                .toArray(double[][]::new);
        for (int step = 0; step < STEPS; step++) {
            recentre(rows, assign(rows, centres, 1), centres);
        }
        return assign(rows, centres, Math.min(wanted, count));
    }

    private static int[][] assign(double[][] rows, double[][] centres, int wanted) {
        double[] squares = Arrays.stream(centres)
                .mapToDouble(centre -> Vectors.dot(centre, centre))
                .toArray();
        int[][] nearest = new int[rows.length][];
        RowShares.forEach(rows.length, (share, from, to) -> {
            for (int i = from; i < to; i++) {
                nearest[i] = nearestTo(rows[i], centres, squares, wanted);
            }
        });
        return nearest;
    }

    private static int[] nearestTo(double[] row, double[][] centres, double[] squares, int wanted) {
        double[] closeness = new double[centres.length];
        for (int c = 0; c < centres.length; c++) {
            closeness[c] = 2 * Vectors.dot(row, centres[c]) - squares[c];
        }
        int[] nearest = new int[wanted];
        for (int k = 0; k < wanted; k++) {
            nearest[k] = Ranking.largest(closeness);
            closeness[nearest[k]] = Double.NEGATIVE_INFINITY;
        }
        return nearest;
    }

    /** A centre that no row is nearest to stays where it is. */
    private static void recentre(double[][] rows, int[][] nearest, double[][] centres) {
        int[] counts = new int[centres.length];
        for (int i = 0; i < rows.length; i++) {
            int c = nearest[i][0];
            counts[c]++;
            Vectors.scale(1 - 1.0 / counts[c], centres[c]);
            Vectors.addScaled(1.0 / counts[c], rows[i], centres[c]);
        }
    }
}
