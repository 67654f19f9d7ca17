package dev.lacuna.families.stochastic.polish;

import dev.lacuna.families.stochastic.model.HeavyCells;
import dev.lacuna.families.stochastic.model.SeedTable;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.krylov.ConjugateGradients;
import dev.lacuna.problem.stochastic.GivenTable;
import dev.lacuna.problem.stochastic.Side;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * The table rᵢPᵢⱼsⱼ − Nᵢⱼ / (rᵢsⱼ) for given column factors s, with the row factors r that make its rows right. Whatever
 * s is, no table with the same sums has less cross-entropy, so it only remains to make the columns right: by a
 * {@link #sweep} of RAS, or by a {@link #newtonStep} on log s. A line whose total is not known keeps the factor 1.
 */
public final class ScaledTable {

    /** The damping is this share of the error, which keeps a step below some ten in the logarithms. */
    private static final double DAMPING = 0.1;

    private static final double LEAST_DAMPING = 1e-14;
    private static final double LEAST_KEPT = 1e-8;
    private static final double LOOSEST_SOLVE = 0.1;
    private static final int MOST_PRODUCTS = 1000;

    /** A heavy cell is this many times an even one, so no more than one cell in so many can be heavy. */
    private static final double HEAVY = 6;

    /** A sketch is wrong by about this share, so a closer solve would gain nothing. */
    private static final double SKETCHED_SOLVE = 0.03;

    private static final int MOST_SKETCHED_PRODUCTS = 30;

    private final GivenTable given;
    private final SeedTable seed;
    private final double[] r;
    private final double[] s;
    private final double[] inverse;

    /** For each row, its total less its sum; and the sum of its cells' sizes. */
    private final double[] rowShortfalls;

    private final double[] rowMasses;

    /** Pᵀr and Nᵀ(1 / r). */
    private final double[][] gathered;

    private final double[] shortfalls;
    private final double[] masses;
    private final double error;

    public ScaledTable(GivenTable given, SeedTable seed, double[] columnFactors) {
        this.given = given;
        this.seed = seed;
        s = columnFactors;
        inverse = Arrays.stream(s).map(factor -> 1 / factor).toArray();
        double[] rowNeeds = seed.needs(Side.ROWS);
        r = new double[rowNeeds.length];
        rowShortfalls = new double[r.length];
        rowMasses = new double[r.length];
        gathered = seed.pass(s, inverse, (row, pair) -> {
            r[row] = factor(pair[0], pair[1], rowNeeds[row], 1);
            rowShortfalls[row] = shortfall(rowNeeds[row], r[row] * pair[0] - pair[1] / r[row]);
            rowMasses[row] = r[row] * pair[0] + pair[1] / r[row];
            pair[0] = r[row];
            pair[1] = 1 / r[row];
        });
        double[] needs = seed.needs(Side.COLUMNS);
        shortfalls = new double[s.length];
        masses = new double[s.length];
        for (int j = 0; j < s.length; j++) {
            shortfalls[j] = shortfall(needs[j], s[j] * gathered[0][j] - gathered[1][j] / s[j]);
            masses[j] = Double.isNaN(needs[j]) ? 0 : s[j] * gathered[0][j] + gathered[1][j] / s[j];
        }
        error = Math.max(error(rowShortfalls, given.sizes(Side.ROWS)), error(shortfalls, given.sizes(Side.COLUMNS)));
    }

    public double[] factors(Side side) {
        return side == Side.ROWS ? r : s;
    }

    /** The largest error of a sum, as a share of its line's size. NaN once a factor has overflowed. */
    public double error() {
        return error;
    }

    /** The largest error of a sum. */
    public double miss() {
        return Math.max(Vectors.maxAbs(rowShortfalls), Vectors.maxAbs(shortfalls));
    }

    /** Scales each column to its total, and then the rows again. */
    public ScaledTable sweep() {
        double[] needs = seed.needs(Side.COLUMNS);
        double[] next = new double[s.length];
        Arrays.setAll(next, j -> factor(gathered[0][j], gathered[1][j], needs[j], s[j]));
        return new ScaledTable(given, seed, next);
    }

    /**
     * The share of a change to each column's sum that is kept once the rows have been made right again. It is small where
     * one cell all but fills its row and its column, as is usual in tables of flows, and RAS is slow for that reason.
     */
    public double[] keptShares() {
        return kept(seed.squares(overRootMasses(false), overRootMasses(true), s, inverse));
    }

    private double[] kept(double[] squares) {
        double[] shares = new double[s.length];
        Arrays.setAll(shares, j -> masses[j] > 0 ? Math.max(LEAST_KEPT, 1 - squares[j] / masses[j]) : 1);
        return shares;
    }

    /** Each row's factor, or else its reciprocal, over the root of its mass. */
    private double[] overRootMasses(boolean reciprocal) {
        double[] weights = new double[r.length];
        Arrays.setAll(weights, i -> answers(i) ? (reciprocal ? 1 / r[i] : r[i]) / Math.sqrt(rowMasses[i]) : 0);
        return weights;
    }

    /** The cells that are many times what their lines would give them in a table of even cells. */
    public HeavyCells heavyCells() {
        double limit = HEAVY / Math.sqrt((double) r.length * s.length);
        double[] a = new double[s.length];
        double[] b = new double[s.length];
        Arrays.setAll(a, j -> masses[j] > 0 ? s[j] / Math.sqrt(masses[j]) / limit : 0);
        Arrays.setAll(b, j -> masses[j] > 0 ? inverse[j] / Math.sqrt(masses[j]) / limit : 0);
        return seed.above(overRootMasses(false), overRootMasses(true), a, b);
    }

    /**
     * The change in log s of a damped Newton step, by conjugate gradients. Each of their products costs one sweep, but
     * blocks that hardly touch, which hold RAS up for thousands of sweeps, take a few products each.
     *
     * @param kept the {@link #keptShares} of this table or of one near it
     * @param goal the error that is enough
     */
    public double[] newtonStep(double[] kept, double goal, BooleanSupplier interrupted) {
        double capped = Math.min(1, error);
        double reduction = Math.min(LOOSEST_SOLVE, Math.max(Math.sqrt(capped), LOOSEST_SOLVE * goal / capped));
        return solver(this::undone, kept, interrupted).solve(shortfalls, reduction, MOST_PRODUCTS);
    }

    /** The same step for a {@link TableSketch}, which reads no cells but the heavy ones. */
    public double[] sketchedStep(HeavyCells heavy, BooleanSupplier interrupted) {
        double[] weights = new double[r.length];
        Arrays.setAll(weights, row -> answers(row) ? 1 / rowMasses[row] : 0);
        TableSketch sketch = new TableSketch(heavy, r, s, rowMasses, weights, masses);
        return solver(sketch::undone, kept(sketch.squares()), interrupted)
                .solve(shortfalls, SKETCHED_SOLVE, MOST_SKETCHED_PRODUCTS);
    }

    /** Solves for how the columns' sums answer a change in log s, of which making the rows right undoes a part. */
    private ConjugateGradients solver(UnaryOperator<double[]> undone, double[] kept, BooleanSupplier interrupted) {
        double damping = Math.max(LEAST_DAMPING, DAMPING * Math.min(1, error()));
        UnaryOperator<double[]> response = step -> {
            double[] image = undone.apply(step);
            for (int j = 0; j < image.length; j++) {
                image[j] = (1 + damping) * masses[j] * step[j] - image[j];
            }
            return image;
        };
        UnaryOperator<double[]> jacobi = residual -> {
            double[] scaled = new double[s.length];
            for (int j = 0; j < scaled.length; j++) {
                scaled[j] = masses[j] > 0 ? residual[j] / masses[j] / (kept[j] + damping) : 0;
            }
            return scaled;
        };
        return new ConjugateGradients(response, jacobi, interrupted);
    }

    /** The table so far along a step. */
    public ScaledTable along(double[] step, double length) {
        double[] next = new double[s.length];
        Arrays.setAll(next, j -> s[j] * Math.exp(length * step[j]));
        return new ScaledTable(given, seed, next);
    }

    /** The derivative of the concave dual along a step. */
    public double slope(double[] step) {
        return Vectors.dot(step, shortfalls);
    }

    /** What making the rows right again takes off each column's sum, after this change in log s. */
    private double[] undone(double[] step) {
        double[] a = new double[s.length];
        double[] b = new double[s.length];
        Arrays.setAll(a, j -> s[j] * step[j]);
        Arrays.setAll(b, j -> inverse[j] * step[j]);
        double[][] sums = seed.pass(a, b, (row, pair) -> {
            double mean = answers(row) ? (r[row] * pair[0] + pair[1] / r[row]) / rowMasses[row] : 0;
            pair[0] = mean * r[row];
            pair[1] = mean / r[row];
        });
        double[] undone = new double[s.length];
        Arrays.setAll(undone, j -> s[j] * sums[0][j] + inverse[j] * sums[1][j]);
        return undone;
    }

    private boolean answers(int row) {
        return rowMasses[row] > 0 && !Double.isNaN(seed.needs(Side.ROWS)[row]);
    }

    /** The t above 0 with t · positive − negative / t = need, or the fallback where there is none. */
    private static double factor(double positive, double negative, double need, double fallback) {
        double root = negative == 0 ? Math.abs(need) : Math.hypot(need, 2 * Math.sqrt(positive) * Math.sqrt(negative));
        double factor = need >= 0 ? (need + root) / (2 * positive) : 2 * negative / (root - need);
        return factor > 0 && Double.isFinite(factor) ? factor : fallback;
    }

    private static double shortfall(double need, double sum) {
        return Double.isNaN(need) ? 0 : need - sum;
    }

    private static double error(double[] shortfalls, double[] sizes) {
        double worst = 0;
        for (int line = 0; line < sizes.length; line++) {
            worst = shortfalls[line] == 0 ? worst : Math.max(worst, Math.abs(shortfalls[line]) / sizes[line]);
        }
        return worst;
    }
}
