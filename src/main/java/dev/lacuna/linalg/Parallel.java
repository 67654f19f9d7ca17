package dev.lacuna.linalg;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Spreads numbered tasks over the cores that are idle. The caller always works too, so calls may nest, and a busy
 * machine simply runs them in order. Results stay reproducible as long as the split into tasks does not depend on the
 * number of cores, and each task writes only its own part.
 */
public final class Parallel {

    /** LAPACK keeps large arrays on the stack, so every thread that solves needs this much. */
    public static final long STACK_BYTES = 16L << 20;

    public static final int CORES = Runtime.getRuntime().availableProcessors();

    private static final AtomicInteger BUSY = new AtomicInteger();
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(null, task, "lacuna-parallel", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    private Parallel() {}

    /** A core that counts as taken until this is closed. */
    public interface Core extends AutoCloseable {
        @Override
        void close();
    }

    /** Counts the calling thread as solving, so that others do not spread onto its core. */
    public static Core occupy() {
        BUSY.incrementAndGet();
        return BUSY::decrementAndGet;
    }

    static boolean alone() {
        return BUSY.get() <= 1;
    }

    /** Runs tasks 0 to count − 1, started in that order, and rethrows the first failure once all have stopped. */
    public static void forEach(int count, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Semaphore finished = new Semaphore(0);
        int helpers = 0;
        for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            while (helpers < Math.min(CORES - 1, count - next.get()) && claimIdleCore()) {
                helpers++;
                POOL.execute(() -> {
                    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                        attempt(task, i, failure);
                    }
                    BUSY.decrementAndGet();
                    finished.release();
                });
            }
            attempt(task, index, failure);
        }
        finished.acquireUninterruptibly(helpers);
        if (failure.get() instanceof Error error) {
            throw error;
        } else if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Runs two pieces of work that do not depend on each other, side by side if a core is idle. */
    public static void both(Runnable first, Runnable second) {
        forEach(2, index -> (index == 0 ? first : second).run());
    }

    private static boolean claimIdleCore() {
        int busy = BUSY.get();
        return busy < CORES && BUSY.compareAndSet(busy, busy + 1);
    }

    private static void attempt(IntConsumer task, int index, AtomicReference<Throwable> failure) {
        if (failure.get() == null) {
            try {
                task.accept(index);
            } catch (RuntimeException | Error fault) {
                failure.compareAndSet(null, fault);
            }
        }
    }
}
