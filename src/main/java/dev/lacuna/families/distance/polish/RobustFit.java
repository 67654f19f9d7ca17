package dev.lacuna.families.distance.polish;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.ErrorMixture;
import dev.lacuna.families.distance.model.FittedRanges;
import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.families.distance.model.network.RangeLoss;
import dev.lacuna.families.distance.polish.springs.NetworkSprings;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.families.distance.polish.springs.StressDescent;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Stage;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The two ends of a robust fit. The search finds the basin under Cauchy's loss, whose scale falls with the median
 * error. The answer then comes from the {@link ErrorMixture}, which wastes nothing on clean data.
 */
public final class RobustFit {

    /** A scale below this, in the solver's unit, would only make the search harder. */
    private static final double LEAST_SCALE = 1e-3;

    /** The scale falls to no less than the first share at a time, and rests once it would stay above the second. */
    private static final double FASTEST_FALL = 0.4;

    private static final double AT_REST = 0.85;
    private static final int STEPS_AT_A_SCALE = 20;
    private static final double LEVEL = 0.01;
    private static final int MOST_REWEIGHTINGS = 30;

    /** Weights have settled when the fitted lengths move by less than this share of the noise, on average. */
    private static final double SETTLED = 0.004;

    /** Errors are uneven if their root mean square is this many times what their median implies. */
    private static final double UNEVEN = 1.2;

    /** They are large above this, in the solver's unit. Least squares hides an outlier among few, so there less will do. */
    private static final double LOUD = 0.15;

    private static final double LOUD_AMONG_FEW = 0.02;
    private static final int FEW_SPARE = 100;

    /** The noise at which a consensus is sought among few ranges. */
    private static final double BOLD = 0.02;

    private static final int STEPS_TO_SUSPECT = 200;

    private RobustFit() {}

    /** The noise that the search should take its scale from, at these points. */
    public static double noise(Network network, Matrix points) {
        RangeErrors errors = new RangeErrors(network, points.columns());
        return Math.max(LEAST_SCALE, errors.medianNoise(errors.weighted(points)));
    }

    /** Descends under a scale that falls with the errors. Outliers never get their full say. Among few ranges one of them
     * can hold up the median, so there a consensus is also sought at a scale that the errors do not yet show.
     */
    static void anneal(Network network, Matrix points, DistanceContext scope) {
        lowerScale(network, points, scope);
        RangeErrors errors = new RangeErrors(network, points.columns());
        double noise = noise(network, points);
        if (errors.count - errors.freedom < FEW_SPARE && noise > BOLD) {
            Matrix bold = points.copy();
            new RivalPlaces(network.withNoise(BOLD), bold, scope).adoptBetter();
            new DistancePolish(network.withNoise(BOLD), scope).settle(bold);
            if (noise(network, bold) < FASTEST_FALL * noise) {
                System.arraycopy(bold.data(), 0, points.data(), 0, bold.data().length);
            }
        }
    }

    private static void lowerScale(Network network, Matrix points, DistanceContext scope) {
        double noise = noise(network, points);
        Springs springs = NetworkSprings.goal(network.withNoise(noise));
        StressDescent descent = new StressDescent(springs, points);
        while (scope.driver().proceed()) {
            scope.run(Stage.POLISH, descent, STEPS_AT_A_SCALE, imbalance -> descent.levelledOff(LEVEL));
            double next = Math.max(FASTEST_FALL * noise, noise(network, points));
            if (next > AT_REST * noise) {
                return;
            }
            noise = next;
            springs.sharpness = new RangeLoss.Cauchy(noise).sharpness();
            descent.restart();
        }
    }

    /**
     * The pairs that a robust fit from these points of least squares would discount, if they bear most of its squared
     * errors. The fit is made only where the errors are large or uneven, and its steps are not counted.
     */
    public static int[] suspects(Network plain, Matrix fitted, DistanceContext scope) {
        Network network = plain.with(plain.pairs, Network.Fit.ROBUST);
        RangeErrors model = new RangeErrors(network, fitted.columns());
        double[] errors = model.weighted(fitted);
        double spare = model.count - model.freedom;
        double usual = Vectors.norm(errors) / Math.sqrt(spare);
        boolean loud = usual > (spare < FEW_SPARE ? LOUD_AMONG_FEW : LOUD);
        if (spare < 2 || !(loud || usual > UNEVEN * model.medianNoise(errors))) {
            return new int[0];
        }
        Matrix points = fitted.copy();
        DistanceContext own = scope.child(STEPS_TO_SUSPECT);

        anneal(network, points, own);
        errors = model.weighted(points);
        ErrorMixture mixture = ErrorMixture.of(model, errors, 0);
        KnownPairs pairs = network.pairs;
        IntToDoubleFunction length = k -> Points.distance(points, pairs.from[k], pairs.to[k]);
        int[] suspects = IntStream.range(0, pairs.count)
                .filter(k -> pairs.weight[k] > 0
                        && mixture.discounts(pairs.target[k], length.applyAsDouble(k), pairs.weight[k]))
                .toArray();
        double theirs = Arrays.stream(suspects)
                .mapToDouble(k -> Gauge.LENGTH.cost(pairs.target[k], length.applyAsDouble(k), pairs.weight[k]))
                .sum();
        return 2 * theirs > Vectors.dot(errors, errors) ? suspects : new int[0];
    }

    /** Reweighs and descends until the weights settle, and says whether the points are then an answer. */
    public static boolean finish(DistanceModel model, Matrix points, DistanceContext scope) {
        FittedRanges fit = FittedRanges.at(model, points);
        RangeErrors errors = new RangeErrors(model.network, points.columns());
        double[] before = errors.weighted(points);
        for (int round = 0; round < MOST_REWEIGHTINGS && scope.driver().proceed(); round++) {
            boolean moved = round < 2 && new RivalPlaces(fit, points, scope).adoptBetter();
            if (moved) {
                fit = FittedRanges.at(model, points);
            }
            new DistancePolish(fit.weighted(), scope).settle(points);
            fit = FittedRanges.at(model, points);
            double[] after = errors.weighted(points);
            if (Vectors.distance(before, after) <= SETTLED * fit.noise() * Math.sqrt(errors.count)) {
                break;
            }
            before = after;
        }
        return new DistancePolish(fit.weighted(), scope).finish(points);
    }
}
