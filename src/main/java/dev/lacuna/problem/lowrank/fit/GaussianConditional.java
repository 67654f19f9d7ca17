package dev.lacuna.problem.lowrank.fit;

import java.util.Arrays;
import java.util.List;

/**
 * A Gaussian given the known cells of each row in some {@link RowLanes}. With 0 in a row's gaps m and d = x − μ, the gaps
 * have the mean −K_mm⁻¹(Kd)_m and the covariance K_mm⁻¹. So a row costs one product with K and one Cholesky factor of the
 * order of its gaps. The arrays that it returns run over the lanes, and the next rows or Gaussian overwrite them.
 */
public final class GaussianConditional {

    private final int width;
    private final double[][] values;
    private final double[][] deviations;
    private final double[][] pull;
    private final LaneCholesky factor;

    /** The variable of each row's a-th gap, and what is expected there. */
    private final int[][] gaps;

    private final double[][] expected;

    /** How many rows have an a-th gap. */
    private int[] active = new int[0];

    private int lanes;
    private double[][] precision = new double[0][];

    /** Work space for any of these batches. */
    public GaussianConditional(int width, List<RowLanes> batches) {
        this.width = width;
        int capacity = batches.stream().mapToInt(RowLanes::size).max().orElse(0);
        int mostGaps = batches.stream().mapToInt(RowLanes::mostGaps).max().orElse(0);
        values = new double[width][capacity];
        deviations = new double[width][capacity];
        pull = new double[width][capacity];
        gaps = new int[mostGaps][capacity];
        expected = new double[mostGaps][capacity];
        factor = new LaneCholesky(capacity);
    }

    /** Takes these rows, on which any number of Gaussians may then be conditioned in turn. */
    public void load(RowLanes batch) {
        lanes = batch.size();
        active = new int[batch.mostGaps()];
        for (int j = 0; j < width; j++) {
            loadValues(batch, j);
        }
        for (int a = 0; a < active.length; a++) {
            active[a] = loadGaps(batch, a);
        }
        factor.resize(active);
    }

    private void loadValues(RowLanes batch, int variable) {
        double[] from = batch.rows().values();
        double[] to = values[variable];
        int[] rows = batch.indices();
        for (int lane = 0; lane < rows.length; lane++) {
            to[lane] = from[rows[lane] * width + variable];
        }
    }

    private int loadGaps(RowLanes batch, int a) {
        RowLanes.Rows rows = batch.rows();
        int lane = 0;
        for (; lane < lanes && rows.gapCount(batch.indices()[lane]) > a; lane++) {
            gaps[a][lane] = rows.gaps()[rows.firstGaps()[batch.indices()[lane]] + a];
        }
        return lane;
    }

    /** Returns a new array with each row's log(share · density of its known cells), less a constant. */
    public double[] condition(Gaussian gaussian) {
        precision = gaussian.precision().toArray(double[][]::new);
        for (int j = 0; j < width; j++) {
            shift(values[j], -gaussian.mean()[j], deviations[j], lanes);
        }
        double[] squares = new double[lanes];
        for (int j = 0; j < width; j++) {
            combine(precision[j], pull[j]);
            LaneCholesky.addProduct(squares, 1, deviations[j], pull[j], lanes);
        }
        for (int a = 0; a < active.length; a++) {
            for (int b = 0; b <= a; b++) {
                gather(gaps[a], gaps[b], factor.entry(a, b), active[a]);
            }
            gatherPull(gaps[a], expected[a], active[a]);
        }
        factor.factor();
        factor.forward(expected);
        for (int a = 0; a < active.length; a++) {
            LaneCholesky.addProduct(squares, -1, expected[a], expected[a], active[a]);
        }
        factor.backward(expected);
        factor.addLogDeterminants(squares);
        for (int lane = 0; lane < lanes; lane++) {
            squares[lane] = gaussian.logWeight() - squares[lane] / 2;
        }
        return squares;
    }

    /** One row of K times the deviations. Four terms at a time save most of the stores. */
    private void combine(double[] multiples, double[] sum) {
        Arrays.fill(sum, 0, lanes, 0);
        int k = 0;
        for (; k + 3 < width; k += 4) {
            addFour(multiples, k, deviations, sum, lanes);
        }
        for (; k < width; k++) {
            addOne(multiples[k], deviations[k], sum, lanes);
        }
    }

