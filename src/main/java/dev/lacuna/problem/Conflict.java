package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The proof that nothing completes: a small set that cannot hold together, and what to try instead.
 *
 * @param certificate for semidefinite kinds, a matrix over {@code rows}
 */
public record Conflict(
        String message,
        List<Integer> rows,
        List<Integer> columns,
        @Nullable Matrix certificate) {}
