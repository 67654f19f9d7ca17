package dev.lacuna.jobs.store.database;

import java.time.Duration;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets commits share their write to the disk, which costs H2 more than a small job does. One caller writes for all who
 * came before it began. Where the last write was shared, it first waits a moment for company; a lone client never waits.
 */
final class SharedSync {
    /** A job's request and its workers may commit together, which is no crowd. */
    private static final int FEW = 4;

    private final long gatheringNanos;
    private final Lock lock = new ReentrantLock();
    private final Condition written = lock.newCondition();
    private long commits;
    private long commitsOnDisk;
    private boolean writing;
    private boolean crowded;

    SharedSync(Duration gathering) {
        gatheringNanos = gathering.toNanos();
    }

    /** Returns once a write that began after this call has succeeded: this caller's own, or another's. */
    void await(Runnable write) {
        lock.lock();
        try {
            long mine = ++commits;
            while (writing && commitsOnDisk < mine) {
                written.awaitUninterruptibly();
            }
            if (commitsOnDisk < mine) {
                lead(write);
            }
        } finally {
            lock.unlock();
        }
    }

    private void lead(Runnable write) {
        writing = true;
        try {
            if (crowded) {
                unlocked(() -> LockSupport.parkNanos(gatheringNanos));
            }
            long covered = commits;
            unlocked(write);
            crowded = commits - commitsOnDisk > FEW;
            commitsOnDisk = covered;
        } finally {
            writing = false;
            written.signalAll();
        }
    }

    private void unlocked(Runnable action) {
        lock.unlock();
        try {
            action.run();
        } finally {
            lock.lock();
        }
    }
}
