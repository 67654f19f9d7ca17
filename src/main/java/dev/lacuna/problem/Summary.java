package dev.lacuna.problem;

import org.jspecify.annotations.Nullable;

/**
 * What the runs of a job with {@code samples} came to. All but the first count are of the solved runs.
 *
 * @param samples the runs that finished, which a time limit or cancelling makes fewer than were asked for
 * @param inequivalent null where the kind has no notion of equivalence
 */
public record Summary(
        int samples,
        int solved,
        int distinct,
        @Nullable Integer inequivalent,
        Histogram iterationHistogram,
        Histogram entryHistogram) {}
