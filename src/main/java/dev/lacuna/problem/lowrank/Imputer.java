package dev.lacuna.problem.lowrank;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.lowrank.fit.ColumnScales;
import dev.lacuna.problem.lowrank.fit.FitPredictor;
import dev.lacuna.problem.lowrank.fit.KnownRow;
import dev.lacuna.problem.lowrank.fit.RowModel.Guesses;
import dev.lacuna.problem.lowrank.fit.RowModel.Question;
import dev.lacuna.problem.lowrank.fit.TableFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills gaps from the fit that {@code impute} stored: chosen cells, whole rows, or rows that the table never had. NaN
 * stands for a cell of a column of which nothing is known. Any number of threads may share one.
 */
public final class Imputer {

    /** The index of a row or column that the table does not have, such as a new user or film. */
    public static final int UNSEEN = -1;

    private final int width;
    private final ProblemRows given;
    private final FillBounds bounds;
    private final TableFit fit;
    private final @Nullable Matrix matrix;

    /** Works every fill out from the fit. */
    public Imputer(Problem problem, TableFit fit) {
        this(problem, fit, null);
    }

    private Imputer(Problem problem, TableFit fit, @Nullable Matrix matrix) {
        this.fit = fit;
        this.matrix = matrix;
        width = problem.columns();
        given = new ProblemRows(problem.cells());
        bounds = new FillBounds(problem);
    }

    /** Null unless the completion is one of {@code impute}. */
    public static @Nullable Imputer of(Problem problem, Completion completion) {
        TableFit fit = completion.get(LowRankFields.FIT);
        return fit == null ? null : new Imputer(problem, fit, completion.matrix());
    }

    /** What these cells hold: the value given, or else the fill. An index may be {@link #UNSEEN}. */
    public double[] cells(int[] rows, int[] columns) {
        long[] order = IntStream.range(0, rows.length)
                .mapToLong(k -> (long) rows[k] << Integer.SIZE | k)
                .sorted()
                .toArray();
        double[] values = new double[rows.length];
        Fills fills = new Fills(values);
        for (int from = 0, to = 0; from < order.length; from = to) {
            int row = rows[(int) order[from]];
            while (to < order.length && rows[(int) order[to]] == row) {
                to++;
            }
            KnownRow known = given.row(row);
            int[] asked =
                    Arrays.stream(order, from, to).mapToInt(key -> (int) key).toArray();
            int[] gaps = Arrays.stream(asked)
                    .filter(k -> Arrays.binarySearch(known.columns(), columns[k]) < 0)
                    .toArray();
            for (int k : asked) {
                int position = Arrays.binarySearch(known.columns(), columns[k]);
                values[k] = position < 0 ? Double.NaN : known.values()[position];
            }
            int[] wanted = Arrays.stream(gaps)
                    .map(k -> columns[k] == UNSEEN ? width : columns[k])
                    .toArray();
            fills.ask(row, new Question(known, wanted), g -> gaps[g]);
        }
        fills.flush();
        return values;
    }

    /** Further rows of the same columns, with their gaps (NaN) filled. Of the blocks, those hold that name no rows. */
    public Matrix newRows(Matrix rows) {
        if (rows.columns() != width) {
            throw new IllegalArgumentException("The table has " + width + " columns, and these rows " + rows.columns());
        }
        return filled(rows.rows(), i -> UNSEEN, i -> KnownRow.of(rows.row(i)));
    }

    /** One whole row of the answer. */
    public double[] row(int row) {
        return rows(row, row + 1).data();
    }

    /** The rows of the answer from {@code from} up to {@code to}. */
    public Matrix rows(int from, int to) {
        if (matrix == null) {
            return filled(to - from, i -> from + i, i -> given.row(from + i));
        }
        Matrix filled = Matrix.zeros(to - from, width);
        double[] stored = matrix.data();
        Arrays.setAll(filled.data(), k -> fit.scales().isEmpty(k % width) ? Double.NaN : stored[from * width + k]);
        return filled;
    }

    private Matrix filled(int count, IntUnaryOperator index, IntFunction<KnownRow> rows) {
        Matrix filled = Matrix.zeros(count, width);
        Fills fills = new Fills(filled.data());
        for (int i = 0; i < count; i++) {
            KnownRow known = rows.apply(i);
            int at = i * width;
            known.write(filled.data(), at);
            Question question = Question.ofGaps(known, width);
            fills.ask(index.applyAsInt(i), question, g -> at + question.wanted()[g]);
        }
        fills.flush();
        return filled;
    }

    /** Collects rows until there is a batch of them, and then writes their fills, within the bounds. */
    private final class Fills {

        private record Asked(int row, Question question, IntUnaryOperator places) {}

        private final FitPredictor predictor = new FitPredictor(fit);
        private final List<Asked> waiting = new ArrayList<>();
        private final double[] out;

        Fills(double[] out) {
            this.out = out;
        }

        /** {@code places} tells where the fill of each wanted column goes. */
        void ask(int row, Question question, IntUnaryOperator places) {
            waiting.add(new Asked(row, question, places));
            if (waiting.size() == FitPredictor.BATCH) {
                flush();
            }
        }

        void flush() {
            List<Guesses> guesses =
                    predictor.predict(waiting.stream().map(Asked::question).toList(), false);
            for (int i = 0; i < waiting.size(); i++) {
                write(waiting.get(i), guesses.get(i).means());
            }
            waiting.clear();
        }

        private void write(Asked asked, double[] means) {
            ColumnScales scales = fit.scales();
            for (int k = 0; k < means.length; k++) {
                int j = asked.question().wanted()[k];
                out[asked.places().applyAsInt(k)] = scales.isEmpty(j)
                        ? Double.NaN
                        : bounds.clip(asked.row(), j, means[k], scales.lowest()[j], scales.highest()[j]);
            }
        }
    }
}
