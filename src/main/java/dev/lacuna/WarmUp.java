package dev.lacuna;

import dev.lacuna.formats.InputLimits;
import dev.lacuna.formats.ProblemReader;
import dev.lacuna.formats.ResultFormat;
import dev.lacuna.jobs.Jobs;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/**
 * Reads, solves and writes made-up problems after the start, so that Java has loaded and compiled that code before the
 * first job comes. It stores nothing, and gives way to real work. {@code lacuna.warm-up=false} turns it off.
 */
@Component
class WarmUp implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

    /** A service that has been busy for this long is warm from its own work. */
    private static final Duration WORTH_IT = Duration.ofSeconds(30);

    /** After giving way. A client that sends one job after another is idle for less than this. */
    private static final Duration PAUSE = Duration.ofSeconds(2);

    /** A client that has waited for the start posts within this, and then has the cores to itself. */
    private static final Duration FIRST_PAUSE = Duration.ofMillis(600);

    private final Jobs jobs;
    private final boolean wanted;
    private final ProblemReader reader = new ProblemReader(InputLimits.defaults());
    private volatile boolean closed;

    WarmUp(Jobs jobs, Environment settings) {
        this.jobs = jobs;
        wanted = settings.getProperty("lacuna.warm-up", Boolean.class, true);
    }

    @EventListener(ApplicationReadyEvent.class)
    void start() {
        if (wanted) {
            Thread thread = new Thread(null, this::runQuietly, "warm-up", Parallel.STACK_BYTES);
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void runQuietly() {
        long end = System.nanoTime() + WORTH_IT.toNanos();
        LockSupport.parkNanos(FIRST_PAUSE.toNanos());
        BooleanSupplier over = () -> closed || System.nanoTime() - end >= 0;
        while (!over.getAsBoolean() && !jobs.idle()) {
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        for (WarmUpFile file : WarmUpFile.plan()) {
            try {
                while (!over.getAsBoolean() && rehearse(file).isEmpty()) {
                    LockSupport.parkNanos(PAUSE.toNanos());
                }
            } catch (RuntimeException fault) {
                // Such as a heap that is too small for this one, or a database that is away.
                LOG.debug("Left out of the warm-up", fault);
            }
        }
        LOG.debug("Warmed up");
    }

    /** Nothing where it gave way. */
    Optional<Result> rehearse(WarmUpFile file) {
        if (!jobs.idle()) {
            return Optional.empty();
        }
        Problem problem = reader.read(new ByteArrayInputStream(file.content()), null, file.fields());
        Optional<Result> result = jobs.rehearse(problem);
        result.ifPresent(found -> file.formats().forEach(format -> write(format, problem, found)));
        return result;
    }

    private static void write(ResultFormat format, Problem problem, Result result) {
        try {
            format.write("warm-up", problem, result, OutputStream.nullOutputStream());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
