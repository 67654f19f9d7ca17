package dev.lacuna.families.distance.polish.springs;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.descent.InverseHessian;
import dev.lacuna.numerics.descent.Lbfgs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A descent's first guess at the inverse Hessian, which gets better, and dearer, as the descent goes on.
 *
 * <ol>
 *   <li>Each point yields to its own forces.
 *   <li>Clusters of points yield as well, so that a bend across the whole network takes no more steps than a dent.
 *   <li>Whenever the steps have cost twice as much as factoring the whole {@link Stiffness} would, that is done. Floppy
 *       chains and stiff bounds, which would take thousands of steps, then take a few.
 * </ol>
 */
final class StressPreconditioner implements InverseHessian {

    /** In more dimensions than this the stiffness is nearly all null space, and no factor pays. */
    private static final int HIGHEST_FACTORED = 5;

    private static final int FEWEST_CLUSTERED = 400;
    private static final int STEPS_BEFORE_CLUSTERING = 14;
    private static final int RECLUSTERING_GROWTH = 4;
    private static final int STEPS_BEFORE_FACTORING = 60;

    /** What one spring costs a step for each axis, in multiplications of a factorisation. */
    private static final double SPRING_COST = 6;

    private static final double LEAST_DAMPING = 1e-10;

    /** A slack spring still stiffens a factor if it is within this many times the usual excess of being taut. */
    private static final double REACH = 10;

    /** The inverse of the sum of each coordinate's weights, or 0 where it cannot move. */
    final double[] compliance;

    final double totalWeight;

    private final Springs springs;
    private final Matrix points;

    private @Nullable Stiffness clustered;
    private @Nullable Stiffness whole;
    private boolean factored;
    private long nextClustering = STEPS_BEFORE_CLUSTERING;
    private double spent;

    /** For these springs, at these points as they move. */
    StressPreconditioner(Springs springs, Matrix points) {
        this.springs = springs;
        this.points = points;
        compliance = new double[points.data().length];
        double[] load = springs.loads(points);
        for (int point = 0, i = 0; point < load.length; point++) {
            for (int axis = 0; axis < points.columns(); axis++, i++) {
                double stiffness = load[point] + springs.walls.stiffness(points, point, axis);
                compliance[i] = springs.pinned[point] || stiffness == 0 ? 0 : 1 / stiffness;
            }
        }
        totalWeight = Math.max(Arrays.stream(load).sum() / 2, Double.MIN_NORMAL);
    }

    /** Improves the guess if that is due before this step, and says whether it has. */
    boolean renew(int step, double stress, double imbalance) {
        if (points.columns() > HIGHEST_FACTORED) {
            return false;
        }
        spent += SPRING_COST * points.columns() * springs.count + 4.0 * Lbfgs.MEMORY * compliance.length;
        double strain = Math.sqrt(2 * stress / totalWeight);
        double damping = LEAST_DAMPING + Math.min(strain, Math.sqrt(strain * imbalance));
        if (whole == null && step > STEPS_BEFORE_FACTORING) {
            whole = new Stiffness(springs, PointClusters.single(springs.pinned), points.columns());
        }
        if (whole != null && whole.fits() && spent > 2 * whole.factorCost()) {
            whole.factor(points, damping, REACH * strain);
            factored = true;
            spent = 0;
            return true;
        }
        if (factored || step < nextClustering || points.rows() < FEWEST_CLUSTERED) {
            return false;
        }
        nextClustering *= RECLUSTERING_GROWTH;
        Stiffness coarse = new Stiffness(springs, PointClusters.inCubes(points, springs.pinned), points.columns());
        if (!coarse.fits() || coarse.factorCost() > spent) {
            return false;
        }
        coarse.factor(points, damping, REACH * strain);
        clustered = coarse;
        return true;
    }

    @Override
    public boolean scaled() {
        return factored;
    }

    @Override
    public void apply(double[] forces, double[] image) {
        yieldSingly(forces, image);
        Stiffness stiffness = factored ? whole : clustered;
        if (stiffness != null) {
            stiffness.addYield(forces, image);
            spent += stiffness.solveCost();
        }
    }

    @Override
    public double form(double[] forces, double[] work) {
        yieldSingly(forces, work);
        double form = Vectors.dot(forces, work);
        Stiffness stiffness = factored ? whole : clustered;
        if (stiffness != null) {
            form += stiffness.work(forces);
            spent += stiffness.solveCost();
        }
        return form;
    }

    private void yieldSingly(double[] forces, double[] image) {
        double own = factored ? 0 : clustered == null ? 1 : points.columns();
        for (int i = 0; i < image.length; i++) {
            image[i] = own * compliance[i] * forces[i];
        }
    }
}
