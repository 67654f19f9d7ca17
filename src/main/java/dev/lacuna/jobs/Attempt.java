package dev.lacuna.jobs;

import dev.lacuna.methods.Progress;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One worker's try at one share, as the other threads of its node see it. */
final class Attempt {

    /** Why an attempt is to stop. A later constant overrides an earlier one. */
    enum Stop {
        /** It has had its turn in the quick lane, and starts afresh in the main one. */
        EVICTED,
        /** The node is shutting down. */
        HAND_BACK,
        CANCELLED,
        /** The job is deleted, or another worker has it. Nothing more will be stored. */
        LOST
    }

    private final Ticket ticket;
    private final long number;
    private volatile Lane lane;
    private volatile @Nullable Stop stop;
    private volatile @Nullable Progress progress;

    Attempt(Ticket ticket, Lane lane, long taskVersion) {
        this.ticket = ticket;
        this.lane = lane;
        number = lane.attempt(taskVersion);
    }

    Ticket ticket() {
        return ticket;
    }

    UUID job() {
        return ticket.job();
    }

    long number() {
        return number;
    }

    /** The lane in which it belongs by now. */
    Lane lane() {
        return lane;
    }

    void leaveQuickLane() {
        lane = Lane.MAIN;
    }

    synchronized void stop(Stop why) {
        Stop earlier = stop;
        stop = earlier != null && earlier.compareTo(why) > 0 ? earlier : why;
    }

    boolean stopped() {
        return stop != null;
    }

    boolean stoppedAs(Stop why) {
        return stop == why;
    }

    /** Whether it was stopped for a later attempt to carry on. */
    boolean handsBack() {
        Stop why = stop;
        return why == Stop.EVICTED || why == Stop.HAND_BACK;
    }

    @Nullable
    Progress progress() {
        return progress;
    }

    void reach(Progress progress) {
        this.progress = progress;
    }
}
