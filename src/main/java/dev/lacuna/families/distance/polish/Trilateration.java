package dev.lacuna.families.distance.polish;

import dev.lacuna.linalg.EigenSolver;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.sparse.EnvelopeCholesky;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds one point from its distances to others that are placed. Along the axes in which those spread, the differences
 * of the squared distances are linear in it. What remains of its distance from their centre is its height above or
 * below them, so there are two candidates, and Gauss–Newton refines each.
 */
public final class Trilateration {

    /** An axis counts as flat if its variance is below this share of the widest. */
    private static final double FLAT = 1e-4;

    /** Beside a candidate whose misfit is below the first of these, one above the second is not worth refining. */
    private static final double EXACT = 1e-22;

    private static final double FAR_FROM_EXACT = 1e-6;

    /** A misfit this small is the rounding of the lengths themselves. */
    private static final double ROUNDING = 1e-30;

    private static final int REFINEMENTS = 3;
    private static final double DAMPING = 1e-3;

    /** A position, and its mean squared error. */
    public record Candidate(double[] position, double misfit) {}

    private final int dimension;
    private final EigenSolver eigenSolver;
    private final SplittableRandom random;
    private final EnvelopeCholesky normal;
    private final double[] axes;
    private final double[] gap;
    private final double[] move;
    private double[] known = new double[0];
    private double[] lengths = new double[0];
    private int count;

    public Trilateration(int dimension, LinearAlgebra algebra, SplittableRandom random) {
        this.dimension = dimension;
        this.random = random;
        eigenSolver = algebra.eigenSolver(dimension);
        normal = new EnvelopeCholesky(new int[dimension]);
        axes = new double[dimension * dimension];
        gap = new double[dimension];
        move = new double[dimension];
    }

    public void clear() {
        count = 0;
    }

    public void add(Matrix points, int point, double length) {
        if (count == lengths.length) {
            lengths = Arrays.copyOf(lengths, 2 * count + 16);
            known = Arrays.copyOf(known, lengths.length * dimension);
        }
        System.arraycopy(points.data(), point * dimension, known, count * dimension, dimension);
        lengths[count++] = length;
    }

    /** The two candidates, the better first. Where a whole sphere would do, they are two random poles of it. */
    public Candidate[] candidates() {
        return candidates(REFINEMENTS);
    }

    Candidate[] candidates(int refinements) {
        double[] foot = new double[dimension];
        for (int k = 0; k < count; k++) {
            for (int a = 0; a < dimension; a++) {
                foot[a] += known[k * dimension + a];
            }
        }
        Vectors.scale(1.0 / count, foot);
        double[] scatter = new double[dimension * dimension];
        double[] moment = new double[dimension];
        double remainder = accumulate(foot, scatter, moment);
        double[] variances = eigenSolver.spectrum(scatter);
        eigenSolver.vectors(0, dimension, axes);
        double[] up = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            if (axis > 0 && variances[axis] > FLAT * variances[dimension - 1] && variances[axis] > FLAT * FLAT) {
                double along = Vectors.dot(moment, 0, axes, axis * dimension, dimension) / variances[axis];
                remainder -= along * along;
                addAxis(axis, along, foot);
            } else {
                addAxis(axis, random.nextGaussian(), up);
            }
        }
        double height = Math.sqrt(Math.max(0, remainder)) / Vectors.norm(up);
        Candidate above = lifted(foot, height, up);
        Candidate below = lifted(foot, -height, up);
        double hopeless = Math.min(above.misfit, below.misfit) < EXACT ? FAR_FROM_EXACT : Double.POSITIVE_INFINITY;
        above = above.misfit > hopeless ? above : refine(above, refinements);
        below = below.misfit > hopeless ? below : refine(below, refinements);
        return above.misfit <= below.misfit ? new Candidate[] {above, below} : new Candidate[] {below, above};
    }

    /** With q measured from the centre: sums qqᵀ and ½(|q|² − d²)q, and returns the mean of d² − |q|². */
    private double accumulate(double[] centre, double[] scatter, double[] moment) {
        double mean = 0;
        for (int k = 0; k < count; k++) {
            double surplus = lengths[k] * lengths[k] - measureFrom(k, centre);
            mean += surplus / count;
            for (int a = 0; a < dimension; a++) {
                moment[a] -= surplus * gap[a] / 2;
                for (int b = 0; b < dimension; b++) {
                    scatter[a * dimension + b] += gap[a] * gap[b];
                }
            }
        }
        return mean;
    }

    /** Leaves the vector from a position to known point k in {@code gap}, and returns its square. */
    private double measureFrom(int k, double[] position) {
        double square = 0;
        for (int a = 0; a < dimension; a++) {
            gap[a] = known[k * dimension + a] - position[a];
            square += gap[a] * gap[a];
        }
        return square;
    }

    private void addAxis(int axis, double times, double[] vector) {
        for (int a = 0; a < dimension; a++) {
            vector[a] += times * axes[axis * dimension + a];
        }
    }

    private Candidate lifted(double[] foot, double height, double[] up) {
        double[] position = foot.clone();
        Vectors.addScaled(height, up, position);
        return new Candidate(position, misfit(position));
    }

    private Candidate refine(Candidate start, int refinements) {
        Candidate best = start;
        for (int step = 0; step < refinements && best.misfit > ROUNDING; step++) {
            linearise(best.position);
            for (int a = 0; a < dimension; a++) {
                normal.add(a, a, DAMPING + Math.sqrt(best.misfit));
            }
            normal.factor();
            normal.solve(move);
            double[] next = best.position.clone();
            Vectors.addScaled(1, move, next);
            double misfit = misfit(next);
            if (!(misfit < best.misfit)) {
                break;
            }
            best = new Candidate(next, misfit);
        }
        return best;
    }

    private double misfit(double[] position) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double error = Math.sqrt(measureFrom(k, position)) - lengths[k];
            sum += error * error;
        }
        return sum / count;
    }

    /** Sets up the normal equations at a position. */
    private void linearise(double[] position) {
        normal.clear();
        Arrays.fill(move, 0);
        for (int k = 0; k < count; k++) {
            double square = measureFrom(k, position) + Double.MIN_NORMAL;
            double length = Math.sqrt(square);
            Vectors.addScaled((length - lengths[k]) / length, gap, move);
            normal.addOuterProduct(0, 0, 1 / square, gap);
        }
    }
}
