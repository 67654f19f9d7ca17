/** What is asked and what is answered, as immutable values, and the validation of what is asked. */
@NullMarked
package dev.lacuna.problem;

import org.jspecify.annotations.NullMarked;
