package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.geometry.PointDistances;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.graphs.Components;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import java.util.Arrays;
import java.util.List;

/** Turns the solver's points into the completion that the user gets. */
final class DistanceCompletion {

    /** The gap left between parts that nothing joins, in the solver's unit. */
    private static final double GAP = 2;

    private DistanceCompletion() {}

    /** A copy of the points, with the parts that nothing holds side by side, and molecules in their natural hand. */
    static Matrix arrange(Problem problem, DistanceModel model, Matrix found) {
        Network network = model.network;
        Matrix arranged = found.copy();
        List<int[]> parts = Components.of(network);
        List<int[]> loose = parts.stream()
                .filter(part ->
                        Arrays.stream(part).noneMatch(point -> network.pinned[point] || network.limits.hold(point)))
                .toList();
        Handedness.restore(problem.atomRecords(), model, loose, arranged);
        if (parts.size() > 1) {
            lineUp(loose, arranged);
        }
        return arranged;
    }

    /**
     * The user's points, and their matrix if it is small.
     *
     * @param converged whether the given cells are put exactly within their bounds; the check sees that this moves them
     *     by no more than rounding
     */
    static Completion of(Problem problem, Matrix points, boolean converged) {
        boolean small = (long) problem.rows() * problem.rows() <= Completion.LARGEST_SPELLED_OUT;
        return new Completion(small ? matrix(problem, points, converged) : null, null, points, null);
    }

    private static void lineUp(List<int[]> parts, Matrix points) {
        double edge = Vectors.maxAbs(points.data());
        for (int[] part : parts) {
            double left = Arrays.stream(part)
                    .mapToDouble(point -> points.get(point, 0))
                    .min()
                    .orElseThrow();
            double shift = edge + GAP - left;
            for (int point : part) {
                points.set(point, 0, points.get(point, 0) + shift);
                edge = Math.max(edge, points.get(point, 0));
            }
        }
    }

    private static Matrix matrix(Problem problem, Matrix points, boolean converged) {
        PointDistances distances = new PointDistances(points, problem.squared());
        Matrix matrix = Matrix.zeros(points.rows(), points.rows());
        for (int i = 0; i < points.rows(); i++) {
            for (int j = i + 1; j < points.rows(); j++) {
                matrix.set(i, j, distances.between(i, j));
            }
        }
        Cells cells = problem.cells();
        for (int k = 0; converged && k < cells.size(); k++) {
            double value = matrix.get(cells.row(k), cells.column(k));
            matrix.set(cells.row(k), cells.column(k), Math.min(Math.max(value, problem.least(k)), problem.most(k)));
        }
        matrix.mirrorUpper();
        return matrix;
    }
}
