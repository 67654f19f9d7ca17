package dev.lacuna.families.riccati.polish;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Schur;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Driver;
import dev.lacuna.numerics.dense.Lyapunov;
import dev.lacuna.problem.riccati.BalancedEquation;

/**
 * Newton–Kleinman: X ← X + N, where FᵀN + NF + residual(X) = 0 and F is X's closed loop. From a stabilising X every
 * iterate stabilises, and they converge quadratically. The size of N estimates the error that is left in X.
 *
 * @param error that estimate for this X, as a share of X
 */
public record Kleinman(Matrix x, double error) {

    private static final int MOST_STEPS = 100;
    private static final double FULL_PRECISION = 1e-14;

    /** Far from the answer a step halves X; below this share, steps that fail to shrink are rounding. */
    private static final double NEAR = 1e-2;

    private static final int PATIENCE = 3;

    /** The best of the iterates from this start, which itself comes back, with no estimate, if it does not stabilise. */
    public static Kleinman polish(BalancedEquation equation, Matrix start, Driver driver) {
        Kleinman best = new Kleinman(start, Double.POSITIVE_INFINITY);
        Matrix x = start;
        int idle = 0;
        for (int step = 0; step < MOST_STEPS && idle < PATIENCE && driver.proceed(); step++) {
            Schur modes = equation.modes(x);
            if (!BalancedEquation.stable(modes)) {
                break;
            }
            Matrix next = Lyapunov.solve(modes, equation.residual(x), equation.algebra());
            double error = Vectors.maxAbs(next.data()) / Math.max(Vectors.maxAbs(x.data()), Double.MIN_NORMAL);
            driver.step(error);
            Vectors.addScaled(1, x.data(), next.data());
            x = next;
            idle = error < best.error || best.error > NEAR ? 0 : idle + 1;
            best = idle == 0 ? new Kleinman(x, error) : best;
            if (error <= FULL_PRECISION) {
                break;
            }
        }
        return best;
    }
}
