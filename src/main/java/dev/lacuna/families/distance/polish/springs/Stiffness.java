package dev.lacuna.families.distance.polish.springs;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.sparse.EnvelopeCholesky;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Gauss–Newton matrix of a set of springs, Σ w ∇m ∇mᵀ + μI, for the movements of whole {@link PointClusters}, as a sparse
 * Cholesky factor.
 */
public final class Stiffness {

    /** The most numbers that a factor may hold. */
    public static final long LARGEST_FACTOR = 8_000_000;

    private final Springs springs;
    private final int dimension;
    private final int[] cluster;

    /** The matrix's row for each coordinate, which is negative for a pinned one. */
    private final int[] rows;

    private final int[] firstNeighbour;
    private final double[] moves;
    private final double cells;
    private final double multiplications;
    private @Nullable EnvelopeCholesky factor;

    public Stiffness(Springs springs, PointClusters clusters, int dimension) {
        this.springs = springs;
        this.dimension = dimension;
        cluster = clusters.of();
        rows = new int[cluster.length * dimension];
        Arrays.setAll(rows, i -> cluster[i / dimension] * dimension + i % dimension);
        firstNeighbour = new int[clusters.count()];
        moves = new double[clusters.count() * dimension];
        Arrays.setAll(firstNeighbour, own -> own);
        for (int k = 0; k < springs.count; k++) {
            int earlier = Math.min(cluster[springs.from[k]], cluster[springs.to[k]]);
            int later = Math.max(cluster[springs.from[k]], cluster[springs.to[k]]);
            if (earlier != PointClusters.PINNED) {
                firstNeighbour[later] = Math.min(firstNeighbour[later], earlier);
            }
        }
        double widths = 0;
        double squares = 0;
        for (int own = 0; own < firstNeighbour.length; own++) {
            double width = (own - firstNeighbour[own] + 1.0) * dimension;
            widths += width;
            squares += width * width;
        }
        cells = dimension * widths;
        multiplications = dimension * (squares / 2 + 8.0 * dimension * springs.count);
    }

    public boolean fits() {
        return cells <= LARGEST_FACTOR;
    }

    /** The multiplications that one {@link #factor} takes. */
    double factorCost() {
        return multiplications;
    }

    /** The multiplications that one {@link #addYield} takes. */
    double solveCost() {
        return 2 * cells;
    }

    /**
     * Factors the matrix at these points.
     *
     * @param damping μ, for each point
     * @param reach a slack spring counts for less the further it is, beside this, from becoming taut
     */
    public void factor(Matrix points, double damping, double reach) {
        if (factor == null) {
            int[] first = new int[moves.length];
            Arrays.setAll(first, row -> firstNeighbour[row / dimension] * dimension);
            factor = new EnvelopeCholesky(first);
        }
        factor.clear();
        int[] sizes = new int[firstNeighbour.length];
        Arrays.stream(cluster).filter(own -> own != PointClusters.PINNED).forEach(own -> sizes[own]++);
        for (int row = 0; row < moves.length; row++) {
            double pressure = row % dimension == dimension - 1 ? springs.pressure : 0;
            factor.add(row, row, (damping + pressure) * Math.max(1, sizes[row / dimension]));
        }
        for (int i = 0; springs.walls.weight.length > 0 && i < rows.length; i++) {
            if (rows[i] >= 0) {
                factor.add(rows[i], rows[i], springs.walls.stiffness(points, i / dimension, i % dimension));
            }
        }
        double[] direction = new double[dimension];
        for (int k = 0; k < springs.count; k++) {
            if (cluster[springs.from[k]] != cluster[springs.to[k]]) {
                addSpring(factor, k, springs.linearise(points, k, reach, direction), direction);
            }
        }
        factor.factor();
    }

    private void addSpring(EnvelopeCholesky matrix, int k, double weight, double[] direction) {
        int earlier = Math.min(cluster[springs.from[k]], cluster[springs.to[k]]);
        int later = Math.max(cluster[springs.from[k]], cluster[springs.to[k]]);
        matrix.addOuterProduct(later * dimension, later * dimension, weight, direction);
        if (earlier != PointClusters.PINNED) {
            matrix.addOuterProduct(earlier * dimension, earlier * dimension, weight, direction);
            matrix.addOuterProduct(later * dimension, earlier * dimension, -weight, direction);
        }
    }

    /** Adds the displacements that these forces on the points cause. */
    public void addYield(double[] forces, double[] displacements) {
        load(forces).solve(moves);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] >= 0) {
                displacements[i] += moves[rows[i]];
            }
        }
    }

    /** The product of these forces with the displacements that they cause. */
    double work(double[] forces) {
        load(forces).solveLower(moves);
        return Vectors.dot(moves, moves);
    }

    /** Sums the forces on each cluster, and returns the factor that turns them into moves. */
    private EnvelopeCholesky load(double[] forces) {
        if (factor == null) {
            throw new IllegalStateException("Nothing is factored");
        }
        Arrays.fill(moves, 0);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] >= 0) {
                moves[rows[i]] += forces[i];
            }
        }
        return factor;
    }
}
