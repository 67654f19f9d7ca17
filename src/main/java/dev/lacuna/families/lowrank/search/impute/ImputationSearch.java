package dev.lacuna.families.lowrank.search.impute;

import dev.lacuna.families.Context;
import dev.lacuna.families.lowrank.model.ColumnStatistics;
import dev.lacuna.families.lowrank.model.ImputationPlan;
import dev.lacuna.families.lowrank.search.impute.folds.Contender;
import dev.lacuna.families.lowrank.search.impute.folds.RowFolds;
import dev.lacuna.families.lowrank.search.impute.folds.Stacking;
import dev.lacuna.families.lowrank.search.impute.models.FactorSearch;
import dev.lacuna.families.lowrank.search.impute.models.ForestSearch;
import dev.lacuna.families.lowrank.search.impute.models.GaussianSearch;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.lowrank.fit.ColumnScales;
import dev.lacuna.problem.lowrank.fit.FactorModel;
import dev.lacuna.problem.lowrank.fit.Forest;
import dev.lacuna.problem.lowrank.fit.Mixture;
import dev.lacuna.problem.lowrank.fit.RowModel;
import dev.lacuna.problem.lowrank.fit.TableFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits the models that suit a table, and blends them by how they guess the held-out cells. */
public final class ImputationSearch {

    /** The components of each mixture, the made-up rows of each for each variable, and how narrow those rows are. */
    private record MixtureSize(int components, double priorRows, double narrowing) {}

    private static final List<MixtureSize> MIXTURES =
            List.of(new MixtureSize(3, 0.3, 0.5), new MixtureSize(8, 0.1, 0.35), new MixtureSize(24, 0.05, 0.15));

    private static final int LEAST_ROWS_A_COMPONENT = 4;

    /** On a table too large to hold every row out, a model must cut the error by this share to be worth its time. */
    private static final double WORTHWHILE = 4e-3;

    /**
     * What was found.
     *
     * @param errors how the fit guessed the held-out cells, or null where the table is too small to hold any out
     */
    public record Found(TableFit fit, @Nullable HeldOutErrors errors) {}

    private final ImputationPlan plan;
    private final ColumnScales scales;
    private final RowFolds folds;
    private final Context context;
    private final List<Contender> contenders = new ArrayList<>();

    /** Each held-out cell's guess by the mean of the rest of its column. */
    private final double[] baseline;

    private ImputationSearch(
            ImputationPlan plan, ColumnStatistics statistics, ColumnScales scales, RowFolds folds, Context context) {
        this.plan = plan;
        this.scales = scales;
        this.folds = folds;
        this.context = context;
        int[] columns = scales.variableColumns();
        baseline = new double[folds.truth.length];
        Arrays.setAll(baseline, cell -> {
            int j = columns[folds.variables[cell]];
            double mean = (statistics.mean(j) - scales.centres()[j]) / scales.spreads()[j];
            return statistics.count(j) < 2 ? 0 : mean - (folds.truth[cell] - mean) / (statistics.count(j) - 1);
        });
    }

    /** Whatever stops the run, it returns the best fit so far. */
    public static Found run(Problem problem, ImputationPlan plan, ColumnStatistics statistics, Context context) {
        RowSample sample = new RowSample(problem, plan, context.random(0));
        ColumnScales scales = sample.scales(statistics, context);
        RowFolds folds = sample.folds(scales);
        if (folds == null || !context.driver().proceed()) {
            return new Found(TableFit.ofCentres(scales), null);
        }
        return new ImputationSearch(plan, statistics, scales, folds, context).run();
    }

    private Found run() {
        Driver driver = context.driver();
        GaussianSearch gaussians = plan.fitsGaussians() ? new GaussianSearch(folds, driver, context.algebra()) : null;
        if (gaussians != null) {
            gaussians.gaussians().forEach(this::admit);
        }
        if (plan.fitsFactors() && (contenders.isEmpty() || driver.proceed())) {
            admit(new FactorSearch(folds, scales.shared(), context).best(Math.min(plan.largestRank(), folds.width)));
        }
        boolean gaining = plan.isNonlinear() && folds.width > 1;
        for (MixtureSize size : MIXTURES) {
            if (gaussians != null
                    && gaining
                    && size.components() * LEAST_ROWS_A_COMPONENT <= folds.rows.size()
                    && driver.proceed()) {
                gaining = admit(gaussians.mixtures(
                        size.components(),
                        size.priorRows() * (folds.width + 2),
                        size.narrowing(),
                        context.random(-size.components())));
            }
        }
        Matrix weights = Stacking.weights(folds, guesses());
        double[] blend = Stacking.blend(folds, guesses(), weights);
        List<Forest> forests = gaussians != null && plan.isNonlinear() && folds.width > 1 && driver.proceed()
                ? new ForestSearch(folds, gaussians.foldGaussians(), blend, blindBlend(weights)).grow(context)
                : List.of();
        return new Found(
                fit(weights, forests),
                new HeldOutErrors(scales, folds, new RowModel.Guesses(blend, variances(weights)), baseline));
    }

    /** Keeps a contender, unless it would cost a large table time for nothing. */
    private boolean admit(Contender contender) {
        boolean free = contenders.isEmpty() || folds.heldRows() == folds.rows.size();
        double before = free ? 0 : blendedError();
        contenders.add(contender);
        if (free || blendedError() < (1 - WORTHWHILE) * before) {
            return true;
        }
        contenders.remove(contenders.size() - 1);
        return false;
    }

    private double blendedError() {
        return folds.typicalError(Stacking.blend(folds, guesses(), Stacking.weights(folds, guesses())));
    }

    /** The contenders' guesses, and last those of the centre, which takes the weight that they do not earn. */
    private List<double[]> guesses() {
        return Stream.concat(
                        contenders.stream().map(one -> one.heldOut().means()),
                        Stream.of(scales.shared() ? new double[baseline.length] : baseline))
                .toList();
    }

    /** The blend with the centre itself in it. The mean of a cell's fellows falls as the cell rises, and so gives it away. */
    private double[] blindBlend(Matrix weights) {
        List<double[]> guesses = new ArrayList<>(guesses());
        guesses.set(contenders.size(), new double[baseline.length]);
        return Stacking.blend(folds, guesses, weights);
    }

    private double[] variances(Matrix weights) {
        double[] unit = new double[baseline.length];
        Arrays.fill(unit, 1);
        return Stacking.blend(
                folds,
                Stream.concat(contenders.stream().map(one -> one.heldOut().variances()), Stream.of(unit))
                        .toList(),
                weights);
    }

    /** The models of one contender share its weight evenly. */
    private TableFit fit(Matrix weights, List<Forest> forests) {
        List<Mixture> mixtures = new ArrayList<>();
        List<FactorModel> factorModels = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        for (int c = 0; c < contenders.size(); c++) {
            double[] share = weights.row(c);
            Vectors.scale(1.0 / contenders.get(c).models().size(), share);
            for (RowModel model : contenders.get(c).models()) {
                if (model instanceof Mixture mixture) {
                    rows.add(mixtures.size(), share);
                    mixtures.add(mixture);
                } else {
                    rows.add(share);
                    factorModels.add((FactorModel) model);
                }
            }
        }
        return new TableFit(scales, mixtures, factorModels, Matrix.of(rows.toArray(double[][]::new)), forests);
    }
}
