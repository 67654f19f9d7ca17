package dev.lacuna.problem.lowrank.fit;

import dev.lacuna.problem.lowrank.fit.RowModel.Guesses;
import java.util.Arrays;
import java.util.List;

/** Averages the components' guesses, each by how likely it makes the row's known cells. */
final class MixturePredictor implements RowModel.Predictor {

    /** A component that is less likely than the best by this much, as a logarithm, is left out. */
    private static final double NEGLIGIBLE = 12;

    private final List<Gaussian> components;
    private final int width;

    MixturePredictor(List<Gaussian> components) {
        this.components = components;
        width = components.get(0).mean().length;
    }

    @Override
    public List<Guesses> gaps(List<RowModel.Question> questions, boolean withVariances) {
        RowLanes.Rows rows =
                RowLanes.Rows.of(questions.stream().map(RowModel.Question::row).toList(), width);
        List<RowLanes> batches = rows.batches();
        GaussianConditional conditional = new GaussianConditional(width, batches);
        Guesses[] answers = new Guesses[questions.size()];
        for (RowLanes batch : batches) {
            conditional.load(batch);
            Guesses[] byGap = byGap(conditional, withVariances);
            for (int lane = 0; lane < batch.size(); lane++) {
                int index = batch.indices()[lane];
                answers[index] = inGaps(questions.get(index).wanted(), byGap, batch, lane);
            }
        }
        return List.of(answers);
    }

    /** For each a, the guesses in the a-th gap of the rows that have one. */
    private Guesses[] byGap(GaussianConditional conditional, boolean withVariances) {
        double[][] shares = new double[components.size()][];
        Guesses[][] each = new Guesses[conditional.mostGaps()][components.size()];
        double[] none = {};
        for (int c = 0; c < shares.length; c++) {
            shares[c] = conditional.condition(components.get(c));
            if (withVariances) {
                conditional.invert();
            }
            for (int a = 0; a < each.length; a++) {
                each[a][c] = new Guesses(
                        Arrays.copyOf(conditional.expected(a), conditional.having(a)),
                        withVariances ? Arrays.copyOf(conditional.gapCovariance(a, a), conditional.having(a)) : none);
            }
        }
        normalise(shares);
        return Arrays.stream(each).map(guesses -> average(shares, guesses)).toArray(Guesses[]::new);
    }

    private static Guesses inGaps(int[] wanted, Guesses[] byGap, RowLanes batch, int lane) {
        Guesses guesses = new Guesses(wanted.length);
        for (int k = 0; k < wanted.length; k++) {
            int a = batch.rows().gapNumber(batch.indices()[lane], wanted[k], k);
            guesses.means()[k] = byGap[a].means()[lane];
            guesses.variances()[k] = byGap[a].variances()[lane];
        }
        return guesses;
    }

    @Override
    public List<Guesses> leaveOneOut(List<KnownRow> rows) {
        List<RowLanes> batches = RowLanes.Rows.of(rows, width).batches();
        GaussianConditional conditional = new GaussianConditional(width, batches);
        Guesses[] answers = new Guesses[rows.size()];
        for (RowLanes batch : batches) {
            conditional.load(batch);
            Guesses[] byVariable = byVariable(conditional);
            for (int lane = 0; lane < batch.size(); lane++) {
                int index = batch.indices()[lane];
                answers[index] = inKnownCells(rows.get(index), byVariable, lane);
            }
        }
        return List.of(answers);
    }

    private Guesses[] byVariable(GaussianConditional conditional) {
        double[][] likelihoods = new double[components.size()][];
        Guesses[][] each = new Guesses[components.size()][];
        for (int c = 0; c < each.length; c++) {
            likelihoods[c] = conditional.condition(components.get(c));
            each[c] = conditional.leaveOneOut();
        }
        if (each.length == 1) {
            return each[0];
        }
        Guesses[] byVariable = new Guesses[width];
        double[][] shares = new double[each.length][likelihoods[0].length];
        for (int j = 0; j < width; j++) {
            Guesses[] guesses = new Guesses[each.length];
            for (int c = 0; c < each.length; c++) {
                guesses[c] = each[c][j];
                withoutCell(likelihoods[c], conditional.values(j), guesses[c], shares[c]);
            }
            normalise(shares);
            byVariable[j] = average(shares, guesses);
        }
        return byVariable;
    }

    /** Takes one cell's part out of each row's log-likelihood. */
    private static void withoutCell(double[] likelihoods, double[] values, Guesses guesses, double[] out) {
        for (int lane = 0; lane < out.length; lane++) {
            double miss = values[lane] - guesses.means()[lane];
            double variance = guesses.variances()[lane];
            out[lane] = likelihoods[lane] + (miss * miss / variance + Math.log(variance)) / 2;
        }
    }

    private static Guesses inKnownCells(KnownRow row, Guesses[] byVariable, int lane) {
        Guesses guesses = new Guesses(row.size());
        for (int k = 0; k < row.size(); k++) {
            guesses.means()[k] = byVariable[row.columns()[k]].means()[lane];
            guesses.variances()[k] = byVariable[row.columns()[k]].variances()[lane];
        }
        return guesses;
    }

    /** In each lane, the mean of the components' guesses and, where they have variances, the variance about it. */
    private static Guesses average(double[][] shares, Guesses[] each) {
        Guesses average = new Guesses(each[0].means().length);
        for (int c = 0; c < each.length; c++) {
            LaneCholesky.addProduct(average.means(), 1, shares[c], each[c].means(), average.means().length);
        }
        for (int c = 0; c < each.length; c++) {
            addSpread(shares[c], each[c].means(), each[c].variances(), average.means(), average.variances());
        }
        return average;
    }

    private static void addSpread(double[] shares, double[] means, double[] variances, double[] centre, double[] sum) {
        for (int lane = 0; lane < variances.length; lane++) {
            double apart = means[lane] - centre[lane];
            sum[lane] += shares[lane] * (variances[lane] + apart * apart);
        }
    }

    /** In each lane, turns the components' logarithms into shares of 1. */
    private static void normalise(double[][] logarithms) {
        double[] best = logarithms[0].clone();
        for (double[] component : logarithms) {
            for (int lane = 0; lane < best.length; lane++) {
                best[lane] = Math.max(best[lane], component[lane]);
            }
        }
        double[] sums = new double[best.length];
        for (double[] component : logarithms) {
            exponentiate(component, best, sums);
        }
        for (double[] component : logarithms) {
            for (int lane = 0; lane < sums.length; lane++) {
                component[lane] /= sums[lane];
            }
        }
    }

    private static void exponentiate(double[] logarithms, double[] best, double[] sums) {
        for (int lane = 0; lane < best.length; lane++) {
            double behind = logarithms[lane] - best[lane];
            logarithms[lane] = behind < -NEGLIGIBLE ? 0 : Math.exp(behind);
            sums[lane] += logarithms[lane];
        }
    }
}
