package dev.lacuna.jobs.store.database;

import com.zaxxer.hikari.HikariDataSource;
import dev.lacuna.jobs.JobException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Transactions, their durability, and the turning of a database's failures into {@code UNAVAILABLE}. */
@Component
public class Storage {

    private static final Logger LOG = LoggerFactory.getLogger(Storage.class);

    /** The classes of SQL state that mean a wrong statement or wrong data, which no later try will mend. */
    private static final Pattern OWN_FAULT = Pattern.compile("(22|23|42).*");

    private static final long COMPLAINT_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final TransactionTemplate transactions;
    private final TransactionTemplate plainTransactions;
    private final JdbcTemplate jdbc;
    private final StoreHealth health;
    private final boolean embedded;

    private final AtomicLong nextComplaint = new AtomicLong(System.nanoTime());
    private final SharedSync disk = new SharedSync(Duration.ofMillis(2));

    Storage(PlatformTransactionManager manager, HikariDataSource dataSource, StoreHealth health) {
        this.health = health;
        transactions = new TransactionTemplate(manager);
        plainTransactions = new TransactionTemplate(new DataSourceTransactionManager(dataSource));
        jdbc = new JdbcTemplate(dataSource);
        embedded = embedded(dataSource);
    }

    static boolean embedded(HikariDataSource pool) {
        return pool.getJdbcUrl().startsWith("jdbc:h2:");
    }

    /** Whether the database is H2, and so this node the only one. */
    public boolean embedded() {
        return embedded;
    }

    /** Runs queries outside any transaction. */
    public <T> T read(Supplier<T> queries) {
        try {
            return queries.get();
        } catch (RuntimeException fault) {
            throw translate(fault);
        } catch (OutOfMemoryError fault) {
            health.observe(fault);
            throw fault;
        }
    }

    /** A transaction that a crash may undo, where it comes within a moment. */
    public <T> T write(Supplier<T> work) {
        return within(transactions, work);
    }

    /** A transaction that is on the disk when this returns. */
    public <T> T writeDurably(Supplier<T> work) {
        return within(transactions, durably(work));
    }

    /** The same for work in SQL alone, which spares opening a session for entities. */
    public <T> T writeRowsDurably(Supplier<T> work) {
        return within(plainTransactions, durably(work));
    }

    private <T> T within(TransactionTemplate transaction, Supplier<T> work) {
        return read(() -> Objects.requireNonNull(transaction.execute(status -> work.get())));
    }

    private <T> Supplier<T> durably(Supplier<T> work) {
        return () -> {
            T outcome = work.get();
            TransactionSynchronizationManager.registerSynchronization(new AfterCommit(1, this::force));
            return outcome;
        };
    }

    /** A transaction that is always undone, with the ones that it calls for. */
    public <T> T rehearse(Supplier<T> work) {
        return read(() -> Objects.requireNonNull(transactions.execute(status -> {
            status.setRollbackOnly();
            return work.get();
        })));
    }

    /** Has the current transaction run an action as soon as others can see its work. */
    public void afterCommit(Runnable action) {
        TransactionSynchronizationManager.registerSynchronization(new AfterCommit(0, action));
    }

    /** Has the current durable transaction run an action once its work is on the disk. */
    public void onceDurable(Runnable action) {
        TransactionSynchronizationManager.registerSynchronization(new AfterCommit(2, action));
    }

    /**
     * Puts all that is committed on the disk, which PostgreSQL does by itself. Commits that arrive while one write is
     * under way share the next. H2 closes on a failed write and reopens without what it had not written, so each caller
     * makes sure that its own connection has outlived the write.
     */
    public void force() {
        if (!embedded) {
            return;
        }
        disk.await(() -> jdbc.execute((Connection connection) -> {
            EmbeddedFile.force(connection);
            return true;
        }));
        jdbc.execute("select 1");
    }

    private RuntimeException translate(RuntimeException fault) {
        health.observe(fault);
        if (fault instanceof JobException || !isOutage(fault)) {
            return fault;
        }
        long now = System.nanoTime();
        long due = nextComplaint.get();
        if (now - due >= 0 && nextComplaint.compareAndSet(due, now + COMPLAINT_NANOS) && health.opens()) {
            LOG.warn(
                    "The database is unavailable: {}",
                    StoreHealth.oneLine(NestedExceptionUtils.getMostSpecificCause(fault)));
        }
        return new JobException(
                JobException.Kind.UNAVAILABLE,
                "The database is not available, or its disk is full. Try again in a few seconds.",
                fault);
    }

    private static boolean isOutage(RuntimeException fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                return !OWN_FAULT.matcher(String.valueOf(sql.getSQLState())).matches();
            }
        }
        return fault instanceof TransactionException;
    }

    /** These run in order, and one that fails stops the rest. */
    private record AfterCommit(int order, Runnable action) implements TransactionSynchronization {

        @Override
        public int getOrder() {
            return order;
        }

        @Override
        public void afterCommit() {
            action.run();
        }
    }
}
