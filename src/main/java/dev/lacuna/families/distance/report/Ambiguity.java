package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.DistanceCandidate;
import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.FittedRanges;
import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.families.distance.polish.RivalPlaces;
import dev.lacuna.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the data leave open, in the solver's numbers, which ascend in each list.
 *
 * @param adrift the points that nothing ties to the main part, which is the anchors' or else the largest
 * @param loose the points that can swing or flip with no distance changed
 * @param bounded the points that only wide bounds hold, if those are many
 * @param rivals other places that fit within the noise
 */
record Ambiguity(
        int parts, List<Integer> adrift, List<Integer> loose, List<Integer> bounded, List<RivalPlaces.Rival> rivals) {

    /** A place fits within the noise if it costs less than this many variances more. So one flip in 700 goes unnamed. */
    private static final double WITHIN_NOISE = 9;

    /** Bounds are said to hold the points if they hold more than this share of them. */
    private static final double MANY = 0.1;

    /** For an answer; of an unfinished run it finds the parts alone. */
    static Ambiguity of(
            Network network,
            @Nullable FittedRanges fit,
            DistanceCandidate found,
            boolean ranked,
            DistanceContext scope) {
        List<int[]> parts = network.tiedParts();
        int[] main = parts.stream()
                .filter(part -> Arrays.stream(part).anyMatch(point -> network.pinned[point]))
                .findFirst()
                .orElse(parts.get(0));
        List<Integer> adrift = parts.stream()
                .filter(part -> part[0] != main[0])
                .flatMapToInt(Arrays::stream)
                .sorted()
                .boxed()
                .toList();
        if (!found.converged()) {
            return new Ambiguity(parts.size(), adrift, List.of(), List.of(), List.of());
        }
        Matrix points = found.points();
        List<Integer> loose = Rigidity.undetermined(fit == null ? network : fit.weighted(), parts, points, scope);
        List<Integer> bounded = List.of();
        if (IntStream.range(0, network.pairs.count).anyMatch(network.pairs::wide)) {
            bounded = Rigidity.heldByWideBounds(network, parts, points, scope);
        }
        return new Ambiguity(
                parts.size(),
                adrift,
                loose,
                bounded.size() > MANY * network.size ? bounded : List.of(),
                ranked ? rivals(network, fit, points, scope) : List.of());
    }

    /** Where nothing is fitted, the noise is what the values may move by, and a rival must keep within that. */
    private static List<RivalPlaces.Rival> rivals(
            Network network, @Nullable FittedRanges fit, Matrix points, DistanceContext scope) {
        if (fit != null) {
            double deviation = Math.max(fit.deviation(), RangeErrors.LEAST_NOISE);
            return new RivalPlaces(fit, points, scope).within(WITHIN_NOISE * deviation * deviation);
        }
        if (IntStream.range(0, network.size).noneMatch(point -> network.pinned[point])) {
            return List.of();
        }
        KnownPairs pairs = network.pairs;
        double slack = IntStream.range(0, pairs.count)
                .filter(k -> !Double.isNaN(pairs.target[k]) && !network.pinsBoth(k))
                .mapToDouble(k -> (pairs.upper[k] - pairs.lower[k]) / 2)
                .average()
                .orElse(0);
        if (slack == 0) {
            return List.of();
        }
        return new RivalPlaces(new FittedRanges(network, Gauge.LENGTH, network, slack, 0), points, scope)
                .within(slack * slack / WITHIN_NOISE);
    }
}
