package dev.lacuna.families.hadamard;

import dev.lacuna.linalg.Parallel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The restarts that idle cores have begun before their turn. They work only while the leading thread does. */
final class Lookahead {

    /** The most restarts that are held. Those that end early leave room for a helper to go on with others. */
    static final int MOST_HELD = 4 * (Parallel.CORES - 1);

    private final LongFunction<Restart> opener;
    private final Map<Long, Restart> begun = new HashMap<>();
    private final Set<Long> claimed = new HashSet<>();
    private long leading;
    private volatile boolean paused = true;

    Lookahead(LongFunction<Restart> opener) {
        this.opener = opener;
    }

    /** Lets helpers work on the restarts after this one. */
    synchronized void begin(long number) {
        leading = number;
        claimed.clear();
        paused = false;
    }

    void pause() {
        paused = true;
    }

    /** Steps the lowest restarts that nobody else has, until the pause. */
    void work() {
        for (long number = claim(); number >= 0; number = claim()) {
            Restart held = take(number);
            Restart restart = held == null ? opener.apply(number) : held;
            while (!paused && !restart.solved() && !restart.spent()) {
                restart.step();
            }
            hold(restart);
        }
    }

    /** Hands over a restart, or null if it has not been begun. */
    synchronized @Nullable Restart take(long number) {
        return begun.remove(number);
    }

    private synchronized void hold(Restart restart) {
        begun.put(restart.number(), restart);
    }

    private synchronized long claim() {
        for (long number = leading + 1; !paused && number <= leading + MOST_HELD; number++) {
            if (claimed.add(number)) {
                return number;
            }
        }
        return -1;
    }
}
