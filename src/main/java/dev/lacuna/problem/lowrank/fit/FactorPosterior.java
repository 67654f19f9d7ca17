package dev.lacuna.problem.lowrank.fit;

import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PackedCholesky;
import java.util.Arrays;
import java.util.List;

/** A row's factors under a {@link FactorModel}, given its known cells. A row costs cells · rank² / 2 additions. */
public final class FactorPosterior implements RowModel.Predictor {

    private final FactorModel model;
    private final int rank;
    private final double[] system;
    private final double[] work;

    FactorPosterior(FactorModel model) {
        this.model = model;
        rank = model.rank();
        system = new double[PackedCholesky.length(rank + 1)];
        work = new double[rank + 1];
    }

    /** The mean of (u, 1) for this row. */
    public double[] condition(KnownRow row) {
        double[] factors = Arrays.copyOf(model.rowPrior().pull(row.size()), rank + 1);
        int last = PackedCholesky.length(rank);
        System.arraycopy(model.rowPrior().precision(), 0, system, 0, last);
        Arrays.fill(system, last, system.length, 0);
        for (int k = 0; k < row.size(); k++) {
            int j = row.columns()[k];
            double weight = 1 / model.noise()[j];
            Vectors.addScaled(weight, model.moments().get(j), system);
            Vectors.addScaled(weight * row.values()[k], model.loadings().get(j), factors);
        }
        for (int a = 0; a < rank; a++) {
            factors[a] -= system[last + a];
        }
        PackedCholesky.factor(system, 0, rank);
        PackedCholesky.solve(system, 0, rank, factors, 0);
        factors[rank] = 1;
        return factors;
    }

    /** The covariance of (u, 1), packed. Ask it once of a row; the next row overwrites it. */
    public double[] covariance() {
        PackedCholesky.invert(system, rank, work);
        Arrays.fill(system, PackedCholesky.length(rank), system.length, 0);
        return system;
    }

    @Override
    public List<RowModel.Guesses> gaps(List<RowModel.Question> questions, boolean withVariances) {
        return questions.stream()
                .map(question -> gaps(question.row(), question.wanted(), withVariances))
                .toList();
    }

    private RowModel.Guesses gaps(KnownRow row, int[] wanted, boolean withVariances) {
        double[] factors = condition(row);
        RowModel.Guesses guesses = new RowModel.Guesses(wanted.length);
        Arrays.setAll(
                guesses.means(), k -> Vectors.dot(factors, model.loadings().get(wanted[k])));
        if (withVariances) {
            double[] covariance = covariance();
            Arrays.setAll(
                    guesses.variances(),
                    k -> model.noise()[wanted[k]]
                            + PackedCholesky.quadratic(
                                    covariance, rank, model.loadings().get(wanted[k]))
                            + loadingVariance(wanted[k], factors));
        }
        return guesses;
    }

    @Override
    public List<RowModel.Guesses> leaveOneOut(List<KnownRow> rows) {
        return rows.stream().map(this::leaveOneOut).toList();
    }

    /** A cell with the leverage h on its own fit misses it by 1 − h times what it would as a gap. */
    private RowModel.Guesses leaveOneOut(KnownRow row) {
        double[] factors = condition(row);
        double[] covariance = covariance();
        RowModel.Guesses guesses = new RowModel.Guesses(row.size());
        for (int k = 0; k < row.size(); k++) {
            int j = row.columns()[k];
            double[] loadings = model.loadings().get(j);
            double free = Math.max(
                    Math.ulp(1.0), 1 - PackedCholesky.quadratic(covariance, rank, loadings) / model.noise()[j]);
            guesses.means()[k] = row.values()[k] - (row.values()[k] - Vectors.dot(factors, loadings)) / free;
            guesses.variances()[k] = model.noise()[j] / free + loadingVariance(j, factors);
        }
        return guesses;
    }

    private double loadingVariance(int variable, double[] factors) {
        double mean = Vectors.dot(factors, model.loadings().get(variable));
        return Math.max(0, PackedCholesky.quadratic(model.moments().get(variable), rank + 1, factors) - mean * mean);
    }
}
