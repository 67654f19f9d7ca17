package dev.lacuna.numerics.dense;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.NumericalException;
import dev.lacuna.linalg.Schur;
import dev.lacuna.linalg.Vectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/** Solves AᵀX + XA + C = 0 by Bartels and Stewart: in A's Schur basis, one pair of diagonal blocks after another. */
public final class Lyapunov {

    private final Matrix transposed;
    private final Matrix y;

    private Lyapunov(Matrix t, Matrix right) {
        transposed = t.transpose();
        y = right;
    }

    /**
     * The symmetric X for a symmetric C.
     *
     * @throws NumericalException if two eigenvalues of A add up to 0
     */
    public static Matrix solve(Schur a, Matrix c, LinearAlgebra algebra) {
        Matrix right = Matrix.zeros(c.rows(), c.rows());
        algebra.multiply(-1, a.u(), true, algebra.multiply(c, a.u()), false, 0, right);
        Lyapunov equation = new Lyapunov(a.t(), right);
        int[] blocks = a.blocks();
        for (int i = 0; i + 1 < blocks.length; i++) {
            for (int j = 0; j <= i; j++) {
                equation.solveBlock(blocks[i], blocks[i + 1] - blocks[i], blocks[j], blocks[j + 1] - blocks[j]);
            }
        }
        Matrix x = algebra.multiply(algebra.multiply(a.u(), right), false, a.u(), true);
        x.symmetrise();
        return x;
    }

    /** Replaces one block of the right side, and its mirror, by that of Y in TᵀY + YT. Those above and left are known. */
    private void solveBlock(int top, int height, int left, int width) {
        int n = y.rows();
        double[][] system = new double[height * width][height * width];
        double[] right = new double[height * width];
        for (int at = 0; at < right.length; at++) {
            int i = top + at / width;
            int j = left + at % width;
            right[at] = y.get(i, j)
                    - Vectors.dot(transposed.data(), i * n, y.data(), j * n, top)
                    - Vectors.dot(transposed.data(), j * n, y.data(), i * n, left);
            for (int k = 0; k < height; k++) {
                system[at][k * width + at % width] += transposed.get(i, top + k);
            }
            for (int k = 0; k < width; k++) {
                system[at][at - at % width + k] += transposed.get(j, left + k);
            }
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(system, false), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            throw new NumericalException("The Lyapunov equation is singular");
        }
        double[] block = solver.solve(new ArrayRealVector(right, false)).toArray();
        for (int at = 0; at < block.length; at++) {
            y.set(top + at / width, left + at % width, block[at]);
            y.set(left + at % width, top + at / width, block[at]);
        }
    }
}
