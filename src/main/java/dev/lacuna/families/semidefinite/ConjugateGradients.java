package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Driver;
import java.util.function.UnaryOperator;

/**
 * Preconditioned conjugate gradients for A · x = b, from zero. Wherever it stops, at a direction of negative curvature
 * included, x leads downhill on ½xᵀAx − bᵀx.
 */
record ConjugateGradients(UnaryOperator<double[]> operator, UnaryOperator<double[]> preconditioner, Driver driver) {

    /** Goes on until the residual, in the preconditioner's norm, has fallen by {@code reduction}. */
    double[] solve(double[] b, double reduction, int steps) {
        double[] x = new double[b.length];
        double[] residual = b.clone();
        double[] direction = preconditioner.apply(residual).clone();
        double energy = Vectors.dot(residual, direction);
        double goal = reduction * reduction * energy;
        for (int step = 0; step < steps && energy > goal && !driver.interrupted(); step++) {
            double[] image = operator.apply(direction);
            double curvature = Vectors.dot(direction, image);
            if (!(curvature > 0)) {
                return step == 0 ? direction : x;
            }
            Vectors.addScaled(energy / curvature, direction, x);
            Vectors.addScaled(-energy / curvature, image, residual);
            double[] preconditioned = preconditioner.apply(residual);
            double next = Vectors.dot(residual, preconditioned);
            Vectors.scale(next / energy, direction);
            Vectors.addScaled(1, preconditioned, direction);
            energy = next;
        }
        return x;
    }
}
