package dev.lacuna.families.distance.search.engine;

import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RelativeError;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.krylov.Lanczos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Douglas–Rachford without the n × n matrix. If unknown cells are left free, the iterate always has the form
 * x = u1ᵀ + 1uᵀ − 2ZZᵀ − S, where Z holds points and S lives on the known pairs and the diagonal. A step is
 *
 * <ol>
 *   <li>N = P_A(x) − x and E = gain · (2N − S), on those cells;
 *   <li>Z ← the leading scaled eigenvectors of ZZᵀ − ½JEJ;
 *   <li>u ← u + m − mean(m)/2 for the row means m of E, and S ← N.
 * </ol>
 *
 * With a gain of 1 that is the dense step. The residual is ‖N − S‖, the gap between the two sets' points on the known
 * cells, relative to those cells. Should it grow far beyond where it began, the engine goes back to its best points
 * with half the gain.
 */
public final class SparseDistanceEngine implements DistanceEngine {

    private static final int KRYLOV_BLOCKS = 2;

    /** The gain starts at n over this multiple of the largest degree, which is too much only for thin shapes. */
    private static final double DEGREES_PER_GAIN = 12;

    /** A residual this many times the first, and beyond rounding, means that the steps overshoot. */
    private static final double OVERSHOOT = 10;

    private static final double ROUNDING = 1e-9;
    private static final int GAIN = 0;
    private static final int FIRST = 1;
    private static final int LEAST = 2;

    /** The proximal step under {@code nearest}. A long one damps little, and so explores. */
    static final double PROXIMAL_STEP = 10;

    private final Network network;
    private final KnownPairs pairs;
    private final KnownSquares known;
    private final Lanczos lanczos;
    private final int krylovBlocks;

    /** The eigenpairs of ZZᵀ, the largest first. */
    private final double[][] axes;

    private final double[] variances;

    /** The gain; the first residual since it last changed; and the least of all, with the points that had it. */
    private final double[] control;

    private final double[] calmest;

    private final Matrix points;
    private final double[] offsets;
    private final double[] sparse;
    private final double[] sparseDiagonal;
    private final double[] iterate;
    private final double[] push;
    private final double[] pushDiagonal;
    private final double[] rowMeans;

    /** Starts from the squared distances of these points, with the gain that suits the network. */
    public SparseDistanceEngine(Network network, Matrix start, LinearAlgebra algebra) {
        this(network, start, algebra, gainFor(network), KRYLOV_BLOCKS);
    }

    SparseDistanceEngine(Network network, Matrix start, LinearAlgebra algebra, double gain, int krylovBlocks) {
        this.network = network;
        this.krylovBlocks = krylovBlocks;
        control = new double[] {gain, 0, Double.POSITIVE_INFINITY};
        pairs = network.pairs;
        known = new KnownSquares(network, start.columns(), PROXIMAL_STEP);
        int n = network.size;
        points = Points.centred(start);
        calmest = points.data().clone();
        offsets = new double[n];
        sparse = new double[pairs.count];
        sparseDiagonal = new double[n];
        iterate = new double[pairs.count];
        push = new double[pairs.count];
        pushDiagonal = new double[n];
        rowMeans = new double[n];
        axes = new double[Math.min(start.columns(), n - 1)][n];
        variances = new double[axes.length];
        double[] constant = new double[n];
        Arrays.fill(constant, 1 / Math.sqrt(n));
        lanczos = new Lanczos(n, new double[][] {constant}, new SplittableRandom(0), algebra);
        startFromPoints();
    }

    private static double gainFor(Network network) {
        return Math.max(1, network.size / (DEGREES_PER_GAIN * Math.max(1, network.highestDegree())));
    }

    /** Makes the iterate the squared distances of the points. */
    private void startFromPoints() {
        Arrays.setAll(offsets, i -> product(i, i));
        Arrays.fill(sparse, 0);
        Arrays.fill(sparseDiagonal, 0);
        Matrix columns = points.transpose();
        for (int axis = 0; axis < axes.length; axis++) {
            System.arraycopy(columns.data(), axis * network.size, axes[axis], 0, network.size);
        }
        followAxes((vector, image) -> {
            Arrays.fill(image, 0);
            for (int axis = 0; axis < columns.rows(); axis++) {
                double[] column = columns.row(axis);
                Vectors.addScaled(Vectors.dot(column, vector), column, image);
            }
        });
    }

    /** Moves the axes to the algebraically largest eigenpairs of an operator, in a Krylov space that grows from them. */
    private void followAxes(Lanczos.Operator operator) {
        double[] values = lanczos.restart(operator, axes, axes.length * krylovBlocks, () -> false);
        for (int axis = 0; axis < axes.length; axis++) {
            variances[axis] = Math.max(0, values[values.length - 1 - axis]);
            lanczos.vector(values.length - 1 - axis, axes[axis]);
        }
    }

