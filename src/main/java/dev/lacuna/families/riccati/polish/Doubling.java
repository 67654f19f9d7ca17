package dev.lacuna.families.riccati.polish;

import dev.lacuna.linalg.Eigen;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Iteration;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.riccati.BalancedEquation;
import dev.lacuna.sets.SemidefiniteCone;

/**
 * Raises an X that does not stabilise to one that does. With few inputs the answer can be 10¹⁰ times the data, and
 * Douglas–Rachford, whose steps have bounded length, would never get there.
 *
 * <p>It runs the structure-preserving doubling algorithm of Chu, Fan and Lin: after a Cayley transform, each step
 * doubles the horizon of the control problem. Q is made definite, so that every mode counts. Rounding ruins that where
 * the answer is very ill-conditioned, so it works in the basis in which the X so far, plus I, is the identity. Then
 * even a failed attempt gives the next one a better basis.
 */
public final class Doubling implements Iteration {

    private static final double DEFINITE = 1e-8;

    /** The pole of the Cayley transform. It lies beyond the eigenvalues of A, whose norm is at most 2. */
    private static final double SHIFT = 3;

    private final LinearAlgebra algebra;
    private final Matrix basis;
    private final Matrix g;
    private final Matrix h;
    private Matrix f;

    public Doubling(BalancedEquation equation, Matrix soFar) {
        algebra = equation.algebra();
        int n = equation.states();
        Eigen eigen = algebra.eigen(soFar);
        basis = scaledVectors(eigen, 0.5);
        Matrix dual = scaledVectors(eigen, -0.5);
        Matrix definite = Matrix.zeros(n, n);
        new SemidefiniteCone(algebra, n).project(equation.q().data(), definite.data());
        definite.addToDiagonal(DEFINITE);
        Matrix cost = algebra.multiply(algebra.multiply(dual, definite), false, dual, true);
        Matrix inputs = algebra.multiply(basis, equation.b());
        Matrix shifted = algebra.multiply(algebra.multiply(basis, equation.a()), false, dual, true);
        shifted.addToDiagonal(-SHIFT);

        Matrix spread = algebra.multiply(algebra.solve(shifted, inputs), false, inputs, true);
        Matrix pivot = shifted.transpose();
        algebra.multiply(1, cost, false, spread, false, 1, pivot);
        Matrix inverse = algebra.solve(pivot, Matrix.identity(n));
        Vectors.scale(2 * SHIFT, inverse.data());
        g = algebra.multiply(spread, inverse);
        h = algebra.multiply(inverse, false, algebra.solve(shifted.transpose(), cost), true);
        f = inverse.transpose();
        f.addToDiagonal(1);
    }

    /** Each eigenvector, as a row, times (1 + |λ|) to this power. */
    private static Matrix scaledVectors(Eigen eigen, double power) {
        double[] values = eigen.values();
        return Dense.scaledRows(eigen.vectors(), 0, values.length, k -> Math.pow(1 + Math.abs(values[k]), power));
    }

    /** The residual is the share by which X grew. */
    @Override
    public double step() {
        Matrix pivot = algebra.multiply(g, h);
        pivot.addToDiagonal(1);
        Matrix dampedF = algebra.solve(pivot, f);
        Matrix dampedG = algebra.solve(pivot, g);
        Matrix growth = algebra.multiply(f, true, algebra.multiply(h, dampedF), false);
        algebra.multiply(1, algebra.multiply(f, dampedG), false, f, true, 1, g);
        Vectors.addScaled(1, growth.data(), h.data());
        g.symmetrise();
        h.symmetrise();
        f = algebra.multiply(f, dampedF);
        return Vectors.maxAbs(growth.data()) / Vectors.maxAbs(h.data());
    }

    public Matrix solution() {
        Matrix x = algebra.multiply(basis, true, algebra.multiply(h, basis), false);
        x.symmetrise();
        return x;
    }
}
