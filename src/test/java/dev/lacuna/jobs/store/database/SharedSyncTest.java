package dev.lacuna.jobs.store.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SharedSyncTest {
    private final AtomicInteger writes = new AtomicInteger();

    @Test
    @Timeout(60)
    void aLoneCallerWritesForItselfAndNeverWaitsForCompany() {
        SharedSync sync = new SharedSync(Duration.ofHours(1));

        for (int k = 0; k < 5; k++) {
            sync.await(writes::incrementAndGet);
        }

        assertThat(writes).hasValue(5);
    }

    @Test
    void aWriteThatFailsIsItsCallersFailureAndLeavesTheWayOpen() {
        SharedSync sync = new SharedSync(Duration.ZERO);

        assertThatThrownBy(() -> sync.await(() -> {
                    throw new IllegalStateException("full");
                }))
                .hasMessage("full");
        sync.await(writes::incrementAndGet);

        assertThat(writes).hasValue(1);
    }

    @Test
    void aCrowdSharesWritesAndNobodyLeavesBeforeItsCommitIsOnTheDisk() throws Exception {
        SharedSync sync = new SharedSync(Duration.ofMillis(1));
        AtomicLong committed = new AtomicLong();
        AtomicLong onDisk = new AtomicLong();
        Runnable everyThirdFails = () -> {
            long taken = committed.get();
            LockSupport.parkNanos(200_000);
            if (writes.incrementAndGet() % 3 == 0) {
                throw new IllegalStateException("full");
            }
            onDisk.set(taken);
        };
        Callable<Boolean> commit = () -> {
            long mine = committed.incrementAndGet();
            try {
                sync.await(everyThirdFails);
            } catch (IllegalStateException refused) {
                return true;
            }
            return onDisk.get() >= mine;
        };

        ExecutorService clients = Executors.newFixedThreadPool(8);
        try {
            for (Future<Boolean> safeOrRefused : clients.invokeAll(Collections.nCopies(800, commit))) {
                assertThat(safeOrRefused.get()).isTrue();
            }
        } finally {
            clients.shutdown();
        }

        assertThat(writes.get()).isLessThan(800);
    }
}
