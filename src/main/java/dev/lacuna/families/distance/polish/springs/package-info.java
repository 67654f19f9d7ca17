/** The known pairs as springs: their stress, their stiffness, and the descent on them. */
@NullMarked
package dev.lacuna.families.distance.polish.springs;

import org.jspecify.annotations.NullMarked;
