/** The known pairs as a graph, the limits on its points, and what their lengths cost. */
@NullMarked
package dev.lacuna.families.distance.model.network;

import org.jspecify.annotations.NullMarked;
