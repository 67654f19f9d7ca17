package dev.lacuna.families.distance.search;

import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.polish.springs.Springs;
import dev.lacuna.linalg.Matrix;
import java.util.EnumSet;
import java.util.Set;

/** The best points of a search so far, and the evidence that there are no better. */
final class BestPoints {

    /** Stresses within this share of each other are the same. */
    private static final double SAME = 0.003;

    /** A round that takes less than this share off the best stress is fruitless. */
    private static final double GAIN = 0.01;

    /** Rounds are made on small problems whatever the evidence, until they have covered this many pairs. */
    private static final int CHEAP_PAIRS = 3_000;

    private static final int MOST_CHEAP_ROUNDS = 30;

    private Network network;
    private Springs goal;
    private final Set<SearchMove> agreeing = EnumSet.noneOf(SearchMove.class);
    private Matrix best;
    private double least = Double.POSITIVE_INFINITY;
    private double leastBeforeRound = Double.POSITIVE_INFINITY;
    private int rounds;
    private int fruitless;

    BestPoints(Network network, Springs goal, Matrix start) {
        this.network = network;
        this.goal = goal;
        best = start;
    }

    Matrix best() {
        return best;
    }

    double least() {
        return least;
    }

    /** Judges by another scale of the robust loss from now on. What agreed under the old one proves nothing. */
    void rescale(Network rescaled, Springs springs) {
        network = rescaled;
        goal = springs;
        agreeing.clear();
        leastBeforeRound = Double.POSITIVE_INFINITY;
        if (least < Double.POSITIVE_INFINITY) {
            least = goal.stress(best);
        }
    }

    void offer(Matrix candidate, double stress) {
        if (stress <= least) {
            least = stress;
            best = candidate;
        }
    }

    /** Notes the stress that a round's move led to, after its points were offered. */
    void closeRound(SearchMove move, double stress) {
        if (least < (1 - SAME) * leastBeforeRound) {
            agreeing.clear();
        }
        if (move.isStart() && stress <= (1 + SAME) * least) {
            agreeing.add(move);
        }
        fruitless = least < (1 - GAIN) * leastBeforeRound ? 0 : fruitless + 1;
        leastBeforeRound = least;
        rounds++;
    }

    /**
     * Whether to stop. A fit may if its errors look like noise, or if two kinds of start led to it. To give up on
     * valid points takes both.
     */
    boolean settled(int patience) {
        if (rounds < Math.min(MOST_CHEAP_ROUNDS, CHEAP_PAIRS / Math.max(1, network.pairs.count))) {
            return false;
        }
        boolean confirmed = agreeing.size() > 1;
        return fruitless >= patience
                || (network.fitted() ? confirmed || looksLikeNoise() : confirmed && looksLikeNoise());
    }

    private boolean looksLikeNoise() {
        return Strain.of(network, goal, best).noiseLike();
    }
}
