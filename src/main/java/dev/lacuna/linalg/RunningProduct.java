package dev.lacuna.linalg;

/** A square matrix X that is multiplied from the right again and again. It serves one thread. */
public interface RunningProduct {

    static RunningProduct of(int order, LinearAlgebra algebra) {
        return algebra instanceof OpenBlasAlgebra && order <= NativeProduct.LARGEST_ORDER
                ? new NativeProduct(order)
                : new OnHeap(order, algebra);
    }

    void load(double[] x);

    void store(double[] out);

    /** Writes XᵀX. */
    void gram(Matrix out);

    /** X ← alpha · X · factor. */
    void multiply(double alpha, Matrix factor);

    /** For any back end and order. */
    final class OnHeap implements RunningProduct {

        private final LinearAlgebra algebra;
        private final Matrix current;
        private final Matrix next;

        OnHeap(int order, LinearAlgebra algebra) {
            this.algebra = algebra;
            current = Matrix.zeros(order, order);
            next = Matrix.zeros(order, order);
        }

        @Override
        public void load(double[] x) {
            System.arraycopy(x, 0, current.data(), 0, x.length);
        }

        @Override
        public void store(double[] out) {
            System.arraycopy(current.data(), 0, out, 0, out.length);
        }

        @Override
        public void gram(Matrix out) {
            algebra.multiply(1, current, true, current, false, 0, out);
        }

        @Override
        public void multiply(double alpha, Matrix factor) {
            algebra.multiply(alpha, current, false, factor, false, 0, next);
            load(next.data());
        }
    }
}
