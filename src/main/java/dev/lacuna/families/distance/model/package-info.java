/** A distance problem in the solver's terms: its unit and frame, its options, and the law of its errors. */
@NullMarked
package dev.lacuna.families.distance.model;

import org.jspecify.annotations.NullMarked;
