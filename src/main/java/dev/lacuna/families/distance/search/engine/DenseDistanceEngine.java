package dev.lacuna.families.distance.search.engine;

import dev.lacuna.families.distance.model.DistanceEffort;
import dev.lacuna.families.distance.model.PairTensions;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Anderson;
import dev.lacuna.methods.Splitting;
import dev.lacuna.methods.Splittings;
import dev.lacuna.numerics.Residuals;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.sets.EuclideanDistances;
import dev.lacuna.sets.Projection;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paper's formulation, on the whole n × n matrix and by any method. The first set has a zero diagonal, the known
 * cells within their bounds, and no negative cell. The second is {@link EuclideanDistances}.
 */
public final class DenseDistanceEngine implements DistanceEngine {

    public static final int ANDERSON_MEMORY = 5;

    private static final double PROXIMAL_STEP = 1;

    private final KnownPairs pairs;
    private final int order;
    private final @Nullable Integer dimension;
    private final KnownSquares known;
    private final EuclideanDistances euclidean;
    private final Splitting splitting;
    private final double[] cells;
    private final double[] images;

    /** Starts from a matrix of squared distances. Without a dimension the problem is convex. */
    public DenseDistanceEngine(
            Network network, @Nullable Integer dimension, Matrix start, SolverOptions options, LinearAlgebra algebra) {
        this.dimension = dimension;
        pairs = network.pairs;
        order = network.size;
        known = new KnownSquares(network, dimension == null ? order : dimension, PROXIMAL_STEP);
        euclidean = new EuclideanDistances(order, dimension == null ? order : dimension, algebra);
        cells = new double[pairs.count];
        images = new double[pairs.count];
        Arrays.setAll(images, k -> Math.abs(start.get(pairs.from[k], pairs.to[k])));
        Splitting plain = Splittings.of(
                options.method(),
                List.<Projection>of(this::keepKnown, euclidean),
                options.relaxationOr(1),
                start.data());
        splitting = dimension == null && options.accelerates() ? new Anderson(plain, ANDERSON_MEMORY) : plain;
    }

    /** The squared distances between all of these points. */
    public static Matrix squaredDistances(Matrix points) {
        Matrix squares = Matrix.zeros(points.rows(), points.rows());
        for (int i = 0; i < points.rows(); i++) {
            for (int j = i + 1; j < points.rows(); j++) {
                squares.set(i, j, Points.squaredDistance(points, i, j));
            }
        }
        squares.mirrorUpper();
        return squares;
    }

    private void keepKnown(double[] x, double[] out) {
        System.arraycopy(x, 0, out, 0, x.length);
        new Matrix(order, order, out).symmetrise();
        for (int k = 0; k < pairs.count; k++) {
            cells[k] = out[pairs.from[k] * order + pairs.to[k]];
        }
        known.reweigh(k -> images[k]);
        known.project(cells, images);
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.max(0, out[i]);
        }
        for (int k = 0; k < pairs.count; k++) {
            out[pairs.from[k] * order + pairs.to[k]] = images[k];
            out[pairs.to[k] * order + pairs.from[k]] = images[k];
        }
        for (int i = 0; i < order; i++) {
            out[i * order + i] = 0;
        }
    }

    @Override
    public double step() {
        return splitting.step();
    }

    @Override
    public Matrix points() {
        Matrix points = euclidean.points(splitting.shadow());
        return dimension == null ? points : Points.inDimension(points, dimension);
    }

    @Override
    public boolean pointsAreCheap() {
        return order <= DistanceEffort.CHEAP_ORDER;
    }

    @Override
    public PairTensions tensions() {
        double[] values = new double[pairs.count];
        Arrays.setAll(values, k -> known.tension(cells[k] - images[k]));
        return new PairTensions(pairs.from, pairs.to, values);
    }

    @Override
    public double relativeErrorDb() {
        double[] shadow = splitting.shadow();
        double[] image = new double[shadow.length];
        euclidean.project(shadow, image);
        return Residuals.decibels(Vectors.distance(shadow, image), Vectors.norm(shadow));
    }

    @Override
    public double[] state() {
        return splitting.state().clone();
    }

    @Override
    public boolean restore(double[] state) {
        if (state.length != splitting.state().length) {
            return false;
        }
        System.arraycopy(state, 0, splitting.state(), 0, state.length);
        return true;
    }
}
