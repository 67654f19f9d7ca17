package dev.lacuna.linalg;

import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.cblas_dgemm;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/** A running product that stays in memory which OpenBLAS reads in place. That halves the time of a small one. */
final class NativeProduct implements RunningProduct {

    /** So small that OpenBLAS keeps to one thread, and {@link BlasThreads} need not be asked. */
    static final int LARGEST_ORDER = 36;

    /** The buffer owns the memory, which goes with it, and the pointer only names it. */
    private record Block(DoubleBuffer buffer, DoublePointer pointer) {

        static Block of(int length) {
            DoubleBuffer buffer = ByteBuffer.allocateDirect(Double.BYTES * length)
                    .order(ByteOrder.nativeOrder())
                    .asDoubleBuffer();
            return new Block(buffer, new DoublePointer(buffer));
        }
    }

    private final int n;
    private final Block other;
    private Block current;
    private Block next;

    NativeProduct(int order) {
        n = order;
        other = Block.of(n * n);
        current = Block.of(n * n);
        next = Block.of(n * n);
    }

    @Override
    public void load(double[] x) {
        current.buffer().put(0, x);
    }

    @Override
    public void store(double[] out) {
        current.buffer().get(0, out);
    }

    @Override
    public void gram(Matrix out) {
        product(1, CblasTrans, current, other);
        other.buffer().get(0, out.data());
    }

    @Override
    public void multiply(double alpha, Matrix factor) {
        other.buffer().put(0, factor.data());
        product(alpha, CblasNoTrans, other, next);
        Block product = next;
        next = current;
        current = product;
    }

    private void product(double alpha, int transpose, Block right, Block out) {
        try {
            cblas_dgemm(
                    CblasRowMajor,
                    transpose,
                    CblasNoTrans,
                    n,
                    n,
                    n,
                    alpha,
                    current.pointer(),
                    n,
                    right.pointer(),
                    n,
                    0,
                    out.pointer(),
                    n);
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
