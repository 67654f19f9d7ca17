package dev.lacuna.families.semidefinite.polish.dual;

import dev.lacuna.families.semidefinite.model.SemidefiniteCandidate;
import dev.lacuna.families.semidefinite.model.SemidefiniteModel;
import dev.lacuna.families.semidefinite.model.SemidefiniteTrial;
import dev.lacuna.families.semidefinite.model.Spectrum;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.ResidentMatrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Anderson;
import dev.lacuna.methods.Splitting;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.numerics.krylov.SpectralDensity;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves the dual of a repair that fixes only the diagonal, with no decomposition, where the answer has a low rank. That
 * is so for estimates from fewer observations than variables, and for any matrix that is far from valid. Π(C + Y) then
 * needs only a {@link PositiveSubspace}, and Newton's matrix is nearly diagonal. Its diagonal gives each step, which
 * Anderson's method corrects.
 */
final class LowRankDual implements Splitting {

    static final int LEAST_ORDER = 200;

    /** Its steps take all variances to be of one size, and are too slow for any below this share of the largest. */
    static final double LEAST_UNIT = 0.02;

    /** Beyond a subspace of this share of the order, decompositions are the quicker. */
    private static final double WIDEST = 0.45;

    /** The subspace holds this share more pairs than are positive, and a few besides. */
    private static final double SPARE_SHARE = 0.2;

    private static final int SPARE_PAIRS = 10;

    /** Where the diagonal needs less of a shift than this share of itself, the spectrum has no wide negative part. */
    private static final double LEAST_SHIFT = 0.05;

    private static final int MOST_STEPS = 60;
    private static final int PATIENCE = 5;
    private static final int MEMORY = 5;
    private static final int LEAST_DEGREE = 2;
    private static final int MOST_DEGREE = 8;

    /** The filter's degree is steered to keep the subspace's error between these shares of the diagonal's. */
    private static final double AMPLE = 0.03;

    private static final double SCANT = 0.4;

    /** Above this residual, products in single precision will do. */
    private static final double ROUGH = 5e-4;

    /** The mean of 1 / (λ − μ) over the negative eigenvalues μ is about its value at this share of their mean. */
    private static final double TYPICAL = 0.85;

    /** The share of the largest eigenvalue that is added to the multiplier, so that rounding leaves it a Cholesky factor. */
    private static final double LIFT = 1e-13;

    /** The estimate of the smallest eigenvalue is too high by less than this share. */
    private static final double BELOW_LEAST = 0.08;

    private static final double FINEST = 1e-13;

    private final SemidefiniteTrial trial;
    private final SemidefiniteModel model;
    private final LinearAlgebra algebra;
    private final int n;
    private final double[] wanted;
    private final double[] given;
    private final ResidentMatrix centre;
    private final SpectralDensity density;

    /** The multipliers to try next, and those that the subspace is of. */
    private final double[] next;

    private double[] y;
    private PositiveSubspace subspace;
    private int degree = LEAST_DEGREE + 1;
    private double residual = Double.POSITIVE_INFINITY;

    LowRankDual(SemidefiniteTrial trial) {
        this.trial = trial;
        model = trial.model();
        algebra = trial.algebra();
        n = model.order();
        wanted = Dense.diagonal(model.lower());
        given = Dense.diagonal(model.target());
        centre = algebra.resident(model.target());
        density = new SpectralDensity(n, centre::timesRoughly, algebra);
        next = new double[n];
        y = new double[n];
        subspace = new PositiveSubspace(centre, y, algebra);
    }

    /** About how many eigenvalues of the given matrix are negative. */
    double negatives() {
        return density.countBelow(0);
    }

    /** The multipliers reached, from which another method can go on. */
    double[] multipliers() {
        return y;
    }

    /** Projects the given matrix, shifted to the right trace, and tells whether its rank suits this method. */
    boolean start() {
        double mean = Arrays.stream(wanted).sum() / n;
        double missing = mean - Arrays.stream(given).sum() / n;
        double shift = 0;
        for (double step = 1 - density.least(); step > FINEST; step /= 2) {
            // The positive part's trace is the whole one plus the depth of the negative part.
            shift += shift + density.depthBelow(-shift) / n > missing ? -step : step;
        }
        int width = widthFor((int) (density.countAbove(-shift) * (1 + SPARE_SHARE)));
        if (width > WIDEST * n || shift > -LEAST_SHIFT * mean) {
            return false;
        }
        Arrays.fill(next, shift);
        subspace = new PositiveSubspace(centre, next, algebra);
        double low = low();
        if (!subspace.grow(width, low / 2) || !subspace.refine(next, low, SPARE_SHARE * low, LEAST_DEGREE, true)) {
            return false;
        }
        return Double.isFinite(step());
    }

    private static int widthFor(int rank) {
        return (int) (rank * (1 + SPARE_SHARE)) + SPARE_PAIRS;
    }

