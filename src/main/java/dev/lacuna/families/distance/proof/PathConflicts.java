package dev.lacuna.families.distance.proof;

import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.methods.Driver;
import dev.lacuna.numerics.graphs.ShortestPaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for two points that must be further apart than a chain of other distances lets them be. */
final class PathConflicts {

    /** A chain, from one end to the other, that is at most {@code most} long between ends at least {@code least} apart. */
    record Chain(List<Integer> points, double most, double least) {}

    private final Network network;
    private final double margin;
    private final ShortestPaths paths;
    private final boolean[] cleared;

    /** A chain counts only if it falls short by more than the margin, which is far above rounding. */
    PathConflicts(Network network, double margin) {
        this.network = network;
        this.margin = margin;
        paths = new ShortestPaths(network, network.pairs.upper);
        cleared = new boolean[network.size];
    }

    /** Searches from these points in turn, until it has looked at about {@code effort} pairs. Calls add up. */
    @Nullable
    Chain find(int[] suspects, long effort, Driver driver) {
        long before = paths.work();
        for (int source : suspects) {
            if (paths.work() - before > effort || driver.interrupted()) {
                break;
            }
            Chain chain = cleared[source] ? null : from(source);
            if (chain != null) {
                return chain;
            }
            cleared[source] = true;
        }
        return null;
    }

    /** No path matters that is longer than the source's longest lower bound, so the search stays near it. */
    private @Nullable Chain from(int source) {
        double[] lower = network.pairs.lower;
        double radius = 0;
        for (int slot = network.first[source]; slot < network.first[source + 1]; slot++) {
            radius = Math.max(radius, cleared[network.neighbour[slot]] ? 0 : lower[network.pair[slot]]);
        }
        paths.within(source, radius);
        Chain shortest = null;
        for (int slot = network.first[source]; slot < network.first[source + 1]; slot++) {
            int end = network.neighbour[slot];
            if (paths.distance(end) < lower[network.pair[slot]] - margin) {
                Chain chain = new Chain(paths.path(end), paths.distance(end), lower[network.pair[slot]]);
                if (shortest == null || chain.points.size() < shortest.points.size()) {
                    shortest = chain;
                }
            }
        }
        return shortest;
    }
}
