package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Iteration;
import java.util.Arrays;

/**
 * L-BFGS on the stress of springs, which moves the points in place. It is scaled at first by each point's own
 * stiffness. Whenever the steps have cost as much as factoring the whole {@link Stiffness} would, it does that and is
 * scaled by the factor, so neither an easy problem nor a hard one pays more than twice what it had to.
 */
final class Descent implements Iteration {

    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double ROUNDING = 1e-13;
    private static final int MOST_HALVINGS = 30;

    /** Progress is judged over this many steps. */
    private static final int WINDOW = 12;

    /** What one spring costs for each axis, in multiplications of a factorisation. */
    private static final double SPRING_COST = 6;

    private static final int STEPS_BEFORE_FACTORING = 60;
    /** In more dimensions than this the matrix is nearly all null space, and its factor does not pay. */
    private static final int HIGHEST_FACTORED = 5;

    private static final double LEAST_DAMPING = 1e-10;

    /** A slack spring still stiffens the factor if it is within this many times the usual excess of being taut. */
    private static final double REACH = 10;

    private final Springs springs;
    private final Matrix points;
    private final double[] x;
    private final double[] previous;
    private final double[] direction;
    private final double[] compliance;
    private final Curvature curvature;
    private final Stiffness stiffness;
    private final double totalWeight;
    private final double[] recent = new double[WINDOW];
    private double[] gradient;
    private double[] previousGradient;
    private double stress;
    private double spent;
    private int steps;
    private boolean stuck;

    Descent(Springs springs, Matrix points) {
        this.springs = springs;
        this.points = points;
        x = points.data();
        previous = new double[x.length];
        direction = new double[x.length];
        gradient = new double[x.length];
        previousGradient = new double[x.length];
        curvature = new Curvature(x.length);
        stiffness = new Stiffness(springs, points.columns());
        double[] load = new double[points.rows()];
        double sum = 0;
        for (int k = 0; k < springs.count; k++) {
            double weight = springs.weight[k] * (springs.squared ? 4 * Math.max(1, springs.lower[k]) : 1);
            load[springs.from[k]] += weight;
            load[springs.to[k]] += weight;
            sum += weight;
        }
        totalWeight = Math.max(sum, Double.MIN_NORMAL);
        compliance = new double[x.length];
        for (int point = 0; point < load.length; point++) {
            if (!springs.pinned[point] && load[point] > 0) {
                Arrays.fill(compliance, point * points.columns(), (point + 1) * points.columns(), 1 / load[point]);
            }
        }
        Arrays.fill(recent, Double.POSITIVE_INFINITY);
        stress = evaluate();
    }

    /** Returns {@link #imbalance}. */
    @Override
    public double step() {
        recent[steps++ % WINDOW] = stress;
        refactorIfDue();
        System.arraycopy(gradient, 0, direction, 0, x.length);
        curvature.apply(direction, this::precondition);
        if (!searchLine()) {
            stuck = curvature.isEmpty();
            curvature.forget();
        }
        return imbalance();
    }

    private void refactorIfDue() {
        if (steps > STEPS_BEFORE_FACTORING
                && spent > stiffness.factorCost()
                && stiffness.fits()
                && points.columns() <= HIGHEST_FACTORED) {
            double strain = Math.sqrt(2 * stress / totalWeight);
            double damping = LEAST_DAMPING + Math.min(strain, Math.sqrt(strain * imbalance()));
            stiffness.factor(points, damping, strain * REACH);
            curvature.forget();
            spent = -stiffness.factorCost();
        }
    }

    private void precondition(double[] vector) {
        if (stiffness.factored()) {
            stiffness.solve(vector);
            spent += stiffness.solveCost();
            return;
        }
        double scale = curvature.scaleFor(compliance);
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= scale * compliance[i];
        }
    }

    /** Backtracks against the direction until the stress falls, or as good as does within rounding. */
    private boolean searchLine() {
        double slope = Vectors.dot(gradient, direction);
        if (!(slope > 0)) {
            return false;
        }
        System.arraycopy(x, 0, previous, 0, x.length);
        swapGradients();
        double length = 1;
        for (int tries = 0; tries < MOST_HALVINGS; tries++) {
            for (int i = 0; i < x.length; i++) {
                x[i] = previous[i] - length * direction[i];
            }
            double reached = evaluate();
            if (reached <= stress * (1 + ROUNDING) - SUFFICIENT_DECREASE * length * slope) {
                stress = reached;
                curvature.learn(previous, x, previousGradient, gradient);
                return true;
            }
            double parabola = length * slope / (2 * (reached - stress + length * slope));
            length *= parabola > 0.1 ? Math.min(parabola, 0.5) : 0.1;
        }
        System.arraycopy(previous, 0, x, 0, x.length);
        swapGradients();
        return false;
    }

    private void swapGradients() {
        double[] spare = previousGradient;
        previousGradient = gradient;
        gradient = spare;
    }

    private double evaluate() {
        double value = springs.stress(points, gradient);
        for (int i = 0; i < x.length; i++) {
            if (compliance[i] == 0) {
                gradient[i] = 0;
            }
        }
        spent += SPRING_COST * points.columns() * springs.count + 4.0 * Curvature.MEMORY * x.length;
        return value;
    }

    double stress() {
        return stress;
    }

    /** How far the usual point would move if it alone yielded to its forces. It is 0 at a stationary point. */
    double imbalance() {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += gradient[i] * gradient[i] * compliance[i];
        }
        return Math.sqrt(sum / totalWeight);
    }

    /** Whether the last few steps together took no more than this share off the stress. */
    boolean levelledOff(double share) {
        return stuck || recent[steps % WINDOW] - stress <= share * stress;
    }
}
