package dev.lacuna.formats.nmr;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.TextInput;
import dev.lacuna.problem.Field;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.InvalidProblemException.Fault;
import dev.lacuna.problem.Warning;
import dev.lacuna.problem.molecule.MoleculeFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Reads the files of one molecule problem, in any order. Each is told by its content. */
public final class NmrFiles {

    /** The code of the warning that names what the files held and was not used. */
    static final String UNUSED = "unused";

    private static final int LONGEST_NAME = 80;

    /** A shorter head is the whole file. */
    private static final int WHOLE_FILE = 30_000;

    private final Draft draft;
    private final NmrContents contents;
    private final XplorTables tables;
    private final List<CyanaLimits> limits = new ArrayList<>();

    public NmrFiles(Draft draft) {
        this.draft = draft;
        contents = new NmrContents(draft.allowance());
        tables = new XplorTables(contents);
    }

    /** Whether a text that begins so can only be meant for a molecule. A list of residue names might be a table. */
    public static boolean recognises(String head) {
        NmrFormat format = NmrFormat.of(head);
        return format != null && format != NmrFormat.CYANA_SEQUENCE;
    }

    /** Reads one file. Its name, which may be empty, serves in messages and to tell {@code .lol} from {@code .upl}. */
    public void add(String name, TextInput text) throws IOException {
        String plain = name.replaceAll(".*[/\\\\]|[\\p{Cc}\\p{Cs}]", "");
        String file = plain.isEmpty() ? null : plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
        try {
            read(file, text);
        } catch (InvalidProblemException e) {
            throw file == null ? e : inFile(e, file);
        }
    }

    private void read(@Nullable String file, TextInput text) throws IOException {
        String head = text.head();
        String data = NmrFormat.withoutComments(head);
        String unused = NmrFormat.unused(file == null ? "" : file, head);
        NmrFormat format = NmrFormat.of(head);
        if (unused != null || (data.isEmpty() && head.length() < WHOLE_FILE)) {
            contents.unused(unused == null ? "nothing but comments" : unused, new NmrSource(file, 0));
            return;
        } else if (format == null && !data.matches("[A-Z\\s]{5,}+\\*?")) {
            throw unknown(file, head);
        }
        switch (format == null ? NmrFormat.FASTA : format) {
            case NEF -> NefReader.read(file, text, contents);
            case XPLOR -> tables.read(file, text);
            case FASTA -> SequenceFiles.readFasta(file, text, contents);
            case CYANA_SEQUENCE -> SequenceFiles.readCyana(file, text, contents);
            case CYANA_ANGLES -> CyanaAngles.read(file, text, contents);
            case CYANA_LIMITS -> {
                CyanaLimits list = new CyanaLimits(file, text, contents);
                limits.add(list);
                contents.later(monomers -> list.addTo(contents, limits));
            }
        }
    }

    /** Puts all that was read in the problem. */
    public void finish() {
        if (contents.chains.isEmpty()) {
            throw InvalidProblemException.wrong(
                    "/chains",
                    "The files hold no sequence. Send a FASTA file or a CYANA .seq with the restraints, each as a form"
                            + " part named file, or one NEF file that holds both.");
        }
        contents.finish();
        set(MoleculeFields.CHAINS, contents.chains);
        set(MoleculeFields.RESTRAINTS, contents.restraints);
        set(MoleculeFields.DIHEDRALS, contents.dihedrals);
        set(MoleculeFields.DISULPHIDES, contents.disulphides);
        contents.remarks.forEach(draft::warn);
        if (!contents.unused().isEmpty()) {
            draft.builder().warning(new Warning(UNUSED, "Not used: " + String.join("; ", contents.unused()) + "."));
        }
    }

    /** Adds to what the query or the form gave. */
    private <T> void set(Field<List<T>> field, List<T> read) {
        List<T> all = new ArrayList<>(read);
        List<T> given = draft.builder().get(field);
        all.addAll(given == null ? List.of() : given);
        if (!all.isEmpty()) {
            draft.builder().set(field, List.copyOf(all));
        }
    }

    private static InvalidProblemException unknown(@Nullable String file, String head) {
        String advice =
                "Send NEF; or FASTA or a CYANA .seq, with CYANA .upl, .lol and .aco files or XPLOR assign tables.";
        if (head.contains("_Entry.") || head.contains("_Gen_dist_constraint")) {
            advice = "It looks like NMR-STAR: the Protein Data Bank has the same data as NEF.";
        } else if (head.contains("_atom_site.")
                || head.lines().anyMatch(line -> line.startsWith("ATOM  ") || line.startsWith("HEADER "))) {
            advice = "It looks like a structure, and a molecule is built without coordinates. " + advice;
        }
        return InvalidProblemException.unreadable(
                "",
                (file == null ? "The file" : Messages.quote(file))
                        + " holds no sequence or restraints that can be read. " + advice);
    }

    /** The tokenisers know the line, but not the file. */
    private static InvalidProblemException inFile(InvalidProblemException e, String file) {
        String place = "$1 of " + Matcher.quoteReplacement(file) + ":";
        return Messages.reworded(
                e, fault -> new Fault(fault.pointer(), fault.detail().replaceFirst("^(Line \\d++):", place)));
    }
}
