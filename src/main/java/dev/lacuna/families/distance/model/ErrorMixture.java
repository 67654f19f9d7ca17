package dev.lacuna.families.distance.model;

import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.families.distance.model.network.RangeLoss;

/**
 * The law of a fit's errors: normal noise, and on either side a share of outliers with a half-Cauchy tail. The sides
 * are learnt apart, since a blocked radio path makes a range too long and never too short. As a loss it is −2σ² times
 * the logarithm of the density, which is least squares where there are no outliers.
 */
public final class ErrorMixture implements RangeLoss {

    /** The share of all errors that are outliers on one side, and their median size. */
    private record Tail(double share, double size) {

        double density(double error) {
            return share * (2 / Math.PI) * size / (size * size + error * error);
        }
    }

    /** The outliers that each side is credited with before any is seen. */
    private static final double PRIOR_LONG = 0.2;

    private static final double PRIOR_SHORT = 0.02;

    /** A tail is at least this many deviations wide, or it could stand in for the noise itself. */
    private static final double NARROWEST_TAIL = 3;

    /** An error is named if it is beyond this many deviations, and this unlikely to be noise. */
    private static final double NAMED = 3.5;

    private static final double UNLIKELY = 0.1;

    /** Twice this costs accuracy where blocked paths are few, and half of it where they are many. */
    private static final double DISTRUST = 2.5;

    /** The noise, as a share of the mean range, that is assumed where next to nothing is known of it. */
    private static final double USUAL_NOISE = 0.015;

    /** The normal density counts as 0 where its exponent is below this. */
    private static final double VANISHING = -60;

    private static final int MOST_ROUNDS = 40;
    private static final double SETTLED = 1e-3;

    private final double noise;
    private final double spare;
    private final Tail tooLong;
    private final Tail tooShort;
    private final double deviation;

    /** The normal part is peak · exp(decay · error²). */
    private final double peak;

    private final double decay;

    /** The factor of a long error's square in the distrust of it. */
    private final double distrust;

    private ErrorMixture(double noise, double spare, Tail tooLong, Tail tooShort) {
        this.noise = noise;
        this.spare = spare;
        this.tooLong = tooLong;
        this.tooShort = tooShort;
        deviation = widened(noise, spare);
        peak = (1 - tooLong.share - tooShort.share) / (Math.sqrt(2 * Math.PI) * deviation);
        decay = -0.5 / (deviation * deviation);
        double hidden = tooLong.density(0) / (peak + tooLong.density(0));
        distrust = DISTRUST * hidden / (deviation * deviation);
    }

    /**
     * The likeliest mixture, by expectation–maximisation from the median error.
     *
     * @param leastNoise what is known of the noise from elsewhere
     */
    public static ErrorMixture of(RangeErrors model, double[] errors, double leastNoise) {
        ErrorHistogram sample = ErrorHistogram.of(errors);
        double noise = Math.max(leastNoise, model.medianNoise(errors));
        double spare = Math.ceil((model.count - model.freedom) / 2.0);
        double cut = NAMED * widened(noise, spare);
        ErrorMixture mixture = new ErrorMixture(noise, spare, firstTail(sample, 1, cut), firstTail(sample, -1, cut));
        for (int round = 0; round < MOST_ROUNDS && errors.length > 0; round++) {
            ErrorMixture last = mixture;
            mixture = last.improved(sample, model, Math.max(leastNoise, RangeErrors.LEAST_NOISE));
            if (round > 1 && Math.abs(mixture.noise - last.noise) <= SETTLED * last.noise) {
                break;
            }
        }
        return mixture;
    }

    private static Tail firstTail(ErrorHistogram errors, int side, double cut) {
        int beyond = errors.beyond(side, cut);
        double share = (beyond + (side > 0 ? PRIOR_LONG : PRIOR_SHORT)) / (errors.total() + 1);
        return new Tail(share, beyond == 0 ? cut : errors.fromEnd(side, 1 + beyond / 2));
    }

    private ErrorMixture improved(ErrorHistogram sample, RangeErrors model, double leastNoise) {
        double inliers = 0;
        double squares = 0;
        double[] outliers = new double[2];
        double[] stretch = new double[2];
        for (int bin = 0; bin < sample.errors().length; bin++) {
            double error = sample.errors()[bin];
            double noisy = sample.counts()[bin] * chanceOfNoise(error);
            double outlying = sample.counts()[bin] - noisy;
            double size = tail(error).size;
            inliers += noisy;
            squares += noisy * error * error;
            outliers[error > 0 ? 0 : 1] += outlying;
            stretch[error > 0 ? 0 : 1] += outlying * 2 * error * error / (size * size + error * error);
        }
        double left = Math.max(0, inliers - model.freedom);
        double estimate = Math.max(leastNoise, Math.sqrt(squares / Math.max(1, left)));
        double narrowest = NARROWEST_TAIL * widened(estimate, left);
        Tail[] tails = {tooLong, tooShort};
        for (int side = 0; side < 2; side++) {
            double prior = side == 0 ? PRIOR_LONG : PRIOR_SHORT;
            double size = tails[side].size * Math.sqrt((stretch[side] + prior) / (outliers[side] + prior));
            tails[side] = new Tail((outliers[side] + prior) / (sample.total() + 1), Math.max(narrowest, size));
        }
        return new ErrorMixture(estimate, left, tails[0], tails[1]);
    }

    /** The deviation of the normal part, as estimated. */
    public double noise() {
        return noise;
    }

    /** The number of measurements that this estimate rests on. */
    public double spare() {
        return spare;
    }

    /** The deviation that errors are judged by. */
    public double deviation() {
        return deviation;
    }

    /**
     * An estimate from few measurements may be far too low by chance. Student's t would then excuse any error, so it is
     * followed only to first order, and what is usual for ranges stands in for the rest.
     */
    private static double widened(double noise, double spare) {
        double enough = Math.max(1, spare);
        return noise * (1 + 2 / enough) + USUAL_NOISE / (enough * enough);
    }

    private Tail tail(double error) {
        return error > 0 ? tooLong : tooShort;
    }

    private double normal(double error) {
        double exponent = decay * error * error;
        return exponent < VANISHING ? 0 : peak * Math.exp(exponent);
    }

    private double chanceOfNoise(double error) {
        double normal = normal(error);
        return normal / (normal + tail(error).density(error));
    }

    @Override
    public double cost(double measured, double length, double weight) {
        double error = (measured - length) * Math.sqrt(weight);
        Tail tail = tail(error);
        return 2 * deviation * deviation * Math.log((peak + tail.density(0)) / (normal(error) + tail.density(error)));
    }

    @Override
    public double stiffness(double measured, double length, double weight) {
        double error = (measured - length) * Math.sqrt(weight);
        double noisy = chanceOfNoise(error);
        double size = tail(error).size;
        return weight * (noisy + (1 - noisy) * 2 * noise * noise / (size * size + error * error));
    }

    /**
     * The weight that the answer gives a range. Where the long tail reaches down into the noise, many slightly long
     * ranges are blocked ones too. They are all biased one way, which costs more than their likelihood says.
     */
    double trust(double measured, double length, double weight) {
        double surplus = Math.max(0, measured - length);
        return stiffness(measured, length, weight) / (1 + distrust * weight * surplus * surplus);
    }

    @Override
    public boolean discounts(double measured, double length, double weight) {
        double error = (measured - length) * Math.sqrt(weight);
        return Math.abs(error) > NAMED * deviation && chanceOfNoise(error) < UNLIKELY;
    }
}
