/** The iterations, their acceleration, and the driver that owns limits, cancelling and progress. */
@NullMarked
package dev.lacuna.methods;

import org.jspecify.annotations.NullMarked;
