/** Layouts of the headings and the labels: stacked, numbered, with units, or in an unusual place. */
@NullMarked
package dev.lacuna.formats.layout.headings;

import org.jspecify.annotations.NullMarked;
