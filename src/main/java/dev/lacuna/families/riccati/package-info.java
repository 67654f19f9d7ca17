/** The stabilising solution of the algebraic Riccati equation. */
@NullMarked
package dev.lacuna.families.riccati;

import org.jspecify.annotations.NullMarked;
