/** What a file holds beside the matrix: its size, other statistics, and other tables. */
@NullMarked
package dev.lacuna.formats.layout.additions;

import org.jspecify.annotations.NullMarked;
