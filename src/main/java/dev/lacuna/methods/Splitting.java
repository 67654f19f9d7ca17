package dev.lacuna.methods;

/**
 * An iteration over projections on flat arrays. Its residual is relative: the distance between the sets' points,
 * divided by the larger of 1 and the shadow's norm, so the data should be scaled to about 1. The arrays are live.
 */
public interface Splitting extends Iteration {

    /** The answer so far: the first set's point in the last step, or, in the product space, the copies' mean. */
    double[] shadow();

    /** The last set's point in the last step. In the product space it holds every set's point, one after another. */
    double[] counterpart();

    /** All that the next step reads. Write to it to restart, or to resume from a copy. */
    double[] state();
}
