package dev.lacuna.formats.printout;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.problem.Constraint;
import java.util.List;
import java.util.Optional;

/** Recognises one form of printed text. */
interface Printout {

    /**
     * The table that a text shows; empty if the text does not have this form. A line's index is one below its number.
     *
     * @throws InvalidProblemException if it has this form, and cannot be read
     */
    Optional<PrintedTable> read(List<String> lines, Constraint constraint);
}
