package dev.lacuna.linalg;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntSupplier;
import org.bytedeco.openblas.global.openblas;

/**
 * Guards OpenBLAS's thread count, which is global and changes rounding. It is 1, but for the length of one large call
 * by a solve that allows more and runs alone. Other calls wait for that one, so none sees a count it did not choose.
 */
final class BlasThreads {

    /** Below about this many operations OpenBLAS keeps to one thread whatever the setting. */
    private static final double NEVER_THREADED = 1e5;

    private static final double WORTH_THREADS = 2e7;
    private static final ReentrantReadWriteLock LOCK = new ReentrantReadWriteLock();

    private BlasThreads() {}

    static int call(boolean mayThread, double operations, IntSupplier routine) {
        if (operations < NEVER_THREADED) {
            return routine.getAsInt();
        }
        Lock exclusive = LOCK.writeLock();
        if (mayThread && operations >= WORTH_THREADS && Parallel.CORES > 1 && Parallel.alone() && exclusive.tryLock()) {
            try {
                openblas.blas_set_num_threads(Parallel.CORES);
                return routine.getAsInt();
            } finally {
                openblas.blas_set_num_threads(1);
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
