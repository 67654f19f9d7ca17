/** Local methods on the points: descents to a minimum, robust fits, and rival places for single points. */
@NullMarked
package dev.lacuna.families.distance.polish;

import org.jspecify.annotations.NullMarked;
