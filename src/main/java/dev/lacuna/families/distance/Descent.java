package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Iteration;
import java.util.Arrays;

/** L-BFGS on the stress of springs. It moves the points in place. */
final class Descent implements Iteration {

    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double ROUNDING = 1e-13;
    private static final int MOST_HALVINGS = 30;

    /** Progress is judged over this many steps. */
    private static final int WINDOW = 12;

    private final Springs springs;
    private final Matrix points;
    private final double[] x;
    private final double[] previous;
    private final double[] direction;
    private final double[] compliance;
    private final Curvature curvature;
    private final Preconditioner preconditioner;
    private final double[] recent = new double[WINDOW];
    private double[] gradient;
    private double[] previousGradient;
    private double stress;
    private double imbalance;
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
        preconditioner = new Preconditioner(springs, points);
        compliance = preconditioner.compliance;
        Arrays.fill(recent, Double.POSITIVE_INFINITY);
        stress = evaluate();
        imbalance = measureImbalance();
    }

    /** Returns {@link #imbalance}. */
    @Override
    public double step() {
        recent[steps++ % WINDOW] = stress;
        if (preconditioner.renew(steps, stress, imbalance)) {
            curvature.forget();
        }
        System.arraycopy(gradient, 0, direction, 0, x.length);
        curvature.apply(direction, preconditioner);
        if (!searchLine()) {
            stuck = curvature.isEmpty();
            curvature.forget();
        }
        imbalance = measureImbalance();
        return imbalance;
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

        return value;
    }

    double stress() {
        return stress;
    }

    /** How far the usual point would move if it alone yielded to its forces. It is 0 at a stationary point. */
    double imbalance() {
        return imbalance;
    }

    private double measureImbalance() {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += gradient[i] * gradient[i] * compliance[i];
        }
        return Math.sqrt(sum / preconditioner.totalWeight);
    }

    /** Whether the last few steps together took no more than this share off the stress. */
    boolean levelledOff(double share) {
        return stuck || recent[steps % WINDOW] - stress <= share * stress;
    }
}
