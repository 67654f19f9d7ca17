/** Fits each kind of model for {@code impute}: Gaussians and their mixtures, factors, and forests. */
@NullMarked
package dev.lacuna.families.lowrank.search.impute.models;

import org.jspecify.annotations.NullMarked;
