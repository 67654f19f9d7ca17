package dev.lacuna.formats.draft;

import dev.lacuna.problem.Named;
import java.util.regex.Pattern;

/** What a body holds. */
public enum InputFormat implements Named {
    JSON,
    CSV,
    XLSX,
    MTX,
    PDB,
    MMCIF,
    PAIRS,
    SIGNS,
    NPY,
    NMR;

    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+[\"'}]|\\[\\s*+[\\[{])");
    private static final Pattern JSON_UNDER_COMMENT = Pattern.compile("\\s*+(?:(?://|#|```).*+\\s++){1,9}+\\{\\s*+\"");
    private static final Pattern BRACKET = Pattern.compile("(?m)^\\h*+[{\\[]");
    private static final Pattern BANNER = Pattern.compile("(?i)\\s*+%%?MatrixMarket");
    private static final Pattern CIF_BLOCK = Pattern.compile("(?m)^(data_\\S*+|loop_)[ \t]*+$");
    private static final Pattern CIF_TAG = Pattern.compile("(?m)^[ \t]*+_\\w++\\.\\w");
    private static final Pattern PDB_RECORD = Pattern.compile(
            "(?:HEADER {4}|REMARK [ \\d]{2}\\d |CRYST1 |SEQRES |(?:ATOM  |HETATM).{24}[ \\d-]{4}\\.\\d{3}[ \\d-]{4}\\.)");
    private static final Pattern SIGN_LINE =
            Pattern.compile("[ \t]*+(?=[-?\u2212]*+\\+|-++\\?|\\?++-)[-+?\u2212]{2,}+[ \t]*+$");

    /**
     * The format of a text, from its start. A list of pairs counts as CSV until its cells have been seen.
     *
     * @param expectsJson whether the Content-Type says JSON
     * @param hasConstraint whether a constraint came beside the body, as it must for a file
     */
    public static InputFormat of(String head, boolean expectsJson, boolean hasConstraint) {
        if (startsAsJson(head)
                || JSON_UNDER_COMMENT.matcher(head).lookingAt()
                || (!hasConstraint && (expectsJson || BRACKET.matcher(head).find()))) {
            return JSON;
        } else if (BANNER.matcher(head).lookingAt()) {
            return MTX;
        } else if (head.indexOf('_') >= 0
                && CIF_BLOCK.matcher(head).find()
                && CIF_TAG.matcher(head).find()) {
            return MMCIF;
        } else if (beginsALine(PDB_RECORD, head)) {
            return PDB;
        }
        // A rule drawn under a header is made of signs too.
        return beginsALine(SIGN_LINE, head) && !head.contains(" |") ? SIGNS : CSV;
    }

    /** A search for the same would try every character of a long line. */
    private static boolean beginsALine(Pattern pattern, String head) {
        return head.lines().anyMatch(line -> pattern.matcher(line).lookingAt());
    }

    public static boolean startsAsJson(String head) {
        return JSON_START.matcher(head).lookingAt();
    }
}
