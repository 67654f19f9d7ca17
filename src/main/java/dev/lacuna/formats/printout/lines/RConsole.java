package dev.lacuna.formats.printout.lines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out of R's printouts what is no part of the matrix. Each line keeps its number. */
final class RConsole {

    private static final Pattern CLASS = Pattern.compile("\\d++ x \\d++ (\\w++ )?Matrix of class \"\\w++\"\\s*+");
    private static final Pattern LONE_POINT = Pattern.compile("(?<= )\\.(?= |$)");
    private static final Pattern COUNTS = Pattern.compile("(n= ?\\d++|n|Sample Size)\\s*+");
    private static final Pattern SIGNIFICANCE = Pattern.compile("P\\s*+|Probability values.*+");
    private static final Pattern DIMENSION = Pattern.compile("( {3,}+)\\p{L}[\\w.]*+\\s*+");

    private RConsole() {}

    static List<String> output(List<String> written) {
        List<String> lines = new ArrayList<>(written);
        dropClass(lines);
        dropTests(lines);
        dropDimensionNames(lines);
        return lines;
    }

    /** The package Matrix says what a matrix is, and prints the zeros of a sparse one as points. */
    private static void dropClass(List<String> lines) {
        boolean sparse = false;
        for (int i = 0; i < lines.size(); i++) {
            if (CLASS.matcher(lines.get(i)).matches()) {
                String title = lines.set(i, "");
                sparse = title.contains("sparse") || title.contains("diagonal");
            } else if (sparse) {
                lines.set(i, LONE_POINT.matcher(lines.get(i)).replaceAll("0"));
            }
        }
    }

    /** Hmisc's rcorr and psych's corr.test go on with the counts and the significance. */
    private static void dropTests(List<String> lines) {
        int counts = (int)
                lines.stream().takeWhile(COUNTS.asMatchPredicate().negate()).count();
        List<String> rest = lines.subList(counts, lines.size());
        if (rest.stream().anyMatch(SIGNIFICANCE.asMatchPredicate())) {
            Collections.fill(rest, "");
        }
    }

    /** A table with named dimensions has one name above its header and the other in its corner, and indents its labels. */
    private static void dropDimensionNames(List<String> lines) {
        for (int i = 0; i + 2 < lines.size(); i++) {
            Matcher name = DIMENSION.matcher(lines.get(i));
            int indent = name.matches() ? name.end(1) : 0;
            String header = lines.get(i + 1);
            if (indent > 0
                    && header.startsWith(" ", indent)
                    && !header.startsWith(" ")
                    && PrintedTable.words(header.substring(0, indent)).size() == 1
                    && lines.get(i + 2).startsWith("  ")) {
                lines.set(i, "");
                lines.set(i + 1, " ".repeat(indent) + header.substring(indent));
            }
        }
    }
}
