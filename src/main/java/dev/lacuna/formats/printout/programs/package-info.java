/** The printouts that a phrase or a heading gives away: those of MATLAB, R, SAS, SPSS, Stata, PHYLIP and journals. */
@NullMarked
package dev.lacuna.formats.printout.programs;

import org.jspecify.annotations.NullMarked;
