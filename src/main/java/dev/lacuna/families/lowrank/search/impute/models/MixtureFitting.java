package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.families.lowrank.search.impute.folds.RowShares;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.problem.lowrank.fit.Gaussian;
import dev.lacuna.problem.lowrank.fit.GaussianConditional;
import dev.lacuna.problem.lowrank.fit.Mixture;
import dev.lacuna.problem.lowrank.fit.RowLanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expectation–maximisation for one Gaussian, or a mixture of them, on rows with gaps. */
final class MixtureFitting {

    /** A row is weighed only against so many components: those whose centres lay nearest at the start. */
    private static final int NEAREST = 3;

    /** A row adds nothing to a component that has less than this share of it. */
    private static final double LEAST_SHARE = 0.02;

    /** Rows for one component. */
    private record Batch(int component, RowLanes lanes) {}

    /** Work on a batch that the conditional has been given, with the rows' log-likelihoods. */
    private interface BatchWork {
        void on(Batch batch, GaussianConditional conditional, double[] likelihoods);
    }

    private final RowLanes.Rows rows;
    private final int width;
    private final LinearAlgebra algebra;
    private List<Gaussian> components;
    private Matrix covariance;
    private int[][] candidates;

    /** Starts from one Gaussian. */
    MixtureFitting(RowLanes.Rows rows, Gaussian start, LinearAlgebra algebra) {
        this.rows = rows;
        this.algebra = algebra;
        width = start.mean().length;
        components = List.of(start);
        covariance = Matrix.identity(width);
        candidates = new int[rows.size()][];
        Arrays.fill(candidates, new int[] {0});
    }

    /** The Gaussian of unrelated standard variables. */
    static Gaussian standard(int width) {
        return new Gaussian(
                new double[width],
                IntStream.range(0, width).mapToObj(Matrix.identity(width)::row).toList(),
                0);
    }

    Mixture mixture() {
        return new Mixture(components);
    }

    /** The first component's covariance. */
    Matrix covariance() {
        return covariance;
    }

    /** One step, with each covariance shrunk by so many made-up rows that have the covariance {@code prior}. */
    void step(Matrix prior, double priorRows) {
        maximise(expect(components.size() == 1 ? firstOnly() : responsibilities()), prior, priorRows);
    }

    /** Splits the one Gaussian into at most this many, by k-means on the rows as it completes them. */
    void split(int count, Matrix prior, double priorRows, SplittableRandom random) {
        double[][] completed = new double[rows.size()][];
        condition(batches(firstOnly()), share -> (batch, conditional, likelihoods) -> {
            for (int lane = 0; lane < likelihoods.length; lane++) {
                double[] row = new double[width];
                conditional.writeDeviations(lane, 1, row, 0);
                completed[batch.lanes().indices()[lane]] = row;
            }
        });
        candidates = RowClusters.nearest(completed, count, NEAREST, random);
        components = Collections.nCopies(count, components.get(0));
        maximise(expect(firstOnly()), prior, priorRows);
    }

    /** Each row belongs wholly to its first candidate. Row i's weight for its k-th is at NEAREST · i + k. */
    private double[] firstOnly() {
        double[] weights = new double[NEAREST * rows.size()];
        for (int at = 0; at < weights.length; at += NEAREST) {
            weights[at] = 1;
        }
        return weights;
    }

    /** Each row is shared among its candidates, by how likely they make it. */
    private double[] responsibilities() {
        double[] weights = new double[NEAREST * rows.size()];
        Arrays.fill(weights, 1);
        condition(batches(weights), share -> (batch, conditional, likelihoods) -> {
            for (int lane = 0; lane < likelihoods.length; lane++) {
                weights[place(batch, lane)] = likelihoods[lane];
            }
        });
        RowShares.forEach(rows.size(), (share, from, to) -> {
            for (int i = from; i < to; i++) {
                normalise(weights, NEAREST * i, NEAREST * i + candidates[i].length);
            }
        });
        return weights;
    }

