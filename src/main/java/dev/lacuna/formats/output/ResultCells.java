package dev.lacuna.formats.output;

import dev.lacuna.linalg.Kronecker;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.lowrank.Imputer;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a result's matrix. Where points or factors stand for a solved matrix, they meet the given cells only
 * within the tolerance, so those cells are put back where they were given.
 */
public final class ResultCells {

    private final Problem problem;
    private final Completion completion;
    private final boolean restores;

    /** The fit of an imputed table, which gives whole rows. */
    private final @Nullable Imputer imputer;

    private ResultCells(Problem problem, Completion completion, boolean solved) {
        this.problem = problem;
        this.completion = completion;
        this.restores = solved && completion.matrix() == null;
        this.imputer = Imputer.of(problem, completion);
    }

    public static ResultCells of(Problem problem, Result result) {
        return new ResultCells(problem, Objects.requireNonNull(result.completion()), result.status() == Status.SOLVED);
    }

    public @Nullable Matrix imaginary() {
        return completion.imaginary();
    }

    /** NaN where the cell stays empty. */
    public double value(int row, int column) {
        if (imputer != null) {
            return imputer.cells(new int[] {row}, new int[] {column})[0];
        }
        if (row > column && problem.constraint().symmetric() && completion.matrix() == null) {
            return value(column, row);
        }
        double value = completion.value(row, column, problem.squared());
        int k = restores ? problem.cells().find(row, column) : -1;
        return k < 0 ? value : Math.min(Math.max(value, problem.least(k)), problem.most(k));
    }

    /** A new array. */
    public double[] row(int row) {
        Matrix matrix = completion.matrix();
        List<Matrix> kronecker = completion.get(CoreFields.KRONECKER);
        if (imputer != null) {
            return imputer.row(row);
        }
        if (matrix != null) {
            return matrix.row(row);
        }
        return kronecker != null
                ? Kronecker.row(kronecker, row)
                : IntStream.range(0, problem.columns())
                        .mapToDouble(column -> value(row, column))
                        .toArray();
    }
}
