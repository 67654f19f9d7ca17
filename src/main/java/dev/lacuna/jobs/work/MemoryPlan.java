package dev.lacuna.jobs.work;

import dev.lacuna.jobs.store.Lane;
import dev.lacuna.jobs.store.database.JobSettings;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import dev.lacuna.solver.Solver;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** Shares the heap out between the lanes, and estimates what a job takes of it. */
@Component
public class MemoryPlan {

    /** The rest is for requests that are being read or answered, which take up to 30 %, and for the collector. */
    private static final double HEAP_SHARE = 0.6;

    private static final long MEGABYTE = 1 << 20;
    private static final long SERVICE_BYTES = 64 * MEGABYTE;
    private static final long LEAST_BYTES = 16 * MEGABYTE;
    private static final long MOST_QUICK_BYTES = 128 * MEGABYTE;
    private static final long DEFAULT_ITERATE_BYTES = 8 * MEGABYTE;
    private static final long MOST_ITERATE_BYTES = 256 * MEGABYTE;

    /** Doubling gaps give no more iterates than this in any run that ends. */
    private static final int DEFAULT_ITERATES = 40;

    /** Up to this size a step takes milliseconds. */
    private static final long MOST_SMALL_CELLS = 250 * 250;

    private final long quickBytes;
    private final long mainBytes;

    MemoryPlan(JobSettings settings) {
        DataSize given = settings.jobs().memory();
        long total = given != null
                ? given.toBytes()
                : Math.max(
                        LEAST_BYTES, (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()) - SERVICE_BYTES);
        quickBytes = Math.min(MOST_QUICK_BYTES, total / 8);
        mainBytes = total - quickBytes;
    }

    long bytes(Lane lane) {
        return lane == Lane.QUICK ? quickBytes : mainBytes;
    }

    /**
     * What a worker needs: the solver's work space, the problem, the iterates on their way to the database, and the
     * copies in a checkpoint, which are a small part of the work space.
     *
     * @throws InvalidProblemException where that can never fit
     */
    public long estimate(Problem problem) {
        double solving = Solver.memoryBytes(problem);
        double bytes = 1.25 * solving + cellBytes(problem.cells()) + iterateBytes(problem);
        if (bytes > mainBytes) {
            throw InvalidProblemException.tooLarge(
                    problem.rows() == problem.columns() ? "/size" : "/shape", tooLarge((long) bytes));
        }
        return (long) bytes;
    }

    String tooLarge(long bytes) {
        return "This problem needs about " + (bytes / MEGABYTE + 1) + " MB of memory, and the service has "
                + mainBytes / MEGABYTE + " MB for solving. Make the problem smaller, or give the service a larger"
                + " heap with -Xmx.";
    }

    public Lane lane(Problem problem, long estimate) {
        return isSmall(problem) && estimate <= quickBytes / 2 ? Lane.QUICK : Lane.MAIN;
    }

    static boolean isSmall(Problem problem) {
        return cells(problem) <= MOST_SMALL_CELLS;
    }

    /** The most that the iterates before the last may take together. */
    long iterateBytes(Problem problem) {
        if (problem.samples() != null) {
            return 0;
        }
        // A matrix, with an imaginary part or two factors that are each no larger.
        double each = 3.0 * Double.BYTES * cells(problem);
        double wanted = problem.solver().keepEvery() == null
                ? Math.min(DEFAULT_ITERATE_BYTES, DEFAULT_ITERATES * each)
                : Math.min(MOST_ITERATE_BYTES, RunTrace.MOST_ITERATES * each);
        return Math.min((long) wanted, mainBytes / 8);
    }

    private static long cells(Problem problem) {
        return (long) problem.rows() * problem.columns();
    }

    private static long cellBytes(Cells cells) {
        long arrays = Stream.of(cells.values(), cells.lowers(), cells.uppers(), cells.weights())
                .filter(Objects::nonNull)
                .count();
        return (2L * Integer.BYTES + arrays * Double.BYTES) * cells.size();
    }
}
