package dev.lacuna.families.stochastic.model;

import dev.lacuna.problem.Cells;
import dev.lacuna.problem.stochastic.DecimalSteps;
import dev.lacuna.problem.stochastic.GivenTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What each cell may hold, in the user's units: the given interval, with {@code decimals} narrowed to the nearest
 * numbers that have so few.
 */
public record CellBounds(GivenTable given, @Nullable DecimalSteps grid) {

    public static CellBounds of(GivenTable given) {
        return new CellBounds(given, DecimalSteps.of(given.problem()));
    }

    public double lower(int listed) {
        double least = given.least(listed);
        return grid == null || least == 0 ? least : grid.above(least - allowance(listed));
    }

    public double upper(int listed) {
        double most = given.most(listed);
        return grid == null || most == 0 ? most : grid.below(most + allowance(listed));
    }

    /** The first listed cell that can hold nothing at all, or −1. */
    public int firstEmpty() {
        for (int listed = 0; listed < given.problem().cells().size(); listed++) {
            if (lower(listed) > upper(listed)) {
                return listed;
            }
        }
        return -1;
    }

    /** The flat matrix with each cell on its lower bound, which is the value of one that cannot move. */
    public double[] lowest() {
        Cells cells = given.problem().cells();
        int width = given.problem().columns();
        double[] matrix = new double[given.problem().rows() * width];
        Arrays.fill(matrix, lower(GivenTable.UNLISTED));
        for (int k = 0; k < cells.size(); k++) {
            matrix[cells.row(k) * width + cells.column(k)] = lower(k);
        }
        return matrix;
    }

    /** Moves each listed cell of the flat matrix within its bounds. */
    void clipListed(double[] matrix) {
        Cells cells = given.problem().cells();
        int width = given.problem().columns();
        for (int k = 0; k < cells.size(); k++) {
            int at = cells.row(k) * width + cells.column(k);
            matrix[at] = Math.min(Math.max(matrix[at], lower(k)), upper(k));
        }
    }

    private double allowance(int listed) {
        return listed == GivenTable.UNLISTED ? 0 : DecimalSteps.allowance(given.problem(), listed);
    }
}