    /** Goes on until the answer is proven, and gives up when slow. The candidate is then not solved. */
    SemidefiniteCandidate run(double tolerance) {
        trial.show(() -> model.settle(conePoint()));
        trial.driver().step(residual);
        Splitting accelerated = new Anderson(this, MEMORY);
        double goal = tolerance;
        double least = residual;
        for (int steps = 0, slow = 0; steps < MOST_STEPS && slow < PATIENCE && goal >= FINEST; steps++) {
            if (residual <= goal) {
                SemidefiniteCandidate candidate = judged();
                if (candidate != null && candidate.isSolved()) {
                    return candidate;
                }
                goal = residual / 100;
            }
            if (!trial.proceedToPolish() || !Double.isFinite(accelerated.step())) {
                break;
            }
            trial.driver().step(residual);
            slow = residual < least / 2 ? 0 : slow + 1;
            least = slow == 0 ? residual : least;
        }
        return SemidefiniteCandidate.open(model.settle(conePoint()));
    }

    /** Null if the subspace has missed a positive eigenvalue. */
    private @Nullable SemidefiniteCandidate judged() {
        subspace.release();
        Matrix work = conePoint();
        Matrix point = model.settle(work);
        return turnIntoMultiplier(work) ? trial.judge(point, () -> work) : null;
    }

    /** A level below every eigenvalue at the next multipliers. */
    private double low() {
        double bound = density.least() + Arrays.stream(next).min().orElseThrow();
        return bound - BELOW_LEAST * Math.abs(density.least());
    }

    /** Improves the subspace at the next multipliers, and then those. The residual is NaN where the method cannot go on. */
    @Override
    public double step() {
        double[] values = subspace.values();
        double low = low();
        // The lowest of the spare pairs may still be far from any eigenvector, and do not tell where the rest end.
        double high = Math.max(SPARE_SHARE * low, Math.min(0, values[spare() / 4]));
        if (!subspace.refine(next, low, high, degree, residual > ROUGH)) {
            return Double.NaN;
        }
        double shift =
                Spectrum.shiftToTrace(subspace.values(), Arrays.stream(wanted).sum());
        subspace.shift(shift);
        y = Dense.tabulate(n, i -> next[i] + shift);
        residual = aim();
        int held = subspace.values().length;
        int width = widthFor(held - spare());
        if (width < held - SPARE_PAIRS / 2) {
            subspace.keep(width);
        } else if (spare() < (width - held + spare()) / 3
                && (width > WIDEST * n || !subspace.grow(width - held, low / 2))) {
            return Double.NaN;
        }
        return residual;
    }

    private int spare() {
        return (int)
                Arrays.stream(subspace.values()).filter(value -> value <= 0).count();
    }

    /** Sets the next multipliers, and gives the residual: the diagonal's error, with what the subspace's may add to it. */
    private double aim() {
        double[] values = subspace.values();
        double[] vectors = subspace.vectors().data();
        double[] found = new double[n];
        double[] inside = new double[n];
        double[] response = new double[n];
        int first = spare();
        double depth = -(Arrays.stream(given).sum()
                        + Arrays.stream(y).sum()
                        - Arrays.stream(wanted).sum())
                / (n - values.length + first);
        double error = 0;
        for (int k = first; k < values.length; k++) {
            double share = values[k] / (values[k] + TYPICAL * depth);
            error += 2 * Math.pow(share * subspace.residual(k), 2);
            addSquares(vectors, k * n, values[k], found);
            addSquares(vectors, k * n, 1, inside);
            addSquares(vectors, k * n, share, response);
        }
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double excess = found[i] - wanted[i];
            double curvature = inside[i] * inside[i] + 2 * response[i] * (1 - inside[i]);
            // A row that the subspace hardly reaches has next to no curvature, until its multiplier has grown.
            double limit = depth / 2 + Math.abs(excess);
            next[i] = y[i] - Math.min(Math.max(excess / (curvature + FINEST), -limit), limit);
            sum += excess * excess / model.unit()[i];
        }
        double ratio = Math.sqrt(error / sum);
        degree = ratio > SCANT
                ? Math.min(MOST_DEGREE, degree + 1)
                : ratio < AMPLE && residual < ROUGH ? Math.max(LEAST_DEGREE, degree - 1) : degree;
        return (Math.sqrt(sum) + Math.sqrt(error / model.leastUnit())) / Math.sqrt(n);
    }

    private static void addSquares(double[] vectors, int start, double factor, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * vectors[start + i] * vectors[start + i];
        }
    }

    private Matrix conePoint() {
        double[] values = subspace.values();
        int first = spare();
        return Dense.gramOfColumns(
                Dense.scaledRows(subspace.vectors(), first, values.length - first, k -> Math.sqrt(values[k])), algebra);
    }

    /** Makes of Π(C + Y) the F of the multiplier Π(C + Y) − (C + Y). False if the subspace has missed a positive eigenvalue. */
    private boolean turnIntoMultiplier(Matrix work) {
        Vectors.addScaled(-1, model.target().data(), work.data());
        double lift = LIFT * Vectors.maxAbs(subspace.values());
        for (int i = 0; i < n; i++) {
            work.set(i, i, work.get(i, i) - y[i] + lift);
        }
        boolean definite = algebra.choleskyInPlace(work);
        Vectors.scale(Math.sqrt(model.weight(0, 1)), work.data());
        return definite;
    }

    @Override
    public double[] shadow() {
        return y;
    }

    @Override
    public double[] counterpart() {
        return next;
    }

    @Override
    public double[] state() {
        return next;
    }
}
