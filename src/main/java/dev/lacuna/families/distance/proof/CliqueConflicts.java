package dev.lacuna.families.distance.proof;

import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.Subnetworks;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for points whose distances are all known and that fit in no space, or not in the one asked for. Their centred
 * matrix −½JDJ then has a negative eigenvalue, or too many positive ones. The bounds let D differ from its middle by at
 * most some H, which moves no eigenvalue by more than ½‖H‖, so one that is further than that from 0 is a proof.
 */
public final class CliqueConflicts {

    public static final int NO_DIMENSION = Integer.MAX_VALUE;

    private static final int LARGEST_CLIQUE = 64;
    private static final int SPARE_POINTS = 6;

    /** Points that need at least this many dimensions, or {@link #NO_DIMENSION} if none will do. */
    record Clique(List<Integer> points, int dimensions) {}

    private final Network network;
    private final double margin;
    private final LinearAlgebra algebra;
    private final Subnetworks subnetworks;

    /** Every bound is widened by the margin, which is far above rounding. */
    CliqueConflicts(Network network, double margin, LinearAlgebra algebra) {
        this.network = network;
        this.margin = margin;
        this.algebra = algebra;
        subnetworks = new Subnetworks(network);
    }

    /** A clique around this point that does not fit the dimension, with no point to spare. */
    @Nullable
    Clique around(int seed, int dimension) {
        List<Integer> clique = grow(seed, (int) Math.min(LARGEST_CLIQUE, (long) dimension + SPARE_POINTS));
        if (dimensions(clique) <= dimension) {
            return null;
        }
        for (int i = clique.size() - 1; i >= 0; i--) {
            List<Integer> smaller = new ArrayList<>(clique);
            smaller.remove(i);
            if (dimensions(smaller) > dimension) {
                clique = smaller;
            }
        }
        return new Clique(clique, dimensions(clique));
    }

    /** Adds, again and again, the common neighbour whose bounds to the clique are the narrowest. */
    private List<Integer> grow(int seed, int size) {
        List<Integer> clique = new ArrayList<>();
        int[] links = new int[network.size];
        double[] slack = new double[network.size];
        for (int next = seed; next >= 0 && clique.size() < size; ) {
            clique.add(next);
            int last = next;
            next = -1;
            for (int slot = network.first[last]; slot < network.first[last + 1]; slot++) {
                int other = network.neighbour[slot];
                slack[other] += network.pairs.upper[network.pair[slot]] - network.pairs.lower[network.pair[slot]];
                boolean common = ++links[other] == clique.size() && Double.isFinite(slack[other]);
                if (common && (next < 0 || slack[other] < slack[next])) {
                    next = other;
                }
            }
        }
        return clique;
    }

    private int dimensions(List<Integer> clique) {
        int n = clique.size();
        KnownPairs pairs =
                subnetworks.loose(clique.stream().mapToInt(point -> point).toArray()).pairs;
        Matrix middle = Matrix.zeros(n, n);
        double spread = 0;
        for (int k = 0; k < pairs.count; k++) {
            double least = Math.pow(Math.max(0, pairs.lower[k] - margin), 2);
            double most = Math.pow(pairs.upper[k] + margin, 2);
            middle.set(pairs.from[k], pairs.to[k], -(least + most) / 4);
            spread += (most - least) * (most - least) / 2;
        }
        middle.mirrorUpper();
        double[] spectrum =
                algebra.eigenvalues(Points.centred(Points.centred(middle).transpose()));
        double doubt = Math.sqrt(spread) / 2;
        if (spectrum[0] < -doubt) {
            return NO_DIMENSION;
        }
        return (int) Arrays.stream(spectrum).filter(value -> value > doubt).count();
    }
}
