package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.families.lowrank.search.impute.folds.Contender;
import dev.lacuna.families.lowrank.search.impute.folds.RowFolds;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.lowrank.fit.Mixture;
import dev.lacuna.problem.lowrank.fit.RowLanes;
import dev.lacuna.problem.lowrank.fit.RowModel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a Gaussian to the rows, with its covariance shrunk as far as the held-out cells ask, and then mixtures. */
public final class GaussianSearch {

    private static final String STAGE = "gaussian";
    private static final String MIXTURE_STAGE = "mixtures";

    /** The shrinkage, as a number of made-up rows of unrelated variables, falls by this factor at a time. */
    private static final double PATH_STEP = 3;

    private static final double LEAST_PRIOR_ROWS = 1e-7;
    private static final int STEPS_A_SHRINKAGE = 3;
    private static final int MIXTURE_STEPS = 4;

    /** From so many rows the first clusters are nearly right, and half of those steps fill the gaps as well as all. */
    private static final int MANY_ROWS = 2000;

    /** The path ends once the typical error falls by less than this share. */
    private static final double PROGRESS = 2e-3;

    /** The Gaussians of the folds at one shrinkage. */
    private record Level(
            double priorRows, List<Mixture> gaussians, List<Matrix> covariances, RowModel.Guesses heldOut) {}

    private final RowFolds folds;
    private final List<RowLanes.Rows> training;
    private final Driver driver;
    private final LinearAlgebra algebra;
    private final Matrix unrelated;
    private final Level best;
    private final Level sharpest;

    /** Follows the path of shrinkages. */
    public GaussianSearch(RowFolds folds, Driver driver, LinearAlgebra algebra) {
        this.folds = folds;
        this.driver = driver;
        this.algebra = algebra;
        unrelated = Matrix.identity(folds.width);
        driver.begin(STAGE);
        training = IntStream.range(0, folds.count())
                .mapToObj(fold -> RowLanes.Rows.of(folds.training(fold), folds.width))
                .toList();
        List<MixtureFitting> fittings = training.stream()
                .map(rows -> new MixtureFitting(rows, MixtureFitting.standard(folds.width), algebra))
                .toList();
        Level leastError = level(fittings, Math.max(folds.width, 9));
        Level leastTypical = leastError;
        boolean gaining = true;
        while (gaining && leastTypical.priorRows() > LEAST_PRIOR_ROWS && driver.proceed()) {
            Level next = level(fittings, leastTypical.priorRows() / PATH_STEP);
            double share = folds.typicalError(next.heldOut().means())
                    / folds.typicalError(leastTypical.heldOut().means());
            double errorShare = error(next) / error(leastError);
            gaining = Math.min(share, errorShare) < 1 - PROGRESS;
            leastError = errorShare < 1 ? next : leastError;
            leastTypical = Math.min(share, errorShare) < 1 ? next : leastTypical;
        }
        best = leastError;
        sharpest = leastTypical;
    }

    private double error(Level level) {
        return folds.error(level.heldOut().means());
    }

    private Level level(List<MixtureFitting> fittings, double priorRows) {
        run(fittings, STEPS_A_SHRINKAGE, fold -> fittings.get(fold).step(unrelated, priorRows));
        List<Mixture> gaussians = fittings.stream().map(MixtureFitting::mixture).toList();
        return new Level(
                priorRows,
                gaussians,
                fittings.stream().map(MixtureFitting::covariance).toList(),
                folds.predict(gaussians));
    }

    private void run(List<MixtureFitting> fittings, int steps, IntConsumer step) {
        for (int taken = 0; taken < steps && driver.proceed(); taken++) {
            Parallel.forEach(fittings.size(), step);
            driver.step(Double.NaN);
        }
    }

    /** The Gaussian that misses least in all; and if it is another, the one that serves the well-predicted columns. */
    public List<Contender> gaussians() {
        return (best.priorRows() == sharpest.priorRows() ? Stream.of(best) : Stream.of(best, sharpest))
                .map(this::onAllRows)
                .toList();
    }

    private Contender onAllRows(Level level) {
        MixtureFitting fitting = new MixtureFitting(
                RowLanes.Rows.of(folds.rows, folds.width),
                level.gaussians().get(0).components().get(0),
                algebra);
        run(List.of(fitting), STEPS_A_SHRINKAGE, fold -> fitting.step(unrelated, level.priorRows()));
        return new Contender(List.of(fitting.mixture()), level.heldOut());
    }

    /** The best Gaussian of each fold, which has not seen that fold's rows. */
    public List<Mixture> foldGaussians() {
        return best.gaussians();
    }

    /** A mixture for each fold, each from its own random start, with covariances shrunk towards the one Gaussian's. */
    public Contender mixtures(int components, double priorRows, double narrowing, SplittableRandom random) {
        driver.begin(MIXTURE_STAGE);
        List<MixtureFitting> fittings = IntStream.range(0, folds.count())
                .mapToObj(fold -> new MixtureFitting(
                        training.get(fold),
                        best.gaussians().get(fold).components().get(0),
                        algebra))
                .toList();
        List<Matrix> priors = best.covariances().stream().map(Matrix::copy).toList();
        priors.forEach(prior -> Vectors.scale(narrowing, prior.data()));
        List<SplittableRandom> streams =
                random.splits(folds.count()).map(SplittableRandom.class::cast).toList();
        run(fittings, 1, fold -> fittings.get(fold).split(components, priors.get(fold), priorRows, streams.get(fold)));
        int steps = folds.rows.size() < MANY_ROWS ? MIXTURE_STEPS : MIXTURE_STEPS / 2;
        run(fittings, steps, fold -> fittings.get(fold).step(priors.get(fold), priorRows));
        List<Mixture> mixtures = fittings.stream().map(MixtureFitting::mixture).toList();
        return new Contender(mixtures, folds.predict(mixtures));
    }
}
