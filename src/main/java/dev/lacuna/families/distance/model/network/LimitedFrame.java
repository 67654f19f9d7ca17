package dev.lacuna.families.distance.model.network;

import dev.lacuna.geometry.Points;
import dev.lacuna.geometry.RigidMotion;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Svd;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.order.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Turns points into the frame that a box and partly known anchors give, where the whole anchors are too few to. The
 * points are fitted again and again to their nearest allowed positions, from several orientations.
 */
public final class LimitedFrame {

    private static final int ORIENTATIONS = 16;
    private static final int FITS = 40;
    private static final int MOST_POINTS = 300;

    /** How much of a point's move a fit undoes is learnt slowly, so the targets lie this many times as far. */
    private static final double OVERSHOOT = 1.5;

    private LimitedFrame() {}

    /** A copy of the points, moved as a whole. The limits must hold the anchors too. */
    public static Matrix align(Matrix all, CoordinateLimits limits, LinearAlgebra algebra) {
        int dimension = all.columns();
        int[] judges = judges(limits, all.rows());
        CoordinateLimits own = limits.gather(judges);
        Matrix given = Points.gather(all, judges);
        SplittableRandom random = new SplittableRandom(0);
        RigidMotion best = RigidMotion.fit(given, given, algebra);
        Matrix posed = all;
        double least = Double.POSITIVE_INFINITY;
        for (int tried = 0; tried < ORIENTATIONS && least > 0; tried++) {
            Matrix turn = tried == 0 ? Matrix.identity(dimension) : randomTurn(dimension, random, algebra);
            Matrix turned = algebra.multiply(given, turn);
            Matrix moved = settle(turned, own, algebra);
            double misfit = Vectors.distance(moved.data(), targets(moved, own).data());
            if (misfit < least) {
                least = misfit;
                posed = algebra.multiply(all, turn);
                best = RigidMotion.fit(turned, moved, algebra);
            }
        }
        return best.apply(posed, algebra);
    }

    /** A sample of the points, in which those with the most known coordinates come first. */
    private static int[] judges(CoordinateLimits limits, int size) {
        SplittableRandom random = new SplittableRandom(0);
        double[] known = new double[size];
        Arrays.setAll(
                known,
                point -> (limits.hold(point) ? 1 + random.nextDouble() : 0)
                        + IntStream.range(0, limits.lower().columns())
                                .filter(axis -> limits.knows(point, axis))
                                .count());
        return Arrays.stream(Ranking.descending(known))
                .limit(MOST_POINTS)
                .filter(limits::hold)
                .toArray();
    }

    private static Matrix randomTurn(int dimension, SplittableRandom random, LinearAlgebra algebra) {
        Matrix normal = Matrix.zeros(dimension, dimension);
        Arrays.setAll(normal.data(), i -> random.nextGaussian());
        Svd svd = algebra.svd(normal);
        return algebra.multiply(svd.u(), svd.vt());
    }

    private static Matrix settle(Matrix points, CoordinateLimits limits, LinearAlgebra algebra) {
        Matrix moved = points;
        for (int fit = 0; fit < FITS; fit++) {
            Matrix targets = targets(moved, limits);
            Vectors.scale(OVERSHOOT, targets.data());
            Vectors.addScaled(1 - OVERSHOOT, moved.data(), targets.data());
            moved = RigidMotion.fitWithoutMirroring(moved, targets, algebra).apply(moved, algebra);
        }
        return moved;
    }

    private static Matrix targets(Matrix points, CoordinateLimits limits) {
        Matrix targets = points.copy();
        limits.clamp(targets);
        return targets;
    }
}
