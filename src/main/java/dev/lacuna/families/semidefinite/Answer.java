package dev.lacuna.families.semidefinite;

import dev.lacuna.problem.Conflict;
import org.jspecify.annotations.Nullable;

/**
 * A finding in the user's units.
 *
 * @param conflict the verified proof, where the finding is infeasible
 * @param magnified whether rows too small to resolve were repaired at a larger scale than their own
 */
record Answer(Finding finding, @Nullable Conflict conflict, boolean magnified) {

    Answer(Finding finding) {
        this(finding, null, false);
    }
}
