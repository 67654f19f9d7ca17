/** The way into the solver, with or without the service: picks the family, and has its answer checked. */
@NullMarked
package dev.lacuna.solver;

import org.jspecify.annotations.NullMarked;
