/** Semidefinite and correlation matrices. */
@NullMarked
package dev.lacuna.families.semidefinite;

import org.jspecify.annotations.NullMarked;
