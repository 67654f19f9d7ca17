package dev.lacuna.families.lowrank.search.impute;

import dev.lacuna.linalg.Parallel;
import dev.lacuna.problem.CellIndex;
import dev.lacuna.problem.CellRange;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.lowrank.FillBounds;
import dev.lacuna.problem.lowrank.ProblemRows;
import dev.lacuna.problem.lowrank.fit.ColumnScales;
import dev.lacuna.problem.lowrank.fit.FitPredictor;
import dev.lacuna.problem.lowrank.fit.KnownRow;
import dev.lacuna.problem.lowrank.fit.RowModel;
import dev.lacuna.problem.lowrank.fit.RowModel.Question;
import dev.lacuna.problem.lowrank.fit.TableFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** An interval about each fill: the model's deviation for that cell, times what the held-out cells showed to be needed. */
public final class FillIntervals {

    private static final int ROWS_A_TASK = 256;

    /** So many values on an end of the range make it a limit. */
    private static final int PILE = 5;

    private final Problem problem;
    private final TableFit fit;
    private final ColumnScales scales;
    private final ProblemRows given;
    private final FillBounds bounds;
    private final double[] multiples;
    private final double[] floors;
    private final double[] ceilings;

    public FillIntervals(Problem problem, TableFit fit, HeldOutErrors errors, double level) {
        this.problem = problem;
        this.fit = fit;
        scales = fit.scales();
        given = new ProblemRows(problem.cells());
        bounds = new FillBounds(problem);
        multiples = errors.multiples(level);
        floors = limits(scales.lowest(), -1);
        ceilings = limits(scales.highest(), 1);
    }

    /**
     * A true value may lie beyond those given, so an interval may too. It stops at an end of the range that values pile
     * up on, such as the top of a rating scale, and at 0 where no value is across it.
     */
    private double[] limits(double[] ends, int side) {
        Cells cells = problem.cells();
        int[] piled = new int[problem.columns()];
        for (int k = 0; k < cells.size(); k++) {
            piled[scales.shared() ? 0 : cells.column(k)] += cells.value(k) == ends[cells.column(k)] ? 1 : 0;
        }
        return IntStream.range(0, problem.columns())
                .mapToDouble(j -> piled[scales.shared() ? 0 : j] >= PILE
                        ? ends[j]
                        : side * ends[j] <= 0 ? 0 : side * Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** For the problem's {@code cells}, or else for every gap outside the empty columns. A given cell's is what it would be as a gap. */
    public List<CellRange> all() {
        List<CellIndex> chosen = problem.get(CoreFields.CELLS);
        return chosen == null
                ? of(problem.rows(), i -> i, i -> Question.ofGaps(given.row(i), problem.columns()))
                : of(chosen.size(), k -> chosen.get(k).row(), k -> asGap(chosen.get(k)));
    }

    private Question asGap(CellIndex cell) {
        KnownRow row = given.row(cell.row());
        int position = Arrays.binarySearch(row.columns(), cell.column());
        return new Question(position < 0 ? row : row.without(position), new int[] {cell.column()});
    }

    /** The intervals of so many questions, each about some row of the table. */
    private List<CellRange> of(int count, IntUnaryOperator rows, IntFunction<Question> asked) {
        CellRange[][] parts = new CellRange[(count + ROWS_A_TASK - 1) / ROWS_A_TASK][];
        Parallel.forEach(parts.length, part -> {
            int first = part * ROWS_A_TASK;
            List<Question> questions = IntStream.range(first, Math.min(count, first + ROWS_A_TASK))
                    .mapToObj(asked)
                    .toList();
            List<RowModel.Guesses> guesses = new FitPredictor(fit).predict(questions, true);
            parts[part] = IntStream.range(0, questions.size())
                    .mapToObj(
                            k -> of(rows.applyAsInt(first + k), questions.get(k).wanted(), guesses.get(k)))
                    .flatMap(List::stream)
                    .toArray(CellRange[]::new);
        });
        return Arrays.stream(parts).flatMap(Arrays::stream).toList();
    }

    private List<CellRange> of(int i, int[] gaps, RowModel.Guesses guesses) {
        List<CellRange> ranges = new ArrayList<>();
        for (int k = 0; k < gaps.length; k++) {
            int j = gaps[k];
            if (!scales.isEmpty(j)) {
                int variable = scales.variables()[j];
                double reach = variable < 0
                        ? 0
                        : scales.spreads()[j] * multiples[variable] * HeldOutErrors.deviation(guesses.variances()[k]);
                double fill = bounds.clip(i, j, guesses.means()[k], scales.lowest()[j], scales.highest()[j]);
                ranges.add(new CellRange(
                        i,
                        j,
                        Math.min(fill, bounds.clip(i, j, guesses.means()[k] - reach, floors[j], ceilings[j])),
                        Math.max(fill, bounds.clip(i, j, guesses.means()[k] + reach, floors[j], ceilings[j]))));
            }
        }
        return ranges;
    }
}
