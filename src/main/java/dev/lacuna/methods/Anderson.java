package dev.lacuna.methods;

import dev.lacuna.linalg.Vectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * Type-II Anderson acceleration of a splitting x ← T(x), for convex problems. With g = T(x) − x, it finds the γ that
 * minimises ‖g − ΔG γ‖² + μ‖γ‖² over the last few differences, and goes on from T(x) − ΔT γ. A step from such a point
 * that does not shorten g is dropped, and the plain T(x) takes its place.
 *
 * <p>It holds 2 · memory + 4 arrays the size of the state, each allocated on first use.
 */
public final class Anderson implements Splitting {

    private static final double REGULARISATION = 1e-10;

    /** Where the sets do not meet g stops changing, and the weights would grow without bound. */
    private static final double LARGEST_WEIGHT = 1e6;

    /** Between polyhedra g is constant over long stretches, and a jump along one can lead far from the answer. */
    private static final double SHRINKS = 1 - 1e-9;

    private final Splitting plain;
    private final double[][] moveChanges;
    private final double[][] imageChanges;
    private final double[][] gram;
    private final double[] lastImage;
    private double[] move;
    private double[] lastMove;
    private double lastLength = Double.NaN;
    private int held;
    private int slot;
    private boolean extrapolated;

    public Anderson(Splitting plain, int memory) {
        this.plain = plain;
        int length = plain.state().length;
        moveChanges = new double[memory][0];
        imageChanges = new double[memory][0];
        gram = new double[memory][memory];
        move = new double[length];
        lastMove = new double[length];
        lastImage = new double[length];
    }

    @Override
    public double step() {
        double[] x = plain.state();
        System.arraycopy(x, 0, move, 0, x.length);
        double residual = plain.step();
        for (int i = 0; i < x.length; i++) {
            move[i] = x[i] - move[i];
        }
        double length = Vectors.norm(move);
        if (extrapolated && !(length <= SHRINKS * lastLength)) {
            reset();
            return residual;
        }
        if (!Double.isNaN(lastLength)) {
            remember(x);
        }
        System.arraycopy(x, 0, lastImage, 0, x.length);
        extrapolated = held > 0 && extrapolate(x);
        double[] spare = lastMove;
        lastMove = move;
        move = spare;
        lastLength = length;
        return residual;
    }

    /**
     * Forgets the history and returns to the last plain iterate. Call it before changing the state or a map, or
     * stepping the plain splitting directly.
     */
    public void reset() {
        if (extrapolated) {
            System.arraycopy(lastImage, 0, plain.state(), 0, lastImage.length);
        }
        extrapolated = false;
        lastLength = Double.NaN;
        held = 0;
        slot = 0;
    }

    private void remember(double[] image) {
        if (moveChanges[slot].length == 0) {
            moveChanges[slot] = new double[image.length];
            imageChanges[slot] = new double[image.length];
        }
        double[] moveChange = moveChanges[slot];
        double[] imageChange = imageChanges[slot];
        for (int i = 0; i < image.length; i++) {
            moveChange[i] = move[i] - lastMove[i];
            imageChange[i] = image[i] - lastImage[i];
        }
        held = Math.min(held + 1, gram.length);
        for (int k = 0; k < held; k++) {
            gram[slot][k] = Vectors.dot(moveChange, moveChanges[k]);
            gram[k][slot] = gram[slot][k];
        }
        slot = (slot + 1) % gram.length;
    }

    private boolean extrapolate(double[] x) {
        double[][] system = new double[held][held];
        double[] right = new double[held];
        for (int k = 0; k < held; k++) {
            System.arraycopy(gram[k], 0, system[k], 0, held);
            system[k][k] *= 1 + REGULARISATION;
            right[k] = Vectors.dot(moveChanges[k], move);
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(system, false), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return false;
        }
        double[] weights = solver.solve(new ArrayRealVector(right, false)).toArray();
        if (!(Vectors.maxAbs(weights) < LARGEST_WEIGHT)) {
            return false;
        }
        for (int k = 0; k < held; k++) {
            Vectors.addScaled(-weights[k], imageChanges[k], x);
        }
        return true;
    }

    @Override
    public double[] shadow() {
        return plain.shadow();
    }

    @Override
    public double[] counterpart() {
        return plain.counterpart();
    }

    @Override
    public double[] state() {
        return plain.state();
    }
}
