package dev.lacuna.problem.lowrank.fit;

/**
 * Regression trees that correct the blended guess for one variable. They read the completed row, with that guess in the
 * variable's own place. The nodes of all trees lie in the same arrays, and a node's lower child is the next node.
 *
 * @param residual whether the leaves hold what the guess misses, or else the value itself
 * @param weight the share of the correction that is applied
 * @param features the variable that a node tests, or −1 at a leaf
 * @param values a node's threshold, or a leaf's value
 * @param uppers the child for a variable above the threshold
 */
public record Forest(
        int variable, boolean residual, double weight, int[] roots, int[] features, double[] values, int[] uppers) {

    /**
     * What to add to the guess. All trees descend a level at a time, by masks, since a branch at each node would be
     * mispredicted half of the time and one tree alone would wait for each load.
     */
    double correction(double[] row) {
        int[] nodes = roots.clone();
        double sum = 0;
        for (int descending = nodes.length, kept; descending > 0; descending = kept) {
            kept = 0;
            for (int tree = 0; tree < descending; tree++) {
                int node = nodes[tree];
                int leaf = features[node] >> 31;
                int above = (int) (Double.doubleToRawLongBits(values[node] - row[features[node] & ~leaf] + 0.0) >> 63);
                sum += Double.longBitsToDouble(Double.doubleToRawLongBits(values[node]) & leaf);
                nodes[kept] = (uppers[node] & above) | ((node + 1) & ~above);
                kept += 1 + leaf;
            }
        }
        return weight * (sum / roots.length - (residual ? 0 : row[variable]));
    }

    public Forest withWeight(double other) {
        return new Forest(variable, residual, other, roots, features, values, uppers);
    }
}
