package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.families.Context;
import dev.lacuna.families.lowrank.search.impute.folds.Contender;
import dev.lacuna.families.lowrank.search.impute.folds.RowFolds;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.lowrank.fit.RowModel;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Fits factor models of growing rank, each for as long as its held-out error falls, and keeps the best. */
public final class FactorSearch {

    private static final String STAGE = "variational-bayes";

    /** The ranks tried are 4, 12, 28 and so on. */
    private static final int FIRST_RANK = 4;

    private static final int SWEEPS_A_LOOK = 4;
    private static final int LEAST_LOOKS = 3;
    private static final int MOST_LOOKS = 25;
    private static final int FINAL_SWEEPS = 6;

    /** More sweeps, and a higher rank, must each cut the error by this share to be followed by yet more. */
    private static final double SWEEP_PROGRESS = 5e-4;

    private static final double RANK_PROGRESS = 3e-3;

    /** An error this small is the rounding of an exact table. */
    private static final double EXACT = 1e-6;

    /** The fittings of the first folds at one rank, as they were when they guessed best. */
    private record Trial(int rank, FactorFitting first, RowModel.Guesses heldOut, double error) {}

    private final RowFolds folds;
    private final boolean shared;
    private final Context context;
    private final Driver driver;
    private final BooleanSupplier abandoned;

    public FactorSearch(RowFolds folds, boolean shared, Context context) {
        this.folds = folds;
        this.shared = shared;
        this.context = context;
        driver = context.driver();
        Driver clock = driver.child(0);
        abandoned = clock::interrupted;
        driver.begin(STAGE);
    }

    /** The best model of at most this rank, fitted again with the held-out rows. */
    public Contender best(int largestRank) {
        Trial best = trial(Math.min(FIRST_RANK, largestRank), MOST_LOOKS);
        boolean gaining = true;
        while (gaining && best.rank() < largestRank && best.error() > EXACT && driver.proceed()) {
            Trial next = trial(Math.min(2 * best.rank() + FIRST_RANK, largestRank), MOST_LOOKS);
            gaining = next.error() < (1 - RANK_PROGRESS) * best.error();
            best = next.error() < best.error() ? next : best;
        }
        FactorFitting whole = new FactorFitting(folds.rows, best.first());
        sweep(List.of(whole), FINAL_SWEEPS, best.error());
        return new Contender(List.of(whole.model()), best.heldOut());
    }

    /** The held-out guesses of a small model after a few sweeps, which is enough to compare two scalings by. */
    public double[] roughGuesses() {
        return trial(2, 2).heldOut().means();
    }

    private Trial trial(int rank, int looks) {
        List<FactorFitting> fittings = IntStream.range(0, folds.count())
                .mapToObj(fold ->
                        new FactorFitting(folds.training(fold), folds.width, rank, shared, context.random(rank)))
                .toList();
        Trial best = look(rank, fittings, Double.NaN);
        for (int look = 1; look < looks && best.error() > EXACT && driver.proceed(); look++) {
            Trial next = look(rank, fittings, best.error());
            boolean gaining = next.error() < (1 - SWEEP_PROGRESS) * best.error();
            best = next.error() < best.error() ? next : best;
            if (!gaining && look + 1 >= LEAST_LOOKS) {
                break;
            }
        }
        return best;
    }

    private Trial look(int rank, List<FactorFitting> fittings, double lastError) {
        sweep(fittings, SWEEPS_A_LOOK, lastError);
        RowModel.Guesses heldOut =
                folds.predict(fittings.stream().map(FactorFitting::model).toList());
        return new Trial(rank, new FactorFitting(List.of(), fittings.get(0)), heldOut, folds.error(heldOut.means()));
    }

    private void sweep(List<FactorFitting> fittings, int sweeps, double lastError) {
        for (int taken = 0; taken < sweeps && driver.proceed(); taken++) {
            Parallel.forEach(fittings.size(), k -> fittings.get(k).sweep(abandoned));
            driver.step(lastError);
        }
    }
}
