package dev.lacuna.jobs.store;

import dev.lacuna.jobs.JobException;
import dev.lacuna.jobs.codec.BinaryWriter;
import dev.lacuna.jobs.codec.Part;
import dev.lacuna.jobs.store.database.Storage;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * Stores and loads the large values of jobs, in pieces, so that no driver or page holds one whole. Writing takes the {@link Job}, which the transaction must have locked or
 * created: that keeps writers apart, and leaves nothing behind a deleted job.
 *
 * <p>A value exists while its piece 0 does. Removing it deletes that piece alone, and leaves the others to the
 * {@link Sweeper}. The further pieces of a value that takes its place are numbered on from those.
 */
@Component
public class Parts {

    /** The number of a part of which a job has one only. */
    public static final long ONLY = 0;

    private static final int NUMBERS_A_QUERY = 256;
    private static final String OF_KIND = " from chunk where job_id = ? and kind = ?";
    private static final String OF_VALUE = OF_KIND + " and number = ?";

    private final JdbcTemplate jdbc;
    private final Storage storage;
    private final Sweeper sweeper;
    private final Handover handover = new Handover();

    Parts(JdbcTemplate jdbc, Storage storage, Sweeper sweeper) {
        this.jdbc = jdbc;
        this.storage = storage;
        this.sweeper = sweeper;
    }

    public <T> void add(Job job, Part<T> part, long number, T value) {
        write(job, part, number, value);
    }

    /** Adds a value that will never change. Where it is large, its first reader on this node may be spared loading it. */
    public <T> void addFinal(Job job, Part<T> part, T value) {
        if (write(job, part, ONLY, value) > BinaryWriter.CHUNK_BYTES) {
            storage.afterCommit(() -> handover.offer(job.id(), part, value));
        }
    }

    /** What {@link #addFinal} stored. */
    public <T> T getFinal(UUID job, Part<T> part) {
        return handover.take(job, part).orElseGet(() -> get(job, part, ONLY));
    }

    /** Returns about what the value takes in memory. */
    private <T> long write(Job job, Part<T> part, long number, T value) {
        AtomicInteger next = new AtomicInteger();
        long bytes = part.encode(value, content -> {
            if (next.get() == 1) {
                next.addAndGet(sweeper.discardedThrough(job.id(), part.kind(), number));
            }
            insert(job, part, number, next.getAndIncrement(), content);
        });
        job.holds(bytes);
        return bytes;
    }

    public <T> void replace(Job job, Part<T> part, T value) {
        remove(job, part);
        add(job, part, ONLY, value);
    }

    /** Copies into a new job without decoding, where there is anything to copy. */
    public <T> void copy(UUID from, Part<T> source, Job job, Part<T> target) {
        Pieces pieces = new Pieces(from, source, ONLY);
        int piece = 0;
        for (byte[] content = pieces.next(); content != null; content = pieces.next()) {
            insert(job, target, ONLY, piece++, content);
        }
    }

    public <T> Optional<T> find(UUID job, Part<T> part, long number) {
        Pieces pieces = new Pieces(job, part, number);
        return Optional.ofNullable(pieces.next()).map(first -> {
            AtomicBoolean begun = new AtomicBoolean();
            return part.decode(() -> begun.getAndSet(true) ? present(job, pieces.next()) : first);
        });
    }

    /** A part that is missing only where the job has just been deleted. */
    public <T> T get(UUID job, Part<T> part, long number) {
        return present(job, find(job, part, number).orElse(null));
    }

    public boolean has(UUID job, Part<?> part, long number) {
        return !jdbc.queryForList("select piece" + OF_VALUE + " and piece = 0", Integer.class, job, part.kind(), number)
                .isEmpty();
    }

    /** The numbers of the stored parts of a kind, rising. They are looked up a page at a time, as they are asked for. */
    public Stream<Long> numbers(UUID job, Part<?> part) {
        Deque<Long> page = new ArrayDeque<>();
        UnaryOperator<Long> following = last -> {
            if (page.isEmpty()) {
                String sql = "select number" + OF_KIND
                        + " and number > ? and piece = 0 order by job_id, kind, number fetch first " + NUMBERS_A_QUERY
                        + " rows only";
                page.addAll(
                        storage.read(() -> jdbc.query(sql, (row, index) -> row.getLong(1), job, part.kind(), last)));
            }
            return page.isEmpty() ? Long.MIN_VALUE : page.remove();
        };
        return Stream.iterate(following.apply(-1L), number -> number >= 0, following);
    }

    public void remove(Job job, Part<?> part) {
        remove(job, part, ONLY);
    }

    public void remove(Job job, Part<?> part, long number) {
        Integer last =
                jdbc.queryForObject("select max(piece)" + OF_VALUE, Integer.class, job.id(), part.kind(), number);
        if (last == null) {
            return;
        }
        jdbc.update("delete" + OF_VALUE + " and piece = 0", job.id(), part.kind(), number);
        if (last > 0 && last > sweeper.discardedThrough(job.id(), part.kind(), number)) {
            sweeper.discardThrough(job.id(), part.kind(), number, last);
        }
    }

    /** For a job that the same transaction deletes. */
    public void removeAll(Job job) {
        sweeper.discardAll(job.id());
    }

    private void insert(Job job, Part<?> part, long number, int piece, byte[] content) {
        jdbc.update("insert into chunk (job_id, kind, number, piece, content) values (?, ?, ?, ?, ?)", row -> {
            name(row, job.id(), part, number, piece);
            row.setBytes(5, content);
        });
    }

    private static void name(PreparedStatement row, UUID job, Part<?> part, long number, int piece)
            throws SQLException {
        row.setObject(1, job);
        row.setString(2, part.kind());
        row.setLong(3, number);
        row.setInt(4, piece);
    }

    private static <T> T present(UUID job, @Nullable T value) {
        if (value == null) {
            throw JobException.noSuchJob(job.toString());
        }
        return value;
    }

    /** Reads the pieces of one value in their order. */
    private final class Pieces {

        private final UUID job;
        private final Part<?> part;
        private final long number;
        private int next;

        Pieces(UUID job, Part<?> part, long number) {
            this.job = job;
            this.part = part;
            this.number = number;
        }

        /** Null after the last. */
        byte @Nullable [] next() {
            if (next == 1) {
                int discarded = sweeper.discardedThrough(job, part.kind(), number);
                Integer second = jdbc.queryForObject(
                        "select min(piece)" + OF_VALUE + " and piece > ?",
                        Integer.class,
                        job,
                        part.kind(),
                        number,
                        discarded);
                if (second == null) {
                    return null;
                }
                next = second;
            }
            int piece = next++;
            List<byte[]> found = jdbc.query(
                    "select content" + OF_VALUE + " and piece = ?",
                    row -> name(row, job, part, number, piece),
                    (row, index) -> row.getBytes(1));
            return found.isEmpty() ? null : found.get(0);
        }
    }
}
