package dev.lacuna.families.lowrank.search.impute;

import dev.lacuna.families.lowrank.model.ImputationPlan;
import dev.lacuna.families.lowrank.search.impute.folds.RowShares;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Factors;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.lowrank.FillBounds;
import dev.lacuna.problem.lowrank.Imputer;
import dev.lacuna.problem.lowrank.LowRankFields;
import dev.lacuna.problem.lowrank.ProblemRows;
import dev.lacuna.problem.lowrank.fit.ColumnScales;
import dev.lacuna.problem.lowrank.fit.FactorModel;
import dev.lacuna.problem.lowrank.fit.FactorPosterior;
import dev.lacuna.problem.lowrank.fit.TableFit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Makes the answer from a fit: the whole table, or for a large sparse one its factors. */
public final class FilledTable {

    private static final int CELLS_A_TASK = 32_768;

    /** So many tasks are finished even in a run that must stop, which is all of a small table. */
    private static final int CERTAIN_TASKS = 8;

    private FilledTable() {}

    /** Null if it is {@code abandoned} on the way. */
    public static @Nullable Completion of(
            Problem problem, ImputationPlan plan, TableFit fit, BooleanSupplier abandoned) {
        Completion answer = plan.isSpelledOut() ? matrix(problem, fit, abandoned) : factors(problem, fit, abandoned);
        return answer == null ? null : answer.with(LowRankFields.FIT, fit);
    }

    /** A matrix holds only numbers, so an empty column gets 0, or the nearest that its bounds allow. */
    private static @Nullable Completion matrix(Problem problem, TableFit fit, BooleanSupplier abandoned) {
        Imputer imputer = new Imputer(problem, fit);
        FillBounds bounds = new FillBounds(problem);
        int width = problem.columns();
        Matrix matrix = Matrix.zeros(problem.rows(), width);
        boolean whole = inParts(problem.rows(), CELLS_A_TASK / width, abandoned, (part, from, to) -> {
            double[] rows = imputer.rows(from, to).data();
            for (int k = 0; k < rows.length; k++) {
                boolean empty = Double.isNaN(rows[k]) && fit.scales().isEmpty(k % width);
                matrix.data()[from * width + k] = empty ? bounds.clip(from + k / width, k % width, 0, 0, 0) : rows[k];
            }
        });
        return whole ? Completion.ofMatrix(matrix) : null;
    }

    /** The last factor of every row is 1, and carries the columns' centres and biases. */
    private static @Nullable Completion factors(Problem problem, TableFit fit, BooleanSupplier abandoned) {
        ColumnScales scales = fit.scales();
        FactorModel model =
                fit.factorModels().isEmpty() ? null : fit.factorModels().get(0);
        int order = model == null ? 1 : model.rank() + 1;
        Matrix right = Matrix.zeros(problem.columns(), order);
        for (int j = 0; j < problem.columns(); j++) {
            int variable = scales.variables()[j];
            for (int k = 0; model != null && variable >= 0 && k < order; k++) {
                right.set(
                        j,
                        k,
                        scales.spreads()[j]
                                * fit.weights().get(0, variable)
                                * model.loadings().get(variable)[k]);
            }
            right.set(j, order - 1, right.get(j, order - 1) + scales.centres()[j]);
        }
        ProblemRows given = new ProblemRows(problem.cells());
        Matrix left = Matrix.zeros(problem.rows(), order);
        boolean whole = inParts(problem.rows(), 1024, abandoned, (part, from, to) -> {
            FactorPosterior posterior = model == null ? null : model.predictor();
            for (int i = from; i < to; i++) {
                double[] factors =
                        posterior == null ? new double[] {1} : posterior.condition(scales.standardise(given.row(i)));
                System.arraycopy(factors, 0, left.data(), i * order, order);
            }
        });
        return whole ? Completion.ofFactors(new Factors(left, right)) : null;
    }

    private static boolean inParts(int rows, int rowsAPart, BooleanSupplier abandoned, RowShares.Work work) {
        int size = Math.max(1, Math.min(1024, rowsAPart));
        boolean[] skipped = {false};
        Parallel.forEach((rows - 1) / size + 1, part -> {
            if (part < CERTAIN_TASKS || !abandoned.getAsBoolean()) {
                work.run(part, part * size, (int) Math.min(rows, (part + 1L) * size));
            } else {
                skipped[0] = true;
            }
        });
        return !skipped[0];
    }
}
