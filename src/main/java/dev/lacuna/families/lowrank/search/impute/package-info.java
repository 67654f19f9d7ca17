/** Chooses and blends the models of {@code impute}, fills the table from them, and says how sure the fills are. */
@NullMarked
package dev.lacuna.families.lowrank.search.impute;

import org.jspecify.annotations.NullMarked;
