package dev.lacuna.jobs;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.UUID;

/**
 * Work that is still to be done, by one worker at a time: a whole run, or a range of a job's blocks of samples. It is
 * changed only while its job is locked, and removed when it is done. Its attempt number is the fence that keeps a
 * stalled worker from writing over its successor.
 */
@Entity
final class Share {

    @Id
    private String ticket;

    @SuppressWarnings("UnusedVariable") // Queries read it.
    private UUID jobId;

    private long attempt;
    private boolean running;
    private int crashes;

    Share() {}

    Share(Ticket ticket) {
        this.ticket = ticket.text();
        jobId = ticket.job();
    }

    /** Hands the share to an attempt, unless a later one has had it. */
    boolean begin(long attempt) {
        if (attempt <= this.attempt) {
            return false;
        }
        this.attempt = attempt;
        running = true;
        return true;
    }

    boolean heldBy(long attempt) {
        return running && this.attempt == attempt;
    }

    void release() {
        running = false;
    }

    /** Returns how many workers have died since the share last got anywhere. */
    int crash() {
        running = false;
        return ++crashes;
    }

    /** Earlier crashes were not this work's fault, or it has got past their cause. */
    void advance() {
        crashes = 0;
    }

    boolean untried() {
        return attempt == 0;
    }

    boolean running() {
        return running;
    }

    long attempt() {
        return attempt;
    }

    Ticket ticket() {
        return Ticket.parse(ticket);
    }
}
