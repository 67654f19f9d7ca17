package dev.lacuna.jobs.queue;

import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The attempts that run on this node. They hear of a cancel at once, and know their progress before it is stored. */
@Component
public class Attempts {

    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Set<Attempt> running = ConcurrentHashMap.newKeySet();
    private volatile boolean closing;
    private volatile @Nullable Attempt rehearsal;
    private volatile long quietFrom = System.nanoTime();

    public void add(Attempt attempt) {
        running.add(attempt);
        announceWork();
        if (closing) {
            attempt.stop(Attempt.Stop.HAND_BACK);
        }
    }

    public void remove(Attempt attempt) {
        running.remove(attempt);
        announceWork();
    }

    public Stream<Attempt> of(UUID job) {
        return running.stream().filter(attempt -> attempt.job().equals(job));
    }

    public void stop(UUID job, Attempt.Stop why) {
        of(job).forEach(attempt -> attempt.stop(why));
    }

    public void handAllBack() {
        closing = true;
        announceWork();
        running.forEach(attempt -> attempt.stop(Attempt.Stop.HAND_BACK));
    }

    /** Stops a rehearsal, and keeps the next from beginning for a moment. */
    public void announceWork() {
        quietFrom = System.nanoTime() + QUIET_NANOS;
        Attempt giving = rehearsal;
        if (giving != null) {
            giving.stop(Attempt.Stop.LOST);
        }
    }

    /** Whether the node is idle. If so, the attempt is stopped as soon as that changes. */
    public boolean admitRehearsal(Attempt attempt) {
        rehearsal = attempt;
        return idle();
    }

    public boolean idle() {
        return !closing && running.isEmpty() && System.nanoTime() - quietFrom >= 0;
    }

    public boolean closing() {
        return closing;
    }
}
