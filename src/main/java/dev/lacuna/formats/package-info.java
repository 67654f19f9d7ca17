/** Reads problems from JSON and from people's files, and writes problems and results. All of it streams. */
@NullMarked
package dev.lacuna.formats;

import org.jspecify.annotations.NullMarked;
