package dev.lacuna.families.distance;

import dev.lacuna.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Gauss–Newton matrix of a set of springs, Σ w ∇m ∇mᵀ + μI over the points that can move, as a sparse Cholesky
 * factor. Floppy chains and stiff bounds, which take a gradient method thousands of steps, take a few with it.
 */
final class Stiffness {

    /** The most numbers that a factor may hold. */
    static final long LARGEST_FACTOR = 8_000_000;

    private final Springs springs;
    private final int dimension;
    private final int[] firstNeighbour;
    private final double cells;
    private final double multiplications;
    private @Nullable Envelope factor;

    Stiffness(Springs springs, int dimension) {
        this.springs = springs;
        this.dimension = dimension;
        firstNeighbour = new int[springs.pinned.length];
        Arrays.setAll(firstNeighbour, point -> point);
        for (int k = 0; k < springs.count; k++) {
            int later = Math.max(springs.from[k], springs.to[k]);
            if (!springs.pinned[springs.from[k]] && !springs.pinned[springs.to[k]]) {
                firstNeighbour[later] = Math.min(firstNeighbour[later], Math.min(springs.from[k], springs.to[k]));
            }
        }
        double widths = 0;
        double squares = 0;
        for (int point = 0; point < firstNeighbour.length; point++) {
            double width = (point - firstNeighbour[point] + 1.0) * dimension;
            widths += width;
            squares += width * width;
        }
        cells = dimension * widths;
        multiplications = dimension * (squares / 2 + 8.0 * dimension * springs.count);
    }

    boolean fits() {
        return cells <= LARGEST_FACTOR;
    }

    /** The multiplications that one {@link #factor} takes. */
    double factorCost() {
        return multiplications;
    }

    /** The multiplications that one {@link #solve} takes. */
    double solveCost() {
        return 2 * cells;
    }

    /**
     * Factors the matrix at these points.
     *
     * @param damping μ
     * @param reach a slack spring counts for less the further it is, beside this, from becoming taut
     */
    void factor(Matrix points, double damping, double reach) {
        if (factor == null) {
            int[] first = new int[points.data().length];
            Arrays.setAll(first, row -> firstNeighbour[row / dimension] * dimension);
            factor = new Envelope(first);
        }
        factor.clear();
        for (int row = 0; row < points.data().length; row++) {
            factor.add(row, row, damping);
        }
        double[] direction = new double[dimension];
        for (int k = 0; k < springs.count; k++) {
            double measure = springs.measure(points, k);
            double slack = Math.min(measure - springs.lower[k], springs.upper[k] - measure);
            double share = slack <= 0 ? 1 : reach * reach / (reach * reach + slack * slack);
            for (int axis = 0; axis < dimension; axis++) {
                direction[axis] =
                        springs.slope(measure) * (points.get(springs.from[k], axis) - points.get(springs.to[k], axis));
            }
            addSpring(factor, k, share * springs.weight[k], direction);
        }
        factor.factor();
    }

    private void addSpring(Envelope matrix, int k, double weight, double[] direction) {
        int earlier = Math.min(springs.from[k], springs.to[k]);
        int later = Math.max(springs.from[k], springs.to[k]);
        addBlock(matrix, earlier, earlier, weight, direction);
        addBlock(matrix, later, later, weight, direction);
        addBlock(matrix, later, earlier, -weight, direction);
    }

    private void addBlock(Envelope matrix, int rowPoint, int columnPoint, double weight, double[] direction) {
        if (springs.pinned[rowPoint] || springs.pinned[columnPoint]) {
            return;
        }
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b < (rowPoint == columnPoint ? a + 1 : dimension); b++) {
                matrix.add(rowPoint * dimension + a, columnPoint * dimension + b, weight * direction[a] * direction[b]);
            }
        }
    }

    boolean factored() {
        return factor != null;
    }

    /** Turns forces, which must be 0 at pinned points, into the displacements that they cause. */
    void solve(double[] forces) {
        if (factor == null) {
            throw new IllegalStateException("Nothing is factored");
        }
        factor.solve(forces);
    }
}
