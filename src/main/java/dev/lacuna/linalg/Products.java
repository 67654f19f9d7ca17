package dev.lacuna.linalg;

/** The shape checks of matrix products. Native code has none, and would read past an array. */
final class Products {

    private Products() {}

    static int innerLength(Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix c) {
        int inner = transposeA ? a.rows() : a.columns();
        if (inner != (transposeB ? b.columns() : b.rows())
                || c.rows() != (transposeA ? a.columns() : a.rows())
                || c.columns() != (transposeB ? b.rows() : b.columns())) {
            throw new IllegalArgumentException("The shapes of this product do not fit");
        }
        return inner;
    }

    static int order(double[] vectors, int count, Matrix c) {
        if (c.rows() != c.columns() || count < 0 || vectors.length < (long) count * c.rows()) {
            throw new IllegalArgumentException("The shapes of these outer products do not fit");
        }
        return c.rows();
    }
}
