package dev.lacuna.families.stochastic.check;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Warning;
import dev.lacuna.problem.stochastic.GivenTable;
import dev.lacuna.problem.stochastic.Side;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells where a table or its answer is valid, but probably not what was meant. */
public final class StochasticWarnings {

    /** Sums within this factor of 100 times their totals are in percent. A withdrawn column may be missing. */
    private static final double NEAR_PERCENT = 1.5;

    /** Least squares keeps little of a table whose sums are this many times too large or too small. */
    private static final double OTHER_SCALE = 3;

    /** A negative cell smaller than this share of its line is rounding, which {@code nearest} is there to mend. */
    private static final double ROUNDING = 1e-6;

    /** Of the positive cells, this share and this many sent to 0 are worth a word. */
    private static final double EMPTIED_SHARE = 0.2;

    private static final int EMPTIED_COUNT = 5;

    private StochasticWarnings() {}

    /** Given cells on another scale than their totals. Proportional fitting is there to change the scale. */
    public static List<Warning> ofProblem(Problem problem) {
        if (problem.objective() == Objective.PROPORTIONAL || problem.signed()) {
            return List.of();
        }
        Side side = Side.ROWS.summed(problem) ? Side.ROWS : Side.COLUMNS;
        double[] ratios = ratios(problem, side);
        double ratio = ratios.length == 0 ? 1 : ratios[ratios.length / 2];
        String sums = side.noun() + "Sums";
        String message;
        if (Math.abs(Math.log(ratio / 100)) < Math.log(NEAR_PERCENT)) {
            message = "The " + side.noun() + "s add up to about 100 times their totals, so the table looks to be in"
                    + " percent. Give " + sums + " 100, or divide the table by 100; beside a file, set percent=true.";
        } else if (Math.abs(Math.log(ratio * 100)) < Math.log(NEAR_PERCENT)) {
            message = "The " + side.noun()
                    + "s add up to about a hundredth of their totals, so the totals look to be in"
                    + " percent and the table does not. Divide " + sums + " by 100, or use objective proportional.";
        } else if (problem.objective() == Objective.NEAREST && Math.abs(Math.log(ratio)) > Math.log(OTHER_SCALE)) {
            message = String.format(
                    Locale.ROOT,
                    "The %ss add up to about %.3g times their totals. Least squares shifts every cell by like amounts,"
                            + " and so loses their proportions. To scale the table, use objective proportional.",
                    side.noun(),
                    ratio);
        } else {
            return List.of();
        }
        return List.of(new Warning(Warning.IMPLAUSIBLE, message));
    }

    /** Each line's given values over its total, in order. A line with gaps counts only if it is over already. */
    private static double[] ratios(Problem problem, Side side) {
        double[] sums = new double[side.count(problem)];
        int[] counts = new int[sums.length];
        addValues(problem.cells(), side, sums, counts);
        return IntStream.range(0, sums.length)
                .filter(line -> sums[line] > 0 && side.target(problem, line) > 0)
                .filter(line -> counts[line] == side.other().count(problem) || sums[line] > side.target(problem, line))
                .mapToDouble(line -> sums[line] / side.target(problem, line))
                .sorted()
                .toArray();
    }

    private static void addValues(Cells cells, Side side, double[] sums, int[] counts) {
        for (int k = 0; k < cells.size(); k++) {
            if (cells.hasValue(k)) {
                int line = side == Side.ROWS ? cells.row(k) : cells.column(k);
                sums[line] += cells.value(k);
                counts[line]++;
            }
        }
    }

    /** What an objective did to a valid table. */
    static List<Warning> ofAnswer(GivenTable given, Matrix matrix, boolean unverified) {
        Problem problem = given.problem();
        Cells cells = problem.cells();
        IntPredicate emptied = k ->
                matrix.get(cells.row(k), cells.column(k)) == 0 && given.least(k) < given.most(k) && size(given, k) > 0;
        List<Warning> warnings = new ArrayList<>();
        if (given.proportional() && problem.decimals() == null) {
            name(
                    problem,
                    k -> Math.abs(cells.value(k)) > 0 && emptied.test(k),
                    1,
                    "forced-zeros",
                    "The totals leave nothing for %s, so the answer has 0 there. Check the totals and the zeros nearby.",
                    warnings);
        } else if (!given.proportional() && !given.signed()) {
            name(
                    problem,
                    k -> cells.value(k) < -ROUNDING * size(given, k),
                    1,
                    Warning.IMPLAUSIBLE,
                    "The table is negative in %s, but the answer may not be. If such cells are meant, set signed.",
                    warnings);
            long positive = IntStream.range(0, cells.size())
                    .filter(k -> cells.value(k) > 0)
                    .count();
            name(
                    problem,
                    k -> cells.value(k) > 0 && emptied.test(k) && problem.decimals() == null,
                    Math.max(EMPTIED_COUNT, EMPTIED_SHARE * (double) positive),
                    Warning.IMPLAUSIBLE,
                    "Least squares sent %s to 0. To keep small cells in proportion, use objective proportional.",
                    warnings);
        }
        if (unverified) {
            warnings.add(new Warning(
                    "not-verified",
                    "The table is valid, but it fails the test of optimality, so another may be better. That is usual"
                            + " with a loose solver.tolerance or without the polish."));
        }
        return warnings;
    }

    /** Adds a warning if at least so many cells have a fault. The message's %s is their number and rows. */
    private static void name(
            Problem problem, IntPredicate faulty, double fewest, String code, String message, List<Warning> warnings) {
        Cells cells = problem.cells();
        BitSet rows = new BitSet();
        BitSet columns = new BitSet();
        int count = 0;
        for (int k = 0; k < cells.size(); k++) {
            if (faulty.test(k)) {
                rows.set(cells.row(k));
                columns.set(cells.column(k));
                count++;
            }
        }
        if (count >= fewest) {
            List<Integer> named = rows.stream().boxed().toList();
            String place = String.format(
                    Locale.ROOT, "%,d cell%s of %s", count, count == 1 ? "" : "s", Side.ROWS.describe(problem, named));
            warnings.add(new Warning(
                    code,
                    message.replace("%s", place),
                    named,
                    columns.stream().boxed().toList()));
        }
    }

    /** The size of a cell's smaller line, or the cell's own where neither has a total. */
    private static double size(GivenTable given, int k) {
        Cells cells = given.problem().cells();
        double size = Math.min(given.sizes(Side.ROWS)[cells.row(k)], given.sizes(Side.COLUMNS)[cells.column(k)]);
        return Double.isFinite(size) ? size : Math.abs(cells.value(k));
    }
}
