package dev.lacuna.linalg;

/** What both back ends' products share. Native code checks no shapes, and would read past an array. */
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

    /** {@link LinearAlgebra#addOuterProducts} in plain Java. */
    static void addOuterProducts(double alpha, double[] vectors, int count, double beta, Matrix c) {
        int n = order(vectors, count, c);
        double[] sums = c.data();
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                sums[i * n + j] = beta == 0 ? 0 : beta * sums[i * n + j];
            }
            for (int at = 0; at < count * n; at += n) {
                double factor = alpha * vectors[at + i];
                for (int j = i; j < n; j++) {
                    sums[i * n + j] += factor * vectors[at + j];
                }
            }
        }
        c.mirrorUpper();
    }

    static int order(double[] vectors, int count, Matrix c) {
        if (c.rows() != c.columns() || count < 0 || vectors.length < (long) count * c.rows()) {
            throw new IllegalArgumentException("The shapes of these outer products do not fit");
        }
        return c.rows();
    }
}
