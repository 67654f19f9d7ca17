package dev.lacuna.linalg;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;

/**
 * Guards OpenBLAS's thread count, which is global and changes rounding. It is 1, but for the length of one large call
 * by a solve that allows more and runs alone. Other calls wait for that one, so none sees a count it did not choose.
 */
final class BlasThreads {

    /** Below about this many operations OpenBLAS keeps to one thread whatever the setting. */
    private static final double NEVER_THREADED = 1e5;

    private static final double WORTH_THREADS = 5e7;
    private static final IntConsumer SET_COUNT = findSetter();
    private static final ReentrantReadWriteLock LOCK = new ReentrantReadWriteLock();

    private BlasThreads() {}

    /** The binding's own setter searches every loaded library on each call, which takes as long as a small product. */
    private static IntConsumer findSetter() {
        Pointer address = Loader.addressof("openblas_set_num_threads");
        return address == null ? openblas::blas_set_num_threads : new SetNumThreads() {}.put(address)::call;
    }

    static int call(boolean mayThread, double operations, IntSupplier routine) {
        if (operations < NEVER_THREADED) {
            return routine.getAsInt();
        }
        Lock exclusive = LOCK.writeLock();
        if (mayThread && operations >= WORTH_THREADS && Parallel.CORES > 1 && Parallel.alone() && exclusive.tryLock()) {
            try {
                SET_COUNT.accept(Parallel.CORES);
                return routine.getAsInt();
            } finally {
                SET_COUNT.accept(1);
                exclusive.unlock();
            }
        }
        LOCK.readLock().lock();
        try {
            return routine.getAsInt();
        } finally {
            LOCK.readLock().unlock();
        }
    }
}
