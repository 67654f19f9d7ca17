package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.families.lowrank.search.impute.folds.RowShares;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PackedCholesky;
import dev.lacuna.problem.lowrank.fit.FactorModel;
import dev.lacuna.problem.lowrank.fit.FactorPosterior;
import dev.lacuna.problem.lowrank.fit.KnownRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Variational Bayes for a {@link FactorModel}. A sweep finds each row's factors and adds their moments to its columns,
 * solves for each column's loadings and noise, and learns both priors again. Those shrink the factors that the data do
 * not support, so there is no penalty to choose. Nothing is kept for a row, and a sweep costs cells · rank².
 */
final class FactorFitting {

    /** A column's noise is drawn towards that of all by this many made-up cells. */
    private static final double NOISE_CELLS = 4;

    /** Columns on one scale have much the same noise. */
    private static final double SHARED_NOISE_CELLS = 100;

    private static final double LEAST_NOISE = 1e-10;

    /** The noise starts this low, so that a weak factor finds its direction before the prior judges it. */
    private static final double FIRST_NOISE = 0.1;

    /** The precision of a bias of which nothing is assumed. */
    private static final double VAGUE = 1e-2;

    private static final long CELLS_A_SHARE = 20;

    /** The priors and the noise stay as they began for this many sweeps. */
    private static final int WARM_SWEEPS = 2;

    private final List<KnownRow> rows;
    private final int width;
    private final int rank;
    private final boolean shared;
    private final int shareCount;
    private FactorModel model;
    private FactorModel.Prior columnPrior;
    private int sweeps;

    /** Starts from random loadings; on a shared scale, with a first factor that is the row's bias. */
    FactorFitting(List<KnownRow> rows, int width, int rank, boolean shared, SplittableRandom random) {
        this.rows = rows;
        this.width = width;
        this.rank = rank;
        this.shared = shared;
        shareCount = shareCount(rows, width);
        double size = Math.sqrt(1.0 / rank);
        List<double[]> loadings = new ArrayList<>();
        List<double[]> moments = new ArrayList<>();
        for (int j = 0; j < width; j++) {
            double[] loading = random.doubles(rank + 1, -size, size).toArray();
            loading[0] = shared ? 1 : loading[0];
            loading[rank] = 0;
            loadings.add(loading);
            moments.add(new double[PackedCholesky.length(rank + 1)]);
            PackedCholesky.addOuter(1, loading, rank + 1, moments.get(j));
        }
        double[] noise = new double[width];
        Arrays.fill(noise, FIRST_NOISE);
        model = new FactorModel(loadings, moments, noise, isotropic(rank, 1));
        columnPrior = isotropic(rank + 1, rank);
        columnPrior.intercept()[0] = shared ? 1 : 0;
    }

    /** Goes on from another fitting, on other rows. */
    FactorFitting(List<KnownRow> rows, FactorFitting from) {
        this.rows = rows;
        width = from.width;
        rank = from.rank;
        shared = from.shared;
        shareCount = shareCount(rows, width);
        model = from.model;
        columnPrior = from.columnPrior;
        sweeps = from.sweeps;
    }

    /** Each share has its own sums for every column, so it needs many cells in each to be worth that. */
    private static int shareCount(List<KnownRow> rows, int width) {
        long cells = rows.stream().mapToLong(KnownRow::size).sum();
        return (int) Math.max(1, Math.min(RowShares.count(rows.size()), cells / (CELLS_A_SHARE * width)));
    }

    private static FactorModel.Prior isotropic(int order, double precision) {
        double[] packed = new double[PackedCholesky.length(order)];
        for (int a = 0; a < order; a++) {
            packed[PackedCholesky.length(a) + a] = precision;
        }
        return new FactorModel.Prior(new double[order], new double[order], packed, 0);
    }

    FactorModel model() {
        return model;
    }

    /** What the rows tell each column: Σ E[uuᵀ], Σ x · u and Σ x² over its cells. */
    private final class Sums {
        final double[][] moments = new double[width][PackedCholesky.length(rank + 1)];
        final double[][] products = new double[width][rank + 1];
        final double[] squares = new double[width];
        final PriorSums prior = new PriorSums(rank);

        void add(KnownRow row, FactorPosterior posterior) {
            double[] factors = posterior.condition(row);
            double[] moment = posterior.covariance();
            PackedCholesky.addOuter(1, factors, rank + 1, moment);
            prior.add(factors, moment, row.size());
            for (int k = 0; k < row.size(); k++) {
                int j = row.columns()[k];
                double value = row.values()[k];
                Vectors.addScaled(1, moment, moments[j]);
                Vectors.addScaled(value, factors, products[j]);
                squares[j] += value * value;
            }
        }