    @Override
    public double step() {
        double residual = reflect();
        if (control[FIRST] > 0 && !(residual <= OVERSHOOT * control[FIRST])) {
            System.arraycopy(calmest, 0, points.data(), 0, calmest.length);
            startFromPoints();
            control[GAIN] /= 2;
            control[FIRST] = 0;
            residual = reflect();
        }
        if (control[FIRST] == 0) {
            control[FIRST] = Math.max(residual, ROUNDING);
        }
        if (residual < control[LEAST]) {
            control[LEAST] = residual;
            System.arraycopy(points.data(), 0, calmest, 0, calmest.length);
        }
        followAxes(this::applyGram);
        for (int axis = 0; axis < points.columns(); axis++) {
            double length = axis < axes.length ? Math.sqrt(variances[axis]) : 0;
            for (int i = 0; i < network.size; i++) {
                points.set(i, axis, length == 0 ? 0 : length * axes[axis][i]);
            }
        }
        double half = Arrays.stream(rowMeans).sum() / rowMeans.length / 2;
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] += rowMeans[i] - half;
        }
        return residual;
    }

    /** Forms E and its row means, replaces S by N, and returns the residual. */
    private double reflect() {
        double gain = control[GAIN];
        for (int k = 0; k < pairs.count; k++) {
            iterate[k] = cell(pairs.from[k], pairs.to[k]) - sparse[k];
        }
        known.reweigh(k -> Points.squaredDistance(points, pairs.from[k], pairs.to[k]));
        known.project(iterate, push);
        double size = Math.sqrt(2) * Vectors.norm(push);
        double gap = 0;
        for (int i = 0; i < network.size; i++) {
            double move = sparseDiagonal[i] - cell(i, i);
            gap += (move - sparseDiagonal[i]) * (move - sparseDiagonal[i]);
            pushDiagonal[i] = gain * (2 * move - sparseDiagonal[i]);
            sparseDiagonal[i] = move;
            rowMeans[i] = pushDiagonal[i];
        }
        for (int k = 0; k < pairs.count; k++) {
            double move = push[k] - iterate[k];
            gap += 2 * (move - sparse[k]) * (move - sparse[k]);
            push[k] = gain * (2 * move - sparse[k]);
            sparse[k] = move;
            rowMeans[pairs.from[k]] += push[k];
            rowMeans[pairs.to[k]] += push[k];
        }
        Vectors.scale(1.0 / network.size, rowMeans);
        return Math.sqrt(gap) / Math.max(1, size);
    }

    /** The image of a centred vector under ZZᵀ − ½JEJ, up to a constant. */
    private void applyGram(double[] vector, double[] image) {
        for (int i = 0; i < image.length; i++) {
            image[i] = pushDiagonal[i] * vector[i];
        }
        for (int k = 0; k < pairs.count; k++) {
            image[pairs.from[k]] += push[k] * vector[pairs.to[k]];
            image[pairs.to[k]] += push[k] * vector[pairs.from[k]];
        }

        Vectors.scale(-0.5, image);
        for (int axis = 0; axis < axes.length; axis++) {
            Vectors.addScaled(variances[axis] * Vectors.dot(axes[axis], vector), axes[axis], image);
        }
    }

    /** A cell of u1ᵀ + 1uᵀ − 2ZZᵀ. */
    private double cell(int i, int j) {
        return offsets[i] + offsets[j] - 2 * product(i, j);
    }

    private double product(int i, int j) {
        double[] z = points.data();
        int dimension = points.columns();
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += z[i * dimension + axis] * z[j * dimension + axis];
        }
        return sum;
    }

    @Override
    public Matrix points() {
        return points.copy();
    }

    @Override
    public double relativeErrorDb() {
        return RelativeError.of(network, points);
    }

    @Override
    public boolean pointsAreCheap() {
        return true;
    }

    /** A state that ends after the axes is whole too: the safeguard then begins anew. */
    private List<double[]> arrays() {
        List<double[]> arrays = new ArrayList<>(List.of(points.data(), offsets, sparse, sparseDiagonal, variances));
        arrays.addAll(Arrays.asList(axes));
        arrays.addAll(List.of(control, calmest));
        return arrays;
    }

    @Override
    public double[] state() {
        return arrays().stream().flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public boolean restore(double[] state) {
        int whole = arrays().stream().mapToInt(array -> array.length).sum();
        if (state.length != whole && state.length != whole - control.length - calmest.length) {
            return false;
        }
        int at = 0;
        for (double[] array : arrays()) {
            if (at < state.length) {
                System.arraycopy(state, at, array, 0, array.length);
            }
            at += array.length;
        }
        return true;
    }
}
