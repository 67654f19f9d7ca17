package dev.lacuna.families.semidefinite.model;

import dev.lacuna.families.GivenCells;
import dev.lacuna.families.semidefinite.check.SemidefiniteCheck;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Watch;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the driver sees of a run, from whichever stage is at work; its best iterate; and what an earlier run left for it. */
public final class SemidefiniteWatch implements Watch {

    /** Above this order the relative error would cost as much as the few steps that a run takes. */
    private static final int LARGEST_MEASURED_ORDER = 400;

    /** Matrices with no larger a relative error, in decibels, are as good as valid, and the nearer is the better. */
    private static final double VALID_DB = -200;

    private final LinearAlgebra algebra;
    private final @Nullable Problem problem;
    private final Function<String, double @Nullable []> saved;
    private final @Nullable SemidefiniteWatch whole;
    private Supplier<Matrix> shadow = () -> Matrix.zeros(0, 0);
    private Supplier<Map<String, double[]>> state = Map::of;
    private @Nullable Matrix best;
    private double leastError = Double.POSITIVE_INFINITY;
    private double leastDistance;

    public SemidefiniteWatch(LinearAlgebra algebra, Problem problem, Function<String, double @Nullable []> saved) {
        this(algebra, problem, saved, null);
    }

    private SemidefiniteWatch(
            LinearAlgebra algebra,
            @Nullable Problem problem,
            Function<String, double @Nullable []> saved,
            @Nullable SemidefiniteWatch whole) {
        this.algebra = algebra;
        this.problem = problem;
        this.saved = saved;
        this.whole = whole;
    }

    /** For a question whose iterates are no matrices of the problem. Nobody sees them. */
    public SemidefiniteWatch unseen() {
        return new SemidefiniteWatch(algebra, null, name -> null, null);
    }

    /** For a side question about the same matrices. Its iterates are seen, but its state is neither kept nor resumed. */
    public SemidefiniteWatch aside() {
        return new SemidefiniteWatch(algebra, null, name -> null, this);
    }

    void show(Supplier<Matrix> matrix) {
        shadow = matrix;
        if (whole != null) {
            whole.show(matrix);
        }
    }

    void offer(Supplier<Matrix> iterate) {
        if (whole != null) {
            whole.offer(iterate);
        } else if (problem != null && problem.rows() <= LARGEST_MEASURED_ORDER) {
            Matrix matrix = iterate.get();
            double error = Math.max(VALID_DB, relativeErrorDb(matrix, problem, rank(problem)));
            double distance = GivenCells.distance(problem, Completion.ofMatrix(matrix));
            if (error < leastError || (error == leastError && distance < leastDistance)) {
                best = matrix;
                leastError = error;
                leastDistance = distance;
            }
        }
    }

    /** Of this iterate and those offered, the one nearest to being valid. A large run relies on its residuals instead. */
    public Matrix bestBeside(Matrix last) {
        offer(() -> last);
        return best == null ? last : best;
    }

    public void keep(Supplier<Map<String, double[]>> copies) {
        state = copies;
    }

    /** Fills an array from the saved state, and tells whether there was one of its name and length. */
    public boolean resume(String name, double[] into) {
        double[] kept = saved.apply(name);
        if (kept == null || kept.length != into.length) {
            return false;
        }
        System.arraycopy(kept, 0, into, 0, into.length);
        return true;
    }

    @Override
    public Completion shadow() {
        return Completion.ofMatrix(shadow.get());
    }

    @Override
    public double relativeErrorDb() {
        return measured(shadow);
    }

    @Override
    public double relativeErrorDb(Completion taken) {
        return measured(() -> Objects.requireNonNull(taken.matrix()));
    }

    private double measured(Supplier<Matrix> matrix) {
        return problem == null || problem.rows() > LARGEST_MEASURED_ORDER
                ? Double.NaN
                : relativeErrorDb(matrix.get(), problem, problem.rows());
    }

    private double relativeErrorDb(Matrix matrix, Problem of, int rank) {
        return Vectors.isFinite(matrix.data())
                ? SemidefiniteCheck.relativeErrorDb(algebra.eigenvalues(matrix), of.minEigenvalue(), rank)
                : Double.NaN;
    }

    private static int rank(Problem problem) {
        return Objects.requireNonNullElse(problem.rank(), problem.rows());
    }

    @Override
    public Map<String, double[]> state() {
        return state.get();
    }
}
