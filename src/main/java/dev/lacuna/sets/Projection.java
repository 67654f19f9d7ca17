package dev.lacuna.sets;

/** A nearest-point map, or a proximal map in its place, on flat arrays. One may hold work space, so it serves one thread. */
@FunctionalInterface
public interface Projection {

    /** Writes the image of {@code x} to {@code out}, which is another array of the same length. Leaves x as it is. */
    void project(double[] x, double[] out);
}
