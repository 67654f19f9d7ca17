package dev.lacuna.families.distance.polish.springs;

import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;

/**
 * The inner loops of {@link Springs}. They pass over a block of springs several times, since the compiler vectorises
 * roots and quotients only in short loops whose arrays share an index. It serves one thread.
 */
final class SpringForces {

    /** So many springs stay in the first cache from pass to pass. */
    private static final int BLOCK = 256;

    /** Cauchy's terms are multiplied up to this before a logarithm is taken, which is what would cost most. */
    private static final double LARGEST_PRODUCT = 1e150;

    private final Springs springs;
    private final int[] from;
    private final int[] to;

    /** For each spring of the block: its squared length, then its measure, and in the end its force over its length. */
    private final double[] tension;

    private final double[] excess;
    private final double[] weight;
    private final double[] term;

    SpringForces(Springs springs) {
        this.springs = springs;
        from = springs.from;
        to = springs.to;
        tension = new double[Math.min(BLOCK, from.length)];
        excess = new double[tension.length];
        weight = new double[tension.length];
        term = new double[tension.length];
    }

    /** Returns the stress of the springs from {@code begin} up to {@code end}, and writes its gradient. */
    double sum(Matrix points, double[] gradient, int begin, int end) {
        Arrays.fill(gradient, 0);
        double twice = 0;
        for (int first = begin, count; first < end; first += count) {
            boolean yields = first < springs.yielding;
            count = Math.min(BLOCK, (yields ? Math.min(end, springs.yielding) : end) - first);
            System.arraycopy(springs.weight, first, weight, 0, count);
            square(points, first, count);
            measure(first, count);
            twice += yields ? yieldingly(count) : firmly(count);
            switch (points.columns()) {
                case 2 -> pullInPlane(points.data(), gradient, first, count);
                case 3 -> pullInSpace(points.data(), gradient, first, count);
                default -> pullInAnyDimension(points, gradient, first, count);
            }
        }
        return twice / 2;
    }

    private void square(Matrix points, int first, int count) {
        double[] x = points.data();
        if (points.columns() == 2) {
            for (int k = 0; k < count; k++) {
                int i = 2 * from[first + k];
                int j = 2 * to[first + k];
                double dx = x[i] - x[j];
                double dy = x[i + 1] - x[j + 1];
                tension[k] = dx * dx + dy * dy;
            }
        } else if (points.columns() == 3) {
            for (int k = 0; k < count; k++) {
                int i = 3 * from[first + k];
                int j = 3 * to[first + k];
                double dx = x[i] - x[j];
                double dy = x[i + 1] - x[j + 1];
                double dz = x[i + 2] - x[j + 2];
                tension[k] = dx * dx + dy * dy + dz * dz;
            }
        } else {
            for (int k = 0; k < count; k++) {
                tension[k] = Points.squaredDistance(points, from[first + k], to[first + k]);
            }
        }
    }

    private void measure(int first, int count) {
        if (springs.gauge == Gauge.LENGTH && springs.taut()) {
            System.arraycopy(springs.lower, first, excess, 0, count);
            for (int k = 0; k < count; k++) {
                double length = Math.sqrt(tension[k] + Gauge.TINY);
                tension[k] = length;
                excess[k] = length - excess[k];
            }
        } else {
            for (int k = 0; k < count; k++) {
                tension[k] = springs.gauge.ofSquare(tension[k]);
                excess[k] = springs.excess(first + k, tension[k]);
            }
        }
    }

    /** Finds the tensions of plain springs, and returns twice their stress. */
    private double firmly(int count) {
        if (springs.gauge == Gauge.LENGTH) {
            for (int k = 0; k < count; k++) {
                double pull = weight[k] * excess[k];
                term[k] = pull;
                tension[k] = pull / tension[k];
            }
        } else {
            for (int k = 0; k < count; k++) {
                term[k] = weight[k] * excess[k];
                tension[k] = term[k] * springs.slope(tension[k]);
            }
        }
        return Vectors.dot(term, 0, excess, 0, count);
    }

    /**
     * The same under Cauchy's loss. A range that is too short has twice the c², and so counts twice. Its sign is a
     * coin's toss, too dear to branch on.
     */
    private double yieldingly(int count) {
        double quarter = springs.sharpness / 4;
        for (int k = 0; k < count; k++) {
            double off = excess[k];
            term[k] = 1 + quarter * weight[k] * off * (3 * off - Math.abs(off));
        }
        for (int k = 0; k < count; k++) {
            tension[k] = weight[k] * excess[k] / (term[k] * tension[k]);
        }
        for (int k = 0; k < count; k++) {
            double off = excess[k];
            term[k] *= 1 + quarter * weight[k] * off * (off + Math.abs(off));
        }
        double logarithms = 0;
        double product = 1;
        int k = 0;
        for (; k + 3 < count; k += 4) {
            product *= (term[k] * term[k + 1]) * (term[k + 2] * term[k + 3]);
            if (product > LARGEST_PRODUCT) {
                logarithms += Math.log(product);
                product = 1;
            }
        }
        for (; k < count; k++) {
            product *= term[k];
        }
        return (logarithms + Math.log(product)) / springs.sharpness;
    }

    /** Springs from one point come in a run, so its force is summed in registers. */
    private void pullInPlane(double[] x, double[] gradient, int first, int count) {
        int k = 0;
        while (k < count) {
            int point = from[first + k];
            double ownX = x[2 * point];
            double ownY = x[2 * point + 1];
            double sumX = 0;
            double sumY = 0;
            for (; k < count && from[first + k] == point; k++) {
                int j = 2 * to[first + k];
                double forceX = tension[k] * (ownX - x[j]);
                double forceY = tension[k] * (ownY - x[j + 1]);
                sumX += forceX;
                sumY += forceY;
                gradient[j] -= forceX;
                gradient[j + 1] -= forceY;
            }
            gradient[2 * point] += sumX;
            gradient[2 * point + 1] += sumY;
        }
    }

    private void pullInSpace(double[] x, double[] gradient, int first, int count) {
        int k = 0;
        while (k < count) {
            int point = from[first + k];
            double ownX = x[3 * point];
            double ownY = x[3 * point + 1];
            double ownZ = x[3 * point + 2];
            double sumX = 0;
            double sumY = 0;
            double sumZ = 0;
            for (; k < count && from[first + k] == point; k++) {
                int j = 3 * to[first + k];
                double forceX = tension[k] * (ownX - x[j]);
                double forceY = tension[k] * (ownY - x[j + 1]);
                double forceZ = tension[k] * (ownZ - x[j + 2]);
                sumX += forceX;
                sumY += forceY;
                sumZ += forceZ;
                gradient[j] -= forceX;
                gradient[j + 1] -= forceY;
                gradient[j + 2] -= forceZ;
            }
            gradient[3 * point] += sumX;
            gradient[3 * point + 1] += sumY;
            gradient[3 * point + 2] += sumZ;
        }
    }

    private void pullInAnyDimension(Matrix points, double[] gradient, int first, int count) {
        double[] x = points.data();
        int dimension = points.columns();
        for (int k = 0; k < count; k++) {
            for (int axis = 0, i = dimension * from[first + k], j = dimension * to[first + k];
                    axis < dimension;
                    axis++, i++, j++) {
                double force = tension[k] * (x[i] - x[j]);
                gradient[i] += force;
                gradient[j] -= force;
            }
        }
    }
}
