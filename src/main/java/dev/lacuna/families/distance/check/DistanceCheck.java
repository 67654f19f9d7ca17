package dev.lacuna.families.distance.check;

import dev.lacuna.families.GivenCells;
import dev.lacuna.families.Verdict;
import dev.lacuna.geometry.PointDistances;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Anchor;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Repeats;
import dev.lacuna.problem.distance.BoundingBox;
import dev.lacuna.problem.distance.DistanceFields;
import dev.lacuna.problem.distance.GivenLengths;
import dev.lacuna.problem.distance.Loss;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Judges a completion by its points: a matrix that agrees with points is Euclidean, in their dimension. */
public final class DistanceCheck {

    /** Distances between points hold to this share of the largest that was given. */
    public static final double TOLERANCE = 1e-6;

    private final Problem problem;
    private final Matrix points;
    private final PointDistances distances;
    private final double largest;
    private final List<String> faults = new ArrayList<>();
    private final Map<Measure, Double> measures = new EnumMap<>(Measure.class);

    private DistanceCheck(Problem problem, Matrix points) {
        this.problem = problem;
        this.points = points;
        distances = new PointDistances(points, problem.squared());
        double longest = new GivenLengths(problem).longest();
        largest = problem.squared() ? longest * longest : longest;
    }

    public static Verdict of(Problem problem, Completion completion, LinearAlgebra algebra) {
        Matrix points = completion.points();
        if (points == null || points.rows() != problem.rows()) {
            return new Verdict(List.of("It does not have one position for each point."), Map.of());
        }
        DistanceCheck check = new DistanceCheck(problem, points);
        check.frame();
        check.givenCells();
        if (completion.matrix() != null) {
            check.matrix(completion, completion.matrix());
        }
        if (problem.reference() != null) {
            ReferenceErrors errors = ReferenceErrors.of(problem, points, problem.reference(), algebra);
            check.measures.put(Measure.RMSE, errors.rmse());
            check.measures.put(Measure.MAX_ERROR, errors.worst());
        }
        Verdict verdict = new Verdict(check.faults, check.measures);
        boolean convex = problem.objective() == Objective.NEAREST && problem.rank() == null;
        double[] tensions = completion.get(DistanceFields.TENSIONS);
        return verdict.provenOptimal(convex
                && verdict.valid()
                && StressCertificate.holds(problem, points, tensions, check.largest, algebra));
    }

    private void frame() {
        if (problem.rank() != null && points.columns() > problem.rank()) {
            faults.add("The points have " + points.columns() + " dimensions.");
        }
        BitSet known = new BitSet();
        for (Anchor anchor : problem.anchors()) {
            for (int axis = 0; axis < Math.min(points.columns(), anchor.position().length); axis++) {
                double given = anchor.position()[axis];
                known.set(anchor.point() * points.columns() + axis, !Double.isNaN(given));
                if (!Double.isNaN(given) && points.get(anchor.point(), axis) != given) {
                    faults.add("Anchor " + problem.labels().row(anchor.point()) + " has moved.");
                    return;
                }
            }
        }
        BoundingBox box = problem.get(DistanceFields.BOX);
        for (int i = 0; box != null && i < points.data().length; i++) {
            int axis = i % points.columns();
            if (!known.get(i) && !(points.data()[i] >= box.least(axis) && points.data()[i] <= box.most(axis))) {
                faults.add("Point " + problem.labels().row(i / points.columns()) + " is outside the box.");
                return;
            }
        }
    }

    private void givenCells() {
        Cells cells = problem.cells();
        double worst = 0;
        double errors = 0;
        Repeats repeats = problem.repeats();
        boolean logarithms = DistanceFields.loss(problem) == Loss.LOG;
        for (int k = 0; k < cells.size(); k++) {
            double found = distances.between(cells.row(k), cells.column(k));
            worst = Math.max(worst, Math.max(problem.least(k) - found, found - problem.most(k)));
            if (cells.hasValue(k)) {
                int r = repeats.find(cells.row(k), cells.column(k));
                double sum = r < 0 ? cells.weight(k) * squaredError(found, cells.value(k), logarithms) : 0;
                for (int j = r < 0 ? 0 : repeats.starts()[r]; r >= 0 && j < repeats.starts()[r + 1]; j++) {
                    sum += repeats.weights()[j] * squaredError(found, repeats.values()[j], logarithms);
                }
                errors += problem.multiplicity(k) * sum;
            }
        }
        measures.put(Measure.MAX_ENTRY_VIOLATION, worst);
        if (problem.objective() == Objective.NEAREST) {
            measures.put(Measure.DISTANCE, Math.sqrt(errors) * (logarithms ? 1 : largest));
        }
        if (!(worst <= TOLERANCE * largest)) {
            faults.add("A distance between the points is " + worst + " outside what was given.");
        }
    }

    private void matrix(Completion completion, Matrix matrix) {
        double worst = 0;
        boolean shaped = true;
        for (int i = 0; i < matrix.rows(); i++) {
            shaped &= matrix.get(i, i) == 0;
            for (int j = i + 1; j < matrix.rows(); j++) {
                shaped &= matrix.get(i, j) >= 0 && matrix.get(i, j) == matrix.get(j, i);
                double gap = Math.abs(matrix.get(i, j) - distances.between(i, j));
                if (!(gap <= worst)) {
                    worst = Math.max(worst, gap);
                }
            }
        }
        if (!shaped) {
            faults.add("The matrix is not symmetric with a zero diagonal and no negative cell.");
        }
        if (!(worst <= TOLERANCE * largest)) {
            faults.add("The matrix differs from the distances between the points by " + worst + ".");
        }
        if (GivenCells.maxViolation(problem, completion) != 0) {
            faults.add("A cell of the matrix is outside what was given.");
        }
    }

    private double squaredError(double found, double given, boolean logarithms) {
        double error = logarithms && found != given ? Math.log(found / given) : (found - given) / largest;
        return error * error;
    }
}
