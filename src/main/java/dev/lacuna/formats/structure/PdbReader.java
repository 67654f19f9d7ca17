package dev.lacuna.formats.structure;

import dev.lacuna.formats.draft.CommentText;
import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.TextInput;
import dev.lacuna.problem.AtomRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads the first model of a PDB file from its fixed columns. */
public final class PdbReader {

    /** A field's columns, from 1 and inclusive, as the format's specification numbers them. */
    private record Span(int first, int last) {

        String in(String line) {
            return line.substring(Math.min(first - 1, line.length()), Math.min(last, line.length()))
                    .strip();
        }

        @Override
        public String toString() {
            return "columns " + first + " to " + last;
        }
    }

    private static final Span RECORD = new Span(1, 6);
    private static final Span NAME = new Span(13, 16);
    private static final Span NAME_START = new Span(13, 13);
    private static final Span LOCATION = new Span(17, 17);
    private static final Span RESIDUE = new Span(18, 20);
    private static final Span SPARE = new Span(21, 21);
    private static final Span CHAIN = new Span(22, 22);
    private static final Span RESIDUE_NUMBER = new Span(23, 26);
    private static final Span INSERTION = new Span(27, 27);
    private static final List<Span> POSITION = List.of(new Span(31, 38), new Span(39, 46), new Span(47, 54));
    private static final Span SEGMENT = new Span(73, 76);
    private static final Span ELEMENT = new Span(77, 78);
    private static final int LAST_NEEDED_COLUMN = 54;

    private PdbReader() {}

    public static void read(TextInput text, Draft draft) throws IOException {
        AtomSites structure = new AtomSites(draft);
        List<String> labels = new ArrayList<>();
        boolean ended = false;
        // The rest is read too, so that a damaged gzip file is noticed.
        for (String line = text.nextLine(); line != null; line = text.nextLine()) {
            String record = RECORD.in(line);
            if (record.equals("ENDMDL") || record.equals("END") || record.equals("MODEL")) {
                ended = !structure.isEmpty();
            } else if (!ended && (record.startsWith("ATOM") || record.equals("HETATM"))) {
                structure.add(atom(line, text), !LOCATION.in(line).isEmpty(), SEGMENT.in(line), position(line, text));
            } else {
                CommentText.collect(line, PdbWriter.LABEL, labels, draft);
            }
        }
        structure.finish(labels);
    }

    private static AtomRecord atom(String line, TextInput text) {
        if (line.length() < LAST_NEEDED_COLUMN) {
            throw text.fault(
                    "the atom " + Messages.quote(line) + " ends before column 54. Keep the format's fixed columns.");
        }
        // The spare column holds the fourth letter of a residue in CHARMM's files, or else the first of a long chain
        // id.
        boolean longResidue = CHAIN.in(line).isEmpty() || RESIDUE.in(line).equals("TIP");
        return new AtomRecord(
                NAME.in(line),
                RESIDUE.in(line) + (longResidue ? SPARE.in(line) : ""),
                residueNumber(line, text),
                INSERTION.in(line),
                (longResidue ? "" : SPARE.in(line)) + CHAIN.in(line),
                element(line),
                line.startsWith("HETATM"));
    }

    private static int residueNumber(String line, TextInput text) {
        String number = RESIDUE_NUMBER.in(line);
        try {
            return number.isEmpty() ? 0 : Hybrid36.decode(number);
        } catch (NumberFormatException e) {
            throw text.fault(Messages.quote(number) + " in " + RESIDUE_NUMBER + " is not a residue number.");
        }
    }

    /** Older files leave the element out. A metal's name then starts a column early, and is the whole name. */
    private static String element(String line) {
        String stated = ELEMENT.in(line);
        if (!stated.isEmpty() && stated.chars().allMatch(Character::isLetter)) {
            return stated.toUpperCase(Locale.ROOT);
        }
        String name = NAME.in(line);
        boolean metal = line.startsWith("HETATM")
                && !NAME_START.in(line).isEmpty()
                && name.length() == 2
                && name.chars().allMatch(Character::isLetter);
        return metal ? name : AtomSites.elementOf(name);
    }

    private static double[] position(String line, TextInput text) {
        double[] position = new double[POSITION.size()];
        Arrays.setAll(position, axis -> AtomSites.coordinate(POSITION.get(axis).in(line), POSITION.get(axis), text));
        return position;
    }
}