    private static void normalise(double[] weights, int from, int to) {
        double best = Double.NEGATIVE_INFINITY;
        for (int k = from; k < to; k++) {
            best = Math.max(best, weights[k]);
        }
        double total = 0;
        for (int k = from; k < to; k++) {
            double weight = Math.exp(weights[k] - best);
            weights[k] = weight < LEAST_SHARE ? 0 : weight;
            total += weights[k];
        }
        for (int k = from; k < to; k++) {
            weights[k] /= total;
        }
    }

    private GaussianMoments[] expect(double[] weights) {
        List<Batch> batches = batches(weights);
        int mostLanes =
                batches.stream().mapToInt(batch -> batch.lanes().size()).max().orElse(0);
        List<Map<Integer, GaussianMoments>> shares = Stream.<Map<Integer, GaussianMoments>>generate(HashMap::new)
                .limit(RowShares.count(rows.size()))
                .toList();
        condition(batches, share -> {
            double[] work = new double[mostLanes * width];
            return (batch, conditional, likelihoods) -> {
                double[] own = new double[likelihoods.length];
                Arrays.setAll(own, lane -> weights[place(batch, lane)]);
                shares.get(share)
                        .computeIfAbsent(batch.component(), this::noMoments)
                        .add(own, conditional, work);
            };
        });
        GaussianMoments[] moments = new GaussianMoments[components.size()];
        Arrays.setAll(moments, this::noMoments);
        shares.forEach(share -> share.forEach((component, part) -> moments[component].absorb(part)));
        return moments;
    }

    private GaussianMoments noMoments(int component) {
        return new GaussianMoments(components.get(component).mean(), algebra);
    }

    /** For each component, the rows that have some weight in it. */
    private List<Batch> batches(double[] weights) {
        IntStream.Builder[] members = new IntStream.Builder[components.size()];
        Arrays.setAll(members, c -> IntStream.builder());
        for (int i = 0; i < rows.size(); i++) {
            for (int k = 0; k < candidates[i].length; k++) {
                if (weights[NEAREST * i + k] > 0) {
                    members[candidates[i][k]].add(i);
                }
            }
        }
        List<Batch> batches = new ArrayList<>();
        for (int c = 0; c < members.length; c++) {
            for (RowLanes lanes : rows.batches(members[c].build().toArray())) {
                batches.add(new Batch(c, lanes));
            }
        }
        return batches;
    }

    /** Conditions each batch's component on its rows, and hands the result to the work of its share. */
    private void condition(List<Batch> batches, IntFunction<BatchWork> workOfShare) {
        int shares = Math.min(batches.size(), RowShares.count(rows.size()));
        RowShares.forEach(batches.size(), shares, (share, from, to) -> {
            List<Batch> own = batches.subList(from, to);
            GaussianConditional conditional = new GaussianConditional(
                    width, own.stream().map(Batch::lanes).toList());
            BatchWork work = workOfShare.apply(share);
            for (Batch batch : own) {
                conditional.load(batch.lanes());
                work.on(batch, conditional, conditional.condition(components.get(batch.component())));
            }
        });
    }

    /** Where the weights have that of a lane's row in the batch's component. */
    private int place(Batch batch, int lane) {
        int row = batch.lanes().indices()[lane];
        int k = 0;
        while (candidates[row][k] != batch.component()) {
            k++;
        }
        return NEAREST * row + k;
    }

    /** A component that no row is left in is dropped. */
    private void maximise(GaussianMoments[] moments, Matrix prior, double priorRows) {
        int[] kept = IntStream.range(0, moments.length)
                .filter(c -> moments[c].count() > 0)
                .toArray();
        Gaussian[] next = new Gaussian[kept.length];
        Parallel.forEach(kept.length, k -> {
            Matrix shrunk = moments[kept[k]].covariance(prior, priorRows);
            next[k] = moments[kept[k]].gaussian(shrunk, rows.size());
            if (k == 0) {
                covariance = shrunk;
            }
        });
        if (kept.length < moments.length) {
            Arrays.setAll(
                    candidates,
                    i -> Arrays.stream(candidates[i])
                            .map(c -> Arrays.binarySearch(kept, c))
                            .filter(c -> c >= 0)
                            .toArray());
        }
        components = List.of(next);
    }
}
