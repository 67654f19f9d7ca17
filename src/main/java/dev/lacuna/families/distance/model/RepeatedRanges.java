package dev.lacuna.families.distance.model;

import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.order.Ranking;
import dev.lacuna.problem.distance.GivenLengths;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** The single readings of the pairs that were measured more than once, in the solver's terms. */
public final class RepeatedRanges {

    /** Fewer differences than this could all be owed to one outlier. */
    private static final int FEWEST_GAPS = 6;

    private final int[] pair;
    private final GivenLengths.Readings[] readings;

    RepeatedRanges(int[] pair, GivenLengths.Readings[] readings) {
        this.pair = pair;
        this.readings = readings;
    }

    boolean isEmpty() {
        return pair.length == 0;
    }

    /** The deviation of a reading of weight 1 from the others of its pair, by the median difference between two. */
    double scatter(Gauge gauge) {
        SplittableRandom random = new SplittableRandom(0);
        DoubleStream.Builder gaps = DoubleStream.builder();
        for (GivenLengths.Readings own : readings) {
            int count = own.lengths().length;
            for (int one = 0; one < count; one++) {
                int other = (one + 1 + random.nextInt(count - 1)) % count;
                if (own.weights()[one] > 0 && own.weights()[other] > 0) {
                    double gap = gauge.of(own.lengths()[one]) - gauge.of(own.lengths()[other]);
                    gaps.add(Math.abs(gap) / Math.sqrt(1 / own.weights()[one] + 1 / own.weights()[other]));
                }
            }
        }
        double[] all = gaps.build().toArray();
        return all.length < FEWEST_GAPS ? 0 : Ranking.quantile(all, all.length, 0.5) / RangeErrors.MEDIAN_DEVIATE;
    }

    /** The deviation of a single reading, given the sum of the squared errors of the pairs' means and their spare. */
    double deviation(KnownPairs pairs, Gauge gauge, double squares, double spare) {
        double sum = squares;
        double count = spare;
        for (int r = 0; r < pair.length; r++) {
            for (int j = 0; j < readings[r].lengths().length; j++) {
                sum += gauge.cost(
                        readings[r].lengths()[j],
                        pairs.target[pair[r]],
                        readings[r].weights()[j]);
            }
            count += readings[r].lengths().length - 1;
        }
        return Math.sqrt(sum / count);
    }

    /**
     * The pairs, with each repeated one at the mean of its readings near the fitted length, if it has any. Repeats of
     * a pair share its bias, so n of them count as 1 / (1 − share + share / n).
     *
     * @param gate how near, for a reading of weight 1
     * @param share the part of a reading's variance that repeating averages away
     */
    KnownPairs pool(KnownPairs given, Matrix points, double gate, double share) {
        KnownPairs pairs = given.withOwnValues();
        for (int r = 0; r < pair.length; r++) {
            int k = pair[r];
            double fitted = Points.distance(points, pairs.from[k], pairs.to[k]);
            double sum = 0;
            double total = 0;
            int count = 0;
            for (int j = 0; j < readings[r].lengths().length; j++) {
                double weight = readings[r].weights()[j];
                if (weight > 0 && Math.abs(readings[r].lengths()[j] - fitted) * Math.sqrt(weight) <= gate) {
                    sum += weight * readings[r].lengths()[j];
                    total += weight;
                    count++;
                }
            }
            if (count > 0) {
                pairs.target[k] = sum / total;
                pairs.weight[k] = total / (count * (1 - share) + share);
            }
        }
        return pairs;
    }
}
