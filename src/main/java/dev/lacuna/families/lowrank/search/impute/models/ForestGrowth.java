package dev.lacuna.families.lowrank.search.impute.models;

import dev.lacuna.families.lowrank.search.impute.folds.RowFolds;
import dev.lacuna.problem.lowrank.fit.Forest;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Grows extremely randomised trees (Geurts, Ernst and Wehenkel): a node tries one random threshold on each of some random
 * features, and keeps the best. Each tree leaves out some examples, and its guesses for those are the held-out ones.
 */
final class ForestGrowth {

    /** Each example is left out of one tree in this many. */
    static final int ROUND = 4;

    private static final int DEEPEST = 60;

    /** Splits whose scores differ by less than this share are tied, so that rounding never chooses between them. */
    private static final double TIE = 1e-7;

    private final double[][] features;
    private final double[] targets;
    private final int tries;
    private final int leastSplit;
    private final SplittableRandom random;
    private final int[] order;

    /** The targets of the node that is being split, in that order. */
    private final double[] ordered;

    private final int[] untried;
    private final double[] heldOutSums;
    private final IntStream.Builder roots = IntStream.builder();
    private int[] tested = new int[64];
    private double[] values = new double[64];
    private int[] uppers = new int[64];
    private int nodes;
    private int rounds;

    /**
     * No trees yet.
     *
     * @param features one array for each feature, with a value for each example
     * @param leastSplit a node with fewer examples is a leaf
     */
    ForestGrowth(double[][] features, double[] targets, int tries, int leastSplit, SplittableRandom random) {
        this.features = features;
        this.targets = targets;
        this.tries = tries;
        this.leastSplit = leastSplit;
        this.random = random;
        order = new int[targets.length];
        ordered = new double[targets.length];
        untried = IntStream.range(0, features.length).toArray();
        heldOutSums = new double[targets.length];
    }

    /** Adds {@link #ROUND} trees, which between them leave each example out once. */
    void growRound() {
        int count = targets.length;
        int[] shuffled = RowFolds.shuffled(IntStream.range(0, count).toArray(), random);
        for (int tree = 0; tree < ROUND; tree++) {
            int from = count * tree / ROUND;
            int to = count * (tree + 1) / ROUND;
            System.arraycopy(shuffled, 0, order, 0, from);
            System.arraycopy(shuffled, to, order, from, count - to);
            int root = nodes;
            roots.add(root);
            grow(0, count - (to - from), 0);
            for (int k = from; k < to; k++) {
                heldOutSums[shuffled[k]] += leafValue(root, shuffled[k]);
            }
        }
        rounds++;
    }

    /** The mean guess for an example by the trees that left it out. */
    double heldOut(int example) {
        return heldOutSums[example] / rounds;
    }

    /** Ends the growth. */
    Forest forest(int variable, boolean residual) {
        return new Forest(
                variable,
                residual,
                0,
                roots.build().toArray(),
                Arrays.copyOf(tested, nodes),
                Arrays.copyOf(values, nodes),
                Arrays.copyOf(uppers, nodes));
    }

    private double leafValue(int root, int example) {
        int node = root;
        while (tested[node] >= 0) {
            node = features[tested[node]][example] > values[node] ? uppers[node] : node + 1;
        }
        return values[node];
    }

    private void grow(int from, int to, int depth) {
        int node = newNode();
        double sum = 0;
        boolean alike = true;
        for (int k = from; k < to; k++) {
            double target = targets[order[k]];
            ordered[k] = target;
            sum += target;
            alike = alike && target == ordered[from];
        }
        tested[node] = -1;
        values[node] = sum / (to - from);
        if (to - from >= leastSplit && !alike && depth < DEEPEST) {
            chooseSplit(node, from, to, sum);
        }
        if (tested[node] >= 0) {
            int middle = partition(features[tested[node]], values[node], from, to);
            grow(from, middle, depth + 1);
            uppers[node] = nodes;
            grow(middle, to, depth + 1);
        }
    }

    /** A threshold lies between two random examples, which spares a pass for the range and suits skewed features. */
    private void chooseSplit(int node, int from, int to, double sum) {
        int count = to - from;
        double best = Double.NEGATIVE_INFINITY;
        for (int tried = 0; tried < features.length && (tried < tries || tested[node] < 0); tried++) {
            swap(untried, tried, tried + random.nextInt(features.length - tried));
            double[] feature = features[untried[tried]];
            double first = feature[order[from + random.nextInt(count)]];
            double threshold = first + random.nextDouble() * (feature[order[from + random.nextInt(count)]] - first);
            long above = 0;
            double sumAbove = 0;
            for (int k = from; k < to; k++) {
                long mask = above(feature[order[k]], threshold);
                above -= mask;
                sumAbove += Double.longBitsToDouble(Double.doubleToRawLongBits(ordered[k]) & mask);
            }
            if (above > 0 && above < count) {
                double score = sumAbove * sumAbove / above + (sum - sumAbove) * (sum - sumAbove) / (count - above);
                if (score > best + TIE * Math.abs(score)) {
                    best = score;
                    tested[node] = untried[tried];
                    values[node] = threshold;
                }
            }
        }
    }

    /** Moves the examples that are not above the threshold to the front, and tells where they end. */
    private int partition(double[] feature, double threshold, int from, int to) {
        int middle = from;
        for (int k = from; k < to; k++) {
            int example = order[k];
            int below = ~(int) above(feature[example], threshold);
            int difference = (example ^ order[middle]) & below;
            order[k] = example ^ difference;
            order[middle] ^= difference;
            middle -= below;
        }
        return middle;
    }

    /** All bits set if so, and none if not. A branch on this would be mispredicted half of the time. */
    private static long above(double value, double threshold) {
        return Double.doubleToRawLongBits(threshold - value + 0.0) >> 63;
    }

    private int newNode() {
        if (nodes == tested.length) {
            tested = Arrays.copyOf(tested, 2 * nodes);
            values = Arrays.copyOf(values, 2 * nodes);
            uppers = Arrays.copyOf(uppers, 2 * nodes);
        }
        return nodes++;
    }

    private static void swap(int[] array, int a, int b) {
        int kept = array[a];
        array[a] = array[b];
        array[b] = kept;
    }
}
