/** Matrix completion by the Douglas-Rachford method, as a library and as a REST service. */
@NullMarked
package dev.lacuna;

import org.jspecify.annotations.NullMarked;