    private static void addFour(double[] multiples, int k, double[][] terms, double[] sum, int lanes) {
        double[] t0 = terms[k];
        double[] t1 = terms[k + 1];
        double[] t2 = terms[k + 2];
        double[] t3 = terms[k + 3];
        double m0 = multiples[k];
        double m1 = multiples[k + 1];
        double m2 = multiples[k + 2];
        double m3 = multiples[k + 3];
        for (int lane = 0; lane < lanes; lane++) {
            sum[lane] += m0 * t0[lane] + m1 * t1[lane] + m2 * t2[lane] + m3 * t3[lane];
        }
    }

    private static void addOne(double multiple, double[] term, double[] sum, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            sum[lane] += multiple * term[lane];
        }
    }

    private static void shift(double[] from, double by, double[] to, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            to[lane] = from[lane] + by;
        }
    }

    private void gather(int[] rows, int[] columns, double[] out, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = precision[rows[lane]][columns[lane]];
        }
    }

    private void gatherPull(int[] variables, double[] out, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = -pull[variables[lane]][lane];
        }
    }

    /** A variable's value in each row that knows it. */
    double[] values(int variable) {
        return values[variable];
    }

    /** The most gaps that a row has. */
    public int mostGaps() {
        return active.length;
    }

    /** The number of rows that have an a-th gap. They are the first. */
    public int having(int a) {
        return active[a];
    }

    /** The variable of each row's a-th gap. */
    public int[] gap(int a) {
        return gaps[a];
    }

    /** What is expected in that gap. */
    double[] expected(int a) {
        return expected[a];
    }

    /** Writes one completed row, less the mean, times a factor. */
    public void writeDeviations(int lane, double multiple, double[] out, int at) {
        for (int j = 0; j < width; j++) {
            out[at + j] = multiple * deviations[j][lane];
        }
        for (int a = 0; a < active.length && lane < active[a]; a++) {
            out[at + gaps[a][lane]] += multiple * expected[a][lane];
        }
    }

    /** Works out the {@link #gapCovariance}. That uses up the factors, so it is the last thing to ask. */
    public void invert() {
        factor.invert();
    }

    /** The covariance of each row's a-th gap with its b-th, which is not a later one. */
    public double[] gapCovariance(int a, int b) {
        return factor.entry(a, b);
    }

    /**
     * Each variable given the others, which means something in the rows that know it. With S = K_oo − K_om · K_mm⁻¹ · K_mo,
     * the inverse covariance of the known cells, cell j misses its guess by (Sd)ⱼ / Sⱼⱼ, with the variance 1 / Sⱼⱼ.
     */
    RowModel.Guesses[] leaveOneOut() {
        double[][] reduced = new double[active.length][lanes];
        RowModel.Guesses[] byVariable = new RowModel.Guesses[width];
        Arrays.setAll(byVariable, j -> leaveOut(j, reduced));
        return byVariable;
    }

    private RowModel.Guesses leaveOut(int j, double[][] reduced) {
        double[] line = precision[j];
        double[] misses = Arrays.copyOf(pull[j], lanes);
        double[] diagonal = new double[lanes];
        Arrays.fill(diagonal, line[j]);
        for (int a = 0; a < active.length; a++) {
            pick(line, gaps[a], reduced[a], active[a]);
            LaneCholesky.addProduct(misses, 1, reduced[a], expected[a], active[a]);
        }
        factor.forward(reduced);
        for (int a = 0; a < active.length; a++) {
            LaneCholesky.addProduct(diagonal, -1, reduced[a], reduced[a], active[a]);
        }
        RowModel.Guesses guesses = new RowModel.Guesses(misses, diagonal);
        double least = Math.ulp(line[j]);
        for (int lane = 0; lane < lanes; lane++) {
            guesses.variances()[lane] = 1 / Math.max(diagonal[lane], least);
            guesses.means()[lane] = values[j][lane] - misses[lane] * guesses.variances()[lane];
        }
        return guesses;
    }

    private static void pick(double[] line, int[] columns, double[] out, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = line[columns[lane]];
        }
    }
}
