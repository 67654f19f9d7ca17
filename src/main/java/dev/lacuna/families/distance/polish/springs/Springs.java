package dev.lacuna.families.distance.polish.springs;

import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;

/**
 * The stress of points joined by springs, each of which is slack within an interval: f = ½ Σ w (m − clip(m))², where m
 * is a pair's length in a {@link Gauge}. An interval that is a point makes an ordinary spring. The first springs may
 * yield to large errors, by Cauchy's loss.
 */
public final class Springs {

    /** A spring that has yielded still counts for this share of its stiffness in its ends' loads. */
    private static final double LEAST_LOAD = 0.02;

    private static final int SPRINGS_PER_TASK = 60_000;
    private static final int MOST_TASKS = 4;

    public final int[] from;
    public final int[] to;
    public final double[] lower;
    public final double[] upper;
    public final double[] weight;
    final Gauge gauge;
    public final boolean[] pinned;
    public int count;

    /** The stiffness of a further spring on every point, which draws its last coordinate to 0. */
    public double pressure;

    /** The walls around single coordinates. */
    public CoordinateWalls walls = new CoordinateWalls();

    /** So many springs, from the first, have Cauchy's loss, with this 1 / c². */
    int yielding;

    public double sharpness;

    /** Whether every interval is a point, which spares the clipping. */
    private boolean taut = true;

    private final SpringForces[] forces = new SpringForces[MOST_TASKS];
    private double[][] partialGradients = new double[0][];

    public Springs(int capacity, Gauge gauge, boolean[] pinned) {
        from = new int[capacity];
        to = new int[capacity];
        lower = new double[capacity];
        upper = new double[capacity];
        weight = new double[capacity];
        this.gauge = gauge;
        this.pinned = pinned;
    }

    /** Adds a spring that is slack between two plain lengths, unless neither end can move. */
    public void add(int one, int other, double least, double most, double stiffness) {
        if (!(pinned[one] && pinned[other])) {
            from[count] = one;
            to[count] = other;
            lower[count] = gauge.of(least);
            upper[count] = gauge.of(most);
            weight[count++] = stiffness;
            taut &= least == most;
        }
    }

    boolean taut() {
        return taut;
    }

    /** The largest weight, and at least 1. */
    public double stiffest() {
        return Math.max(Math.max(1, Vectors.maxAbs(walls.weight)), Vectors.maxAbs(weight));
    }

    /** What spring k's interval applies to. */
    public double measure(Matrix points, int k) {
        return measure(Points.squaredDistance(points, from[k], to[k]));
    }

    private double measure(double square) {
        return gauge.ofSquare(square);
    }

    /** By how much a measure is above spring k's interval, or, if negative, below it. */
    public double excess(int k, double measure) {
        return measure - (taut ? lower[k] : Math.min(Math.max(measure, lower[k]), upper[k]));
    }

    /** The gradient of a measure is this multiple of the vector between the ends. */
    public double slope(double measure) {
        return gauge.slope(measure);
    }

    /**
     * Writes the gradient of spring k's measure at its first end, and returns its weight, lessened if it is slack by more
     * than about {@code reach}.
     */
    double linearise(Matrix points, int k, double reach, double[] direction) {
        double measure = measure(points, k);
        double slope = slope(measure);
        for (int axis = 0; axis < direction.length; axis++) {
            direction[axis] = slope * (points.get(from[k], axis) - points.get(to[k], axis));
        }
        double slack = Math.min(measure - lower[k], upper[k] - measure);
        return slack <= 0
                ? weight[k] * firmness(k, measure)
                : weight[k] * reach * reach / (reach * reach + slack * slack);
    }

    /** The share of its weight that spring k pulls with. */
    private double firmness(int k, double measure) {
        double excess = excess(k, measure);
        return k < yielding ? 1 / (1 + (excess > 0 ? sharpness / 2 : sharpness) * weight[k] * excess * excess) : 1;
    }

    /** About how stiff each point's springs are together. */
    double[] loads(Matrix points) {
        double[] loads = new double[pinned.length];
        for (int k = 0; k < count; k++) {
            double load = weight[k]
                    * switch (gauge) {
                        case LENGTH -> k < yielding ? Math.max(LEAST_LOAD, firmness(k, measure(points, k))) : 1;
                        case SQUARE -> 4 * Math.max(1, lower[k]);
                        case LOGARITHM -> slope(Math.min(Math.max(0, lower[k]), upper[k]));
                    };
            loads[from[k]] += load;
            loads[to[k]] += load;
        }
        return loads;
    }

    public double stress(Matrix points) {
        return stress(points, new double[points.data().length]);
    }

    /** Each point's mean of w · excess² over its springs. */
    public double[] strain(Matrix points) {
        double[] sums = new double[points.rows()];
        int[] counts = new int[points.rows()];
        for (int k = 0; k < count; k++) {
            double excess = excess(k, measure(points, k));
            sums[from[k]] += weight[k] * excess * excess;
            sums[to[k]] += weight[k] * excess * excess;
            counts[from[k]]++;
            counts[to[k]]++;
        }
        Arrays.setAll(sums, point -> sums[point] / Math.max(1, counts[point]));
        return sums;
    }

    /** The Laplacian that is weighted by these tensions, over the first {@code order} points. */
    public Matrix stressMatrix(double[] tensions, int order) {
        Matrix laplacian = Matrix.zeros(order, order);
        double[] cells = laplacian.data();
        for (int k = 0; k < count; k++) {
            int i = Math.min(from[k], to[k]);
            int j = Math.max(from[k], to[k]);
            cells[i * order + i] += tensions[k];
            if (j < order) {
                cells[j * order + j] += tensions[k];
                cells[i * order + j] -= tensions[k];
                cells[j * order + i] -= tensions[k];
            }
        }
        return laplacian;
    }

    /** Returns the stress and writes its gradient. The rows of pinned points are the caller's to ignore. */
    double stress(Matrix points, double[] gradient) {
        double stress = sumInTasks(points, gradient) + walls.addStress(points, gradient, pinned);
        double[] x = points.data();
        for (int i = points.columns() - 1; pressure > 0 && i < x.length; i += points.columns()) {
            stress += pressure * x[i] * x[i] / 2;
            gradient[i] += pressure * x[i];
        }
        return stress;
    }

    private SpringForces forces(int task) {
        if (forces[task] == null) {
            forces[task] = new SpringForces(this);
        }
        return forces[task];
    }

    private double sumInTasks(Matrix points, double[] gradient) {
        int tasks = Math.min(MOST_TASKS, Integer.highestOneBit(count / SPRINGS_PER_TASK));
        if (tasks <= 1) {
            return forces(0).sum(points, gradient, 0, count);
        }
        if (partialGradients.length == 0 || partialGradients[0].length != gradient.length) {
            partialGradients = new double[tasks - 1][gradient.length];
        }
        double[] sums = new double[tasks];
        int share = (count + tasks - 1) / tasks;
        Parallel.forEach(tasks, task -> {
            double[] own = task == 0 ? gradient : partialGradients[task - 1];
            sums[task] = forces(task).sum(points, own, task * share, Math.min(count, (task + 1) * share));
        });
        for (double[] partial : partialGradients) {
            Vectors.addScaled(1, partial, gradient);
        }
        return Arrays.stream(sums).sum();
    }
}
