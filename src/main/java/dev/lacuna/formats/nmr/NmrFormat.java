package dev.lacuna.formats.nmr;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a file of a molecule problem holds. */
enum NmrFormat {
    NEF,
    XPLOR,
    FASTA,
    CYANA_SEQUENCE,
    CYANA_LIMITS,
    CYANA_ANGLES;

    private static final String RESIDUE = "[A-Z]?-?\\d++[ \t]++[A-Za-z][\\w+-]{2,4}+";
    private static final String NUMBER = "[ \t]++[-+]?\\.?\\d";
    private static final Pattern NEF_TAG = Pattern.compile("(?m)^[ \t]*+(save_nef_|_nef_)");
    private static final Pattern ASSIGN = Pattern.compile("(?i)\\bassi\\w*+\\s*+[({]");
    private static final Pattern HEADER = Pattern.compile(">.*+\\s++[A-Za-z]");
    private static final Pattern LIMITS =
            Pattern.compile(RESIDUE + "\\s++[A-Z]\\S*+[ \t]++" + RESIDUE + "[ \t]++[A-Z]\\S*+" + NUMBER);
    private static final Pattern ANGLES = Pattern.compile(RESIDUE + "[ \t]++(PHI|PSI|OMEGA|CHI\\d++)" + NUMBER);
    private static final Pattern COMMENT = Pattern.compile("(?m)#.*+|^[ \t]*+[;!].*+");
    private static final Pattern WORD = Pattern.compile("[^\\s]++");

    /** The format of a text from its start, or null. */
    static @Nullable NmrFormat of(String head) {
        String data = withoutComments(head);
        if (head.contains("_nef_") && NEF_TAG.matcher(head).find()) {
            return NEF;
        } else if ((head.indexOf('(') >= 0 || head.indexOf('{') >= 0)
                && ASSIGN.matcher(withPlainSpaces(head)).find()
                && !LIMITS.matcher(data).lookingAt()) {
            return XPLOR;
        } else if (HEADER.matcher(data).lookingAt()) {
            return FASTA;
        } else if (LIMITS.matcher(data).lookingAt()) {
            return CYANA_LIMITS;
        } else if (ANGLES.matcher(data).lookingAt()) {
            return CYANA_ANGLES;
        }
        return WORD.matcher(data)
                        .results()
                        .findFirst()
                        .filter(word -> ResidueName.parse(word.group()) != null)
                        .isPresent()
                ? CYANA_SEQUENCE
                : null;
    }

    /** What a file holds that has no bearing on the fold, or null if it is not known to be such a one. */
    static @Nullable String unused(String name, String head) {
        String extension = extension(name);
        if (extension.equals("rdc") || head.matches("(?is)\\s*+#\\s*+Orientation\\s++Magnitude.*")) {
            return "dipolar couplings";
        } else if (extension.equals("peaks") || head.startsWith("# Number of dimensions")) {
            return "peaks";
        } else if (extension.equals("prot") || extension.equals("pcs") || extension.equals("shifts")) {
            return "chemical shifts";
        }
        return extension.equals("cco") ? "scalar couplings" : null;
    }

    /** In lower case, and before any {@code .gz}. */
    static String extension(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return plain.substring(plain.lastIndexOf('.') + 1);
    }

    static String withoutComments(String text) {
        String plain = withPlainSpaces(text);
        boolean commented = "#;!".chars().anyMatch(mark -> plain.indexOf(mark) >= 0);
        return (commented ? COMMENT.matcher(plain).replaceAll("") : plain).strip();
    }

    /** Text that was copied from a web page or a paper has no-break spaces. */
    static String withPlainSpaces(String text) {
        return text.replace('\u00a0', ' ').replace('\u202f', ' ');
    }
}
