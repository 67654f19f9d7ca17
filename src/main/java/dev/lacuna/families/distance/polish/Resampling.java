package dev.lacuna.families.distance.polish;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.polish.springs.NetworkSprings;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.families.distance.polish.springs.StressDescent;
import dev.lacuna.geometry.Points;
import dev.lacuna.geometry.RigidMotion;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parametric bootstrap of a fit. The fitted lengths are taken as the truth, measured again with the fit's own noise,
 * and fitted again. So the errors that it finds take in the geometry, the anchors, the limits and the doubt in each
 * neighbour's position. One descent serves all samples, so its preconditioner is built once.
 */
public final class Resampling {

    /** The samples are this many pairs' worth, within limits. */
    private static final int PAIRS_TO_SAMPLE = 3_000_000;

    private static final int FEWEST_SAMPLES = 24;
    private static final int MOST_SAMPLES = 400;
    private static final int MOST_STEPS = 1_000;

    /** A sample is fitted when the stress falls by less than this many variances. Its softest bend holds half of one. */
    private static final double LEVEL = 0.02;

    /** It is also fitted when the points would move by less than this share of the noise. */
    private static final double BALANCED = 1e-5;

    /** How much stiffer than the springs a wall is, for want of its multipliers. */
    private static final double HARD = 30;

    /** Points start this share of the noise off, since they may lie on a saddle between two mirror images. */
    private static final double NUDGE = 0.1;

    /** Each point's mean squared error, and the mean of its square. */
    public record Moments(double[] second, double[] fourth, int samples) {}

    private Resampling() {}

    /** The moments of the errors of points that fit a network with plain springs. No step is counted. */
    public static Moments of(Network network, Matrix points, double noise, DistanceContext scope) {
        Springs springs = NetworkSprings.errors(network);
        double[] fitted = IntStream.range(0, springs.count)
                .mapToDouble(k -> springs.measure(points, k))
                .toArray();
        NetworkSprings.addWalls(network, springs, HARD * NetworkSprings.WALL_STIFFNESS);
        Vectors.scale(HARD, springs.walls.weight);
        List<int[]> adrift = network.tiedParts().stream()
                .filter(part ->
                        Arrays.stream(part).noneMatch(point -> network.pinned[point] || network.limits.knowsAny(point)))
                .toList();
        Matrix sample = points.copy();
        StressDescent descent = new StressDescent(springs, sample);
        int wanted = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, PAIRS_TO_SAMPLE / Math.max(1, springs.count)));
        double[] second = new double[network.size];
        double[] fourth = new double[network.size];
        int taken = 0;
        for (; taken < wanted && !scope.driver().interrupted(); taken++) {
            for (int k = 0; k < fitted.length; k++) {
                springs.lower[k] = fitted[k] + noise * scope.random().nextGaussian() / Math.sqrt(springs.weight[k]);
                springs.upper[k] = springs.lower[k];
            }
            Arrays.setAll(
                    sample.data(),
                    i -> points.data()[i]
                            + (network.pinned[i / points.columns()]
                                    ? 0
                                    : NUDGE * noise * scope.random().nextGaussian()));
            refit(descent, noise, scope);
            Matrix moved = superposed(sample, points, adrift, scope.algebra());
            for (int point = 0; point < network.size; point++) {
                double square = Math.pow(Vectors.distance(moved.row(point), points.row(point)), 2);
                second[point] += square / wanted;
                fourth[point] += square * square / wanted;
            }
        }
        return new Moments(second, fourth, taken == wanted ? taken : 0);
    }

    private static void refit(StressDescent descent, double noise, DistanceContext scope) {
        descent.restart();
        for (int step = 0; step < MOST_STEPS && !scope.driver().interrupted(); step++) {
            if (descent.step() <= BALANCED * noise || descent.levelledOff(LEVEL * noise * noise / descent.stress())) {
                return;
            }
        }
    }

    /** A part without anchors has no frame, so only its shape can be in error. */
    private static Matrix superposed(Matrix sample, Matrix points, List<int[]> adrift, LinearAlgebra algebra) {
        Matrix moved = sample.copy();
        for (int[] part : adrift) {
            Matrix own = Points.gather(sample, part);
            Points.scatter(
                    RigidMotion.fit(own, Points.gather(points, part), algebra).apply(own, algebra), part, moved);
        }
        return moved;
    }
}
