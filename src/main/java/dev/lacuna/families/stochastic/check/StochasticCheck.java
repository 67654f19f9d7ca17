package dev.lacuna.families.stochastic.check;

import dev.lacuna.families.GivenCells;
import dev.lacuna.families.Verdict;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.stochastic.DecimalSteps;
import dev.lacuna.problem.stochastic.GivenTable;
import dev.lacuna.problem.stochastic.Side;
import dev.lacuna.problem.stochastic.StochasticFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Judges a matrix: no sign that is not allowed, the given cells kept, each sum right, and no more decimals than asked
 * for. Under an objective it also tests whether any valid table is better.
 */
public final class StochasticCheck {

    /** Of each line's own size, so that a small line is judged as strictly as a large one. */
    private static final double SUM_TOLERANCE = 1e-6;

    /** Rounded cells add up exactly, but for the rounding of that addition. */
    private static final double ROUNDED_SUM_TOLERANCE = 1e-12;

    private final Problem problem;
    private final GivenTable given;
    private final Completion completion;
    private final Matrix matrix;
    private final List<String> faults = new ArrayList<>();
    private final Map<Measure, Double> measures = new EnumMap<>(Measure.class);

    private StochasticCheck(Problem problem, Completion completion, Matrix matrix) {
        this.problem = problem;
        this.completion = completion;
        this.matrix = matrix;
        given = new GivenTable(problem);
    }

    public static Verdict of(Problem problem, Completion completion) {
        Matrix matrix = completion.matrix();
        if (matrix == null || matrix.rows() != problem.rows() || matrix.columns() != problem.columns()) {
            return new Verdict(List.of("It is not a matrix of the problem's shape."), Map.of());
        }
        double[] rowFactors = completion.get(StochasticFields.ROW_FACTORS);
        double[] columnFactors = completion.get(StochasticFields.COLUMN_FACTORS);
        StochasticCheck check = new StochasticCheck(problem, completion, matrix);
        return rowFactors == null || columnFactors == null ? check.table() : check.scaled(rowFactors, columnFactors);
    }

    private Verdict table() {
        cells();
        sums(LineTotals.of(matrix));
        Verdict verdict = new Verdict(faults, measures);
        if (!problem.objective().moves()) {
            return verdict;
        }
        boolean unrounded = faults.isEmpty() && problem.decimals() == null;
        boolean optimal = unrounded && TableOptimality.holds(given, matrix, given::least, given::most);
        return (given.proportional() ? verdict.with(StochasticFields.CROSS_ENTROPY, crossEntropy()) : verdict)
                .provenOptimal(optimal)
                .with(faults.isEmpty() ? StochasticWarnings.ofAnswer(given, matrix, unrounded && !optimal) : List.of());
    }

    /** Factors that give the table show at once that it has kept its zeros and signs, and is optimal. */
    private Verdict scaled(double[] rowFactors, double[] columnFactors) {
        FactorCheck factors = FactorCheck.of(given, matrix, rowFactors, columnFactors);
        if (!factors.hold()) {
            faults.add("It is not the given table scaled by its factors.");
        }
        if (given.bounded() || problem.decimals() != null || !factors.hold()) {
            cells();
        } else {
            measures.put(Measure.MAX_ENTRY_VIOLATION, 0.0);
        }
        sums(Objects.requireNonNullElseGet(factors.sums(), () -> LineTotals.of(matrix)));
        return new Verdict(faults, measures)
                .with(StochasticFields.CROSS_ENTROPY, factors.crossEntropy())
                .provenOptimal(faults.isEmpty());
    }

    private void cells() {
        DecimalSteps grid = DecimalSteps.of(problem);
        double[] data = matrix.data();
        if (!given.signed() && anyNegative(data)) {
            faults.add("A cell is negative.");
        }
        if (grid != null && Arrays.stream(data).anyMatch(value -> grid.nearest(value) != value)) {
            faults.add("A cell has more than " + problem.decimals() + " decimals.");
        }
        Cells cells = problem.cells();
        boolean outside = false;
        boolean turned = false;
        for (int k = 0; k < cells.size(); k++) {
            double value = matrix.get(cells.row(k), cells.column(k));
            double allowance = grid == null ? 0 : DecimalSteps.allowance(problem, k);
            outside |= value < problem.least(k) - allowance || value > problem.most(k) + allowance;
            turned |= given.proportional()
                    && cells.hasValue(k)
                    && value != 0
                    && Math.signum(value) != Math.signum(cells.value(k));
        }
        if (outside) {
            faults.add("A cell lies outside what was given for it.");
        }
        if (turned) {
            faults.add("A cell has changed its sign, or a zero has not stayed.");
        }
        measures.put(Measure.MAX_ENTRY_VIOLATION, GivenCells.maxViolation(problem, completion));
        if (problem.objective() == Objective.NEAREST) {
            measures.put(Measure.DISTANCE, GivenCells.distance(problem, completion));
        }
    }

    private static boolean anyNegative(double[] data) {
        for (double value : data) {
            if (value < 0) {
                return true;
            }
        }
        return false;
    }

    private void sums(LineTotals totals) {
        sums(Side.ROWS, totals.rows());
        sums(Side.COLUMNS, totals.columns());
    }

    private void sums(Side side, double[] sums) {
        double tolerance = problem.decimals() == null ? SUM_TOLERANCE : ROUNDED_SUM_TOLERANCE;
        List<Integer> wrong = new ArrayList<>();
        for (int line = 0; line < sums.length; line++) {
            if (side.known(problem, line)) {
                double error = Math.abs(sums[line] - side.target(problem, line));
                measures.merge(Measure.MAX_SUM_VIOLATION, error, Math::max);
                if (!(error <= tolerance * given.sizes(side)[line])) {
                    wrong.add(line);
                }
            }
        }
        if (!wrong.isEmpty()) {
            faults.add("The sum is wrong in " + side.describe(problem, wrong) + ".");
        }
    }

    private double crossEntropy() {
        Cells cells = problem.cells();
        double sum = 0;
        for (int k = 0; k < cells.size(); k++) {
            double value = Math.abs(cells.value(k));
            double found = Math.abs(matrix.get(cells.row(k), cells.column(k)));
            if (value > 0) {
                sum += (found > 0 ? found * Math.log(found / value) : 0) - found + value;
            }
        }
        return Math.max(0, sum);
    }
}
