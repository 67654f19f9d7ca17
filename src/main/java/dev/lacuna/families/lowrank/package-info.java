/** Matrices of low rank. */
@NullMarked
package dev.lacuna.families.lowrank;

import org.jspecify.annotations.NullMarked;
