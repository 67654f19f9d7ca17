package dev.lacuna.families.lowrank.polish;

import dev.lacuna.families.lowrank.model.LowRankCandidate;
import dev.lacuna.families.lowrank.model.LowRankModel;
import dev.lacuna.families.lowrank.model.LowRankPlan;
import dev.lacuna.families.lowrank.model.LowRankTask;
import dev.lacuna.families.lowrank.model.SparseSingularVectors;
import dev.lacuna.families.lowrank.model.factors.FactorColumns;
import dev.lacuna.families.lowrank.model.factors.FactorPair;
import dev.lacuna.families.lowrank.model.factors.SingularTriples;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.sets.LowRank;
import java.util.Arrays;

/**
 * Minimises the weighted sum of squares plus s‖X‖_* on factors, where that term is a ridge. It finds the rank as it
 * goes: each singular value of the slopes above s calls for a new component, and one that should be zero is dropped.
 */
public final class ShrinkagePolish {

    /** A small shrinkage is approached in steps of this factor, since the rank would overshoot if it fell at once. */
    private static final double CONTINUATION = 3;

    private static final int LEAST_GROWTH = 4;
    private static final int SEARCH_STEPS = 30;
    private static final int ROUGH_STEPS = 2;
    private static final int ROUGH_ROUNDS = 4;
    private static final int STEPS_A_ROUND = 8;
    private static final double GAIN_A_ROUND = 0.01;
    private static final int IDLE_ROUNDS = 8;

    private final LowRankTask task;
    private final VariableProjection descent;
    private final FactorPoint fit;
    private final int widest;
    private boolean crowded;

    public ShrinkagePolish(LowRankTask task, FactorPair start) {
        this.task = task;
        widest = Math.min(task.rank(), LowRankPlan.widestPolish(task.problem()));
        FactorPair narrow =
                SingularTriples.of(start, task.algebra()).leading(widest).balanced();
        descent = new VariableProjection(task, CellLoss.ofNearest(task.table()), narrow, task.shrinkage());
        fit = descent.fit();
        task.show(fit::point);
    }

    /** The least shrinkage that would leave the slopes at this matrix no singular value above it. */
    public static double balancing(LowRankTask task, FactorPair matrix) {
        LowRankModel table = task.table();
        double[] slopes = new double[table.size()];
        CellLoss.ofNearest(table).evaluate(table.pattern().sample(matrix), slopes);
        return new SparseSingularVectors(task, slopes, Matrix.zeros(table.columns(), 0), SEARCH_STEPS).largest();
    }

    /** A few steps towards the minimum: enough to judge its predictions by, or to start from. */
    public FactorPair roughly(double shrinkage) {
        descent.moveTo(fit.point(), shrinkage);
        for (int round = 0; round < ROUGH_ROUNDS && task.proceed(); round++) {
            int room = room(fit.point().width());
            int added = reshape();
            descent.settle(0, ROUGH_STEPS);
            if (added < room || crowded) {
                break;
            }
        }
        return fit.point();
    }

    public double[] slopes() {
        return fit.slopes();
    }

    /** Goes on until the duality gap is closed, or under a rank that binds, until the gradient vanishes. */
    public LowRankCandidate solve(FactorPair start) {
        double shrinkage = task.shrinkage();
        for (double s = balancing(task, start) / CONTINUATION;
                s > shrinkage && !isOutgrown() && task.proceed();
                s /= CONTINUATION) {
            roughly(s);
        }
        descent.moveTo(fit.point(), shrinkage);
        double lowest = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < IDLE_ROUNDS && !isOutgrown() && task.proceed(); ) {
            double before = fit.value();
            int added = reshape();
            if (added == 0 && task.problem().solver().accepts(descent.residual()) && isOptimal()) {
                return LowRankCandidate.of(task, fit.point(), true);
            }
            descent.settle(GAIN_A_ROUND * descent.residual(), added > 0 ? ROUGH_STEPS : STEPS_A_ROUND);
            boolean gained = descent.residual() < lowest / 2 || fit.value() < (1 - task.tolerance()) * before;
            idle = gained ? 0 : idle + 1;
            lowest = Math.min(lowest, descent.residual());
        }
        return LowRankCandidate.of(task, fit.point(), false);
    }

    /** Whether the minimum is wider than the polish may be, for another reason than a rank that the user gave. */
    public boolean isOutgrown() {
        return crowded && !(task.rankIsGiven() && widest == task.rank());
    }

    private boolean isOptimal() {
        return crowded ? !isOutgrown() && task.passes(fit.point()) : task.isMinimum(fit.point(), fit.slopes());
    }

    private int room(int width) {
        return Math.min(Math.max(LEAST_GROWTH, width), widest - width);
    }

    /** Drops the components that should be zero, adds those that are called for, and returns how many it added. */
    private int reshape() {
        double shrinkage = fit.ridge();
        int width = fit.point().width();
        SingularTriples alive =
                withoutDead(SingularTriples.of(fit.point(), task.algebra()).leading(width));
        int room = room(alive.size());
        SparseSingularVectors search =
                new SparseSingularVectors(task, fit.slopes(), alive.right(), SEARCH_STEPS + 3 * room);
        int wanted = LowRank.kept(search.values(), task.table().columns(), shrinkage * (1 + task.tolerance() / 10));
        int added = Math.min(wanted, room);
        crowded = wanted > 0 && room == 0;
        if (added > 0 || alive.size() < width) {
            FactorPair kept = alive.balanced();
            FactorPair born = newComponents(search, added);
            descent.moveTo(
                    new FactorPair(
                            FactorColumns.joined(kept.left(), born.left()),
                            FactorColumns.joined(kept.right(), born.right())),
                    shrinkage);
        }
        return added;
    }

    /** Keeps a component if the best size for it, with all else held, is above zero. */
    private SingularTriples withoutDead(SingularTriples spectrum) {
        Matrix pushed = task.table().pattern().rows().times(fit.slopes(), spectrum.right());
        double[] push = columnProducts(spectrum.left(), pushed);
        double[] curvature = curvatures(spectrum.left(), spectrum.right());
        return spectrum.only(k -> spectrum.values()[k] * curvature[k] - push[k] > fit.ridge());
    }

    /** Each at the size that is best with all else held. */
    private FactorPair newComponents(SparseSingularVectors search, int count) {
        Matrix right = search.vectors(count);
        Matrix left = FactorColumns.scaled(
                task.table().pattern().rows().times(fit.slopes(), right), k -> -1 / search.values()[k]);
        double[] curvature = curvatures(left, right);
        double[] sizes = new double[count];
        Arrays.setAll(sizes, k -> (search.values()[k] - fit.ridge()) / curvature[k]);
        return new SingularTriples(left, sizes, right).balanced();
    }

    /** The loss's second derivative along each matrix uₖvₖᵀ: Σ cᵢⱼ uᵢₖ² vⱼₖ². */
    private double[] curvatures(Matrix left, Matrix right) {
        return columnProducts(
                Dense.squares(left), task.table().pattern().rows().times(fit.curvature(), Dense.squares(right)));
    }

    private static double[] columnProducts(Matrix a, Matrix b) {
        double[] sums = new double[a.columns()];
        for (int at = 0; at < a.data().length; at++) {
            sums[at % sums.length] += a.data()[at] * b.data()[at];
        }
        return sums;
    }
}