        void absorb(Sums other) {
            prior.absorb(other.prior);
            Vectors.addScaled(1, other.squares, squares);
            for (int j = 0; j < width; j++) {
                Vectors.addScaled(1, other.moments[j], moments[j]);
                Vectors.addScaled(1, other.products[j], products[j]);
            }
        }
    }

    /** One sweep, unless {@code abandoned} cuts it short, which leaves the model as it was. */
    void sweep(BooleanSupplier abandoned) {
        Sums[] shares = new Sums[shareCount];
        RowShares.forEach(rows.size(), shareCount, (share, from, to) -> {
            shares[share] = new Sums();
            FactorPosterior posterior = model.predictor();
            for (int i = from; i < to && (i % 256 != 0 || !abandoned.getAsBoolean()); i++) {
                shares[share].add(rows.get(i), posterior);
            }
        });
        if (!abandoned.getAsBoolean()) {
            Arrays.stream(shares).skip(1).forEach(shares[0]::absorb);
            solveColumns(shares[0]);
        }
    }

    private void solveColumns(Sums sums) {
        double[][] loadings = new double[width][];
        double[][] moments = new double[width][];
        double[] misfits = new double[width];
        int[] counts = new int[width];
        Arrays.setAll(counts, j -> (int) Math.round(sums.moments[j][sums.moments[j].length - 1]));
        RowShares.forEach(width, (share, from, to) -> {
            double[] work = new double[rank + 1];
            for (int j = from; j < to; j++) {
                loadings[j] = columnPrior.pull(counts[j]);
                moments[j] = columnPrior.precision().clone();
                Vectors.addScaled(1 / model.noise()[j], sums.products[j], loadings[j]);
                Vectors.addScaled(1 / model.noise()[j], sums.moments[j], moments[j]);
                PackedCholesky.factor(moments[j], 0, rank + 1);
                PackedCholesky.solve(moments[j], 0, rank + 1, loadings[j], 0);
                PackedCholesky.invert(moments[j], rank + 1, work);
                PackedCholesky.addOuter(1, loadings[j], rank + 1, moments[j]);
                misfits[j] = Math.max(
                        0,
                        sums.squares[j]
                                - 2 * Vectors.dot(loadings[j], sums.products[j])
                                + traceOfProduct(moments[j], sums.moments[j]));
            }
        });
        if (++sweeps <= WARM_SWEEPS) {
            model = new FactorModel(List.of(loadings), List.of(moments), model.noise(), model.rowPrior());
            return;
        }
        model = new FactorModel(List.of(loadings), List.of(moments), noise(misfits, counts), sums.prior.prior(shared));
        PriorSums columns = new PriorSums(shared ? rank + 1 : rank);
        IntStream.range(0, width)
                .filter(j -> counts[j] > 0)
                .forEach(j -> columns.add(loadings[j], moments[j], counts[j]));
        columnPrior = shared ? columns.prior(true) : withVagueBias(columns.prior(false));
    }

    /** Each column was centred on its own cells, so the small biases that are left say nothing of one another. */
    private FactorModel.Prior withVagueBias(FactorModel.Prior prior) {
        double[] precision = Arrays.copyOf(prior.precision(), PackedCholesky.length(rank + 1));
        precision[precision.length - 1] = VAGUE;
        return new FactorModel.Prior(Arrays.copyOf(prior.intercept(), rank + 1), new double[rank + 1], precision, 0);
    }

    private double[] noise(double[] misfits, int[] counts) {
        double pooled = Arrays.stream(misfits).sum()
                / Arrays.stream(counts).asLongStream().sum();
        double cells = shared ? SHARED_NOISE_CELLS : NOISE_CELLS;
        double[] noise = new double[width];
        Arrays.setAll(noise, j -> Math.max(LEAST_NOISE, (misfits[j] + cells * pooled) / (counts[j] + cells)));
        return noise;
    }

    private double traceOfProduct(double[] a, double[] b) {
        double trace = 2 * Vectors.dot(a, b);
        for (int k = 0; k <= rank; k++) {
            int diagonal = PackedCholesky.length(k) + k;
            trace -= a[diagonal] * b[diagonal];
        }
        return trace;
    }
}
