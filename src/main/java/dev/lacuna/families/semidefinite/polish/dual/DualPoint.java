package dev.lacuna.families.semidefinite.polish.dual;

import dev.lacuna.families.semidefinite.model.CellPattern;
import dev.lacuna.families.semidefinite.model.ConeFace;
import dev.lacuna.families.semidefinite.model.Spectrum;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.ResidentMatrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Driver;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.numerics.krylov.ConjugateGradients;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The dual function θ(y) = ½‖Π(C + Y)‖² + Σ conjugate(y) at one y. Its gradient is what Π(C + Y) holds in each
 * cell less what the cell asks for.
 */
final class DualPoint {

    private static final int INNER_STEPS = 200;
    private static final double LEAST_CURVATURE = 1e-12;

    private final DualCells cells;
    private final CellPattern pattern;
    private final double[] y;
    private final Spectrum spectrum;
    private final double[] gradient;
    private final double value;

    /** {@code spectrum} is that of C + Y. */
    DualPoint(DualCells cells, double[] y, Spectrum spectrum) {
        this.cells = cells;
        this.y = y;
        this.spectrum = spectrum;
        pattern = cells.pattern();
        boolean positive = spectrum.usesPositiveSide();
        double[] side = pattern.gram(spectrum.side(positive, 0.5));
        gradient = Dense.tabulate(y.length, k -> {
            double found = positive ? side[k] : cells.target(k) + y[k] + side[k];
            return found - cells.wanted(k, y[k], found);
        });
        // Off a face, ‖Π(A)‖² is ‖A‖² less the negative part, and the constant ‖C‖² is left out.
        boolean onFace = spectrum.extent() == Spectrum.Extent.FACE;
        double sum = onFace ? spectrum.energy(true) : -spectrum.energy(false);
        for (int k = 0; k < y.length; k++) {
            sum += cells.conjugate(k, y[k]) + (onFace ? 0 : y[k] * (cells.target(k) + y[k] / 2));
        }
        value = sum;
    }

    double[] y() {
        return y;
    }

    boolean isWhole() {
        return spectrum.extent() == Spectrum.Extent.WHOLE;
    }

    double[] gradient() {
        return gradient;
    }

    double value() {
        return value;
    }

    /** Π(C + Y). */
    Matrix conePoint(LinearAlgebra algebra) {
        Matrix point = cells.centre().copy();
        pattern.addTo(point, y);
        spectrum.project(point, algebra);
        return point;
    }

    /** The point at this length along a direction. A multiplier stops at its corner, and leaves it only downhill. */
    double[] moved(double[] direction, double length) {
        return Dense.tabulate(y.length, k -> {
            double next = y[k] + length * direction[k];
            return cells.hasCorner(k) && next * (y[k] == 0 ? -gradient[k] : y[k]) <= 0 ? 0 : next;
        });
    }

    /**
     * Newton's direction, with the Hessian's diagonal raised by the share {@code damping} of itself and by the shares
     * {@code levelling} of its mean, which holds back cells on which θ is flat. A multiplier that rests in its corner takes
     * no part. Where a {@code rough} Hessian will do, it is applied in single precision.
     */
    double[] newtonDirection(
            double reduction, double damping, double[] levelling, boolean rough, LinearAlgebra algebra, Driver driver) {
        boolean positive = spectrum.usesPositiveSide();
        Matrix side = spectrum.side(positive, 0);
        Matrix weights = spectrum.pairWeights();
        double[] ofSide =
                pattern.pairs(Dense.squares(side), algebra.multiply(Dense.squares(spectrum.vectors()), weights));
        double[] ofCone = Dense.tabulate(y.length, k -> {
            double part = ofSide[k] / pattern.stretch(k);
            return Math.max(LEAST_CURVATURE, positive ? part : 1 - part);
        });
        double mean = Arrays.stream(ofCone).average().orElse(0);
        double[] added =
                Dense.tabulate(y.length, k -> cells.curvature(k, y[k]) + damping * ofCone[k] + levelling[k] * mean);
        double[] inverse = Dense.tabulate(
                y.length, k -> cells.hasCorner(k) && y[k] == 0 && gradient[k] == 0 ? 0 : 1 / (ofCone[k] + added[k]));
        UnaryOperator<Matrix> mixing = rough ? roughMixing(weights, algebra) : mixing(weights, algebra);
        double[] direction = new ConjugateGradients(
                        move -> {
                            double[] part = pattern.pairs(side, mixing.apply(pattern.times(move, side)));
                            return Dense.tabulate(
                                    y.length, k -> (positive ? part[k] : move[k] - part[k]) + added[k] * move[k]);
                        },
                        right -> Dense.tabulate(y.length, k -> inverse[k] * right[k]),
                        driver::interrupted)
                .solve(gradient, reduction, INNER_STEPS);
        Vectors.scale(-1, direction);
        return direction;
    }

    /** T ↦ Q · (weights ∘ QᵀT), for the eigenvectors Q. */
    private UnaryOperator<Matrix> mixing(Matrix weights, LinearAlgebra algebra) {
        return moved -> algebra.multiply(
                spectrum.vectors(), weighed(algebra.multiply(spectrum.vectors(), true, moved, false), weights));
    }

    private UnaryOperator<Matrix> roughMixing(Matrix weights, LinearAlgebra algebra) {
        ResidentMatrix into = algebra.resident(spectrum.vectors());
        ResidentMatrix back = algebra.resident(spectrum.vectors().transpose());
        Matrix byRow = weights.transpose();
        Matrix inBasis = Matrix.zeros(byRow.rows(), byRow.columns());
        return moved -> {
            Matrix rows = moved.transpose();
            into.timesRoughly(rows, inBasis);
            back.timesRoughly(weighed(inBasis, byRow), rows);
            return rows.transpose();
        };
    }

    private static Matrix weighed(Matrix matrix, Matrix weights) {
        double[] data = matrix.data();
        double[] factors = weights.data();
        for (int at = 0; at < data.length; at++) {
            data[at] *= factors[at];
        }
        return matrix;
    }

    /** The F of the cone's multiplier FᵀF, which is what Π adds to C + Y, in the weights of the model. */
    Matrix multiplier(@Nullable ConeFace face, LinearAlgebra algebra) {
        if (face == null) {
            return spectrum.rootOfNegativePart(cells.lightest());
        }
        Matrix force = Dense.plus(conePoint(algebra), -1, cells.centre());
        pattern.addTo(force, Dense.tabulate(y.length, k -> -y[k]));
        Vectors.scale(cells.lightest(), force.data());
        return face.multiplier(force);
    }
}
