package dev.lacuna.families.distance.polish.springs;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.methods.Iteration;
import dev.lacuna.numerics.descent.Lbfgs;

/** L-BFGS on the stress of springs. It moves the points in place. */
public final class StressDescent implements Iteration {

    private final StressPreconditioner preconditioner;
    private final Lbfgs lbfgs;
    private double imbalance;
    private int steps;

    public StressDescent(Springs springs, Matrix points) {
        preconditioner = new StressPreconditioner(springs, points);
        double[] compliance = preconditioner.compliance;
        lbfgs = new Lbfgs(
                (x, gradient) -> {
                    double stress = springs.stress(points, gradient);
                    for (int i = 0; i < x.length; i++) {
                        gradient[i] = compliance[i] == 0 ? 0 : gradient[i];
                    }
                    return stress;
                },
                points.data(),
                Lbfgs.MEMORY,
                preconditioner);
        imbalance = measureImbalance();
    }

    /** Returns {@link #imbalance}. */
    @Override
    public double step() {
        if (preconditioner.renew(++steps, stress(), imbalance)) {
            lbfgs.forget();
        }
        lbfgs.step();
        imbalance = measureImbalance();
        return imbalance;
    }

    /** Goes on, with all that the preconditioner has learnt, after the springs or the points were changed. */
    public void restart() {
        lbfgs.restart();
        imbalance = measureImbalance();
    }

    public double stress() {
        return lbfgs.value();
    }

    /** How far the usual point would move if it alone yielded to its forces. It is 0 at a stationary point. */
    public double imbalance() {
        return imbalance;
    }

    private double measureImbalance() {
        double[] gradient = lbfgs.gradient();
        double sum = 0;
        for (int i = 0; i < gradient.length; i++) {
            sum += gradient[i] * gradient[i] * preconditioner.compliance[i];
        }
        return Math.sqrt(sum / preconditioner.totalWeight);
    }

    /** Whether the last few steps together took no more than this share off the stress. */
    public boolean levelledOff(double share) {
        return lbfgs.levelledOff(share);
    }
}
