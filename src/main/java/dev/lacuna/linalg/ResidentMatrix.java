package dev.lacuna.linalg;

/** A square matrix A by which many blocks of rows are multiplied. Nobody writes to it, and it serves one thread. */
public interface ResidentMatrix {

    /** Writes rows · A. */
    void times(Matrix rows, Matrix out);

    /** The same to about seven digits, where that is quicker. The values must be within the range of a float. */
    default void timesRoughly(Matrix rows, Matrix out) {
        times(rows, out);
    }
}
