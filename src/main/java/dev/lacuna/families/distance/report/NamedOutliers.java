package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.network.RangeLoss;
import dev.lacuna.geometry.PointDistances;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Repeats;
import dev.lacuna.problem.distance.GivenLengths;
import dev.lacuna.problem.distance.Outlier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The single measurements that a robust loss discounts, among them those between two anchors.
 *
 * @param list worst first
 * @param mostlyWrong the points that have an outlier in most of their pairs, in the user's numbers
 */
record NamedOutliers(List<Outlier> list, List<Integer> mostlyWrong) {

    /** A point is mostly wrong if this many of its pairs are, and at least this share, and twice the usual one. */
    private static final int FEWEST_WRONG = 4;

    private static final double MOST = 0.7;

    static NamedOutliers of(Problem problem, DistanceModel model, RangeLoss loss, Matrix placed) {
        Cells cells = problem.cells();
        Repeats repeats = problem.repeats();
        GivenLengths given = new GivenLengths(problem);
        PointDistances distances = new PointDistances(placed, false);
        double unit = model.userLength(1);
        List<Outlier> outliers = new ArrayList<>();
        int[] measured = new int[problem.rows()];
        int[] wrong = new int[problem.rows()];
        for (int k = 0; k < cells.size(); k++) {
            GivenLengths.Readings readings = given.readings(k);
            double fitted = distances.between(cells.row(k), cells.column(k));
            int before = outliers.size();
            for (int j = 0; j < readings.lengths().length; j++) {
                if (loss.discounts(
                        readings.lengths()[j] / unit, fitted / unit, readings.weights()[j] / model.usualWeight)) {
                    int r = given.repeat(k);
                    double value = r < 0 ? cells.value(k) : repeats.values()[repeats.starts()[r] + j];
                    outliers.add(new Outlier(
                            cells.row(k), cells.column(k), value, problem.squared() ? fitted * fitted : fitted));
                }
            }
            for (int end : new int[] {cells.row(k), cells.column(k)}) {
                measured[end] += readings.lengths().length > 0 && cells.row(k) != cells.column(k) ? 1 : 0;
                wrong[end] += 2 * (outliers.size() - before) > readings.lengths().length ? 1 : 0;
            }
        }
        outliers.sort(Comparator.comparingDouble(outlier -> -Math.abs(outlier.value() - outlier.fitted())));
        double share = Math.max(
                MOST,
                2.0
                        * Arrays.stream(wrong).sum()
                        / Math.max(1, Arrays.stream(measured).sum()));
        return new NamedOutliers(
                List.copyOf(outliers),
                IntStream.range(0, problem.rows())
                        .filter(point -> wrong[point] >= FEWEST_WRONG && wrong[point] >= share * measured[point])
                        .boxed()
                        .toList());
    }
}
