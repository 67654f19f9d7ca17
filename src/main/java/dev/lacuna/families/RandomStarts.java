package dev.lacuna.families;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Start;
import java.util.SplittableRandom;

/** The paper's three starts. */
public final class RandomStarts {

    private RandomStarts() {}

    /** With Y uniform in [−1, 1]: (Y + Yᵀ) / 2 or YYᵀ, which must be square, or for any other start Y itself. */
    public static Matrix draw(Start start, int rows, int columns, SplittableRandom random, LinearAlgebra algebra) {
        Matrix y = Matrix.zeros(rows, columns);
        double[] data = y.data();
        for (int i = 0; i < data.length; i++) {
            data[i] = random.nextDouble(-1, 1);
        }
        if (start == Start.RANDOM_GRAM) {
            y = algebra.multiply(y, false, y, true);
        }
        if (start == Start.RANDOM_GRAM || start == Start.RANDOM_SYMMETRIC) {
            y.symmetrise();
        }
        return y;
    }
}
