package dev.lacuna.linalg;

import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas.cblas_sgemm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/**
 * Keeps A where OpenBLAS reads it in place, since an array is copied across and back on every call. A product goes by
 * panels of A's columns, which idle cores share. OpenBLAS's own threads would spin while one of them waits for a core.
 */
final class NativeResident implements ResidentMatrix {
    private static final int PANEL = 256;

    /** A product of fewer operations is done before another thread has woken. */
    private static final double WORTH_SHARING = 1e7;

    @FunctionalInterface
    private interface Panel {
        void multiply(int first, int width);
    }

    private final Matrix a;
    private final int n;
    private final FloatBuffer single;
    private DoubleBuffer whole = bytes(0).asDoubleBuffer();
    private ByteBuffer in = bytes(0);
    private ByteBuffer product = bytes(0);

    NativeResident(Matrix a) {
        this.a = a;
        n = a.rows();
        single = bytes((long) n * n * Float.BYTES).asFloatBuffer();
        narrow(a, single);
    }

    @Override
    public void times(Matrix rows, Matrix out) {
        if (whole.capacity() == 0) {
            whole = bytes((long) n * n * Double.BYTES).asDoubleBuffer().put(0, a.data());
        }
        makeRoom(rows, out);
        DoubleBuffer left = in.asDoubleBuffer().put(0, rows.data());
        int m = rows.rows();
        byPanels(m, (first, width) -> {
            DoubleBuffer right = whole.slice(first, whole.capacity() - first);
            DoubleBuffer result = product.asDoubleBuffer().position(first).slice();
            cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, m, width, n, 1, left, n, right, n, 0, result, n);
            for (int k = 0; k < m; k++) {
                result.get(k * n, out.data(), k * n + first, width);
            }
        });
    }

    @Override
    public void timesRoughly(Matrix rows, Matrix out) {
        makeRoom(rows, out);
        FloatBuffer left = in.asFloatBuffer();
        narrow(rows, left);
        int m = rows.rows();
        byPanels(m, (first, width) -> {
            FloatBuffer right = single.slice(first, single.capacity() - first);
            FloatBuffer result = product.asFloatBuffer().position(first).slice();
            cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, m, width, n, 1, left, n, right, n, 0, result, n);
            float[] line = new float[width];
            for (int k = 0; k < m; k++) {
                result.get(k * n, line);
                widen(line, out.data(), k * n + first);
            }
        });
    }

    private void byPanels(int rows, Panel panel) {
        double operations = 2.0 * rows * n * n;
        // An even count keeps two cores equally busy.
        int count = operations == 0 ? 0 : operations < WORTH_SHARING ? 1 : 2 * Math.max(1, n / (2 * PANEL));
        Parallel.forEach(count, k -> {
            int first = k * n / count;
            BlasThreads.call(false, operations / count, () -> {
                panel.multiply(first, (k + 1) * n / count - first);
                return 0;
            });
        });
    }

    private void makeRoom(Matrix rows, Matrix out) {
        Products.innerLength(rows, false, a, false, out);
        long needed = (long) rows.data().length * Double.BYTES;
        if (in.capacity() < needed) {
            in = bytes(needed);
            product = bytes(needed);
        }
    }

    private void narrow(Matrix from, FloatBuffer to) {
        float[] line = new float[n];
        for (int k = 0; k < from.rows(); k++) {
            narrow(from.data(), k * n, line);
            to.put(k * n, line);
        }
    }

    private static void narrow(double[] from, int start, float[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = (float) from[start + i];
        }
    }

    private static void widen(float[] from, double[] to, int start) {
        for (int i = 0; i < from.length; i++) {
            to[start + i] = from[i];
        }
    }

    private static ByteBuffer bytes(long count) {
        return ByteBuffer.allocateDirect(Math.toIntExact(count)).order(ByteOrder.nativeOrder());
    }
}
