/** Stores jobs, and runs them on one node or several. {@link dev.lacuna.jobs.Jobs} is the way in. */
@NullMarked
package dev.lacuna.jobs;

import org.jspecify.annotations.NullMarked;
