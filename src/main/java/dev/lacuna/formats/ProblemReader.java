package dev.lacuna.formats;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.InputFormat;
import dev.lacuna.formats.limits.ReadingMemory;
import dev.lacuna.formats.limits.ReadingMemory.Allowance;
import dev.lacuna.formats.limits.SizeRules;
import dev.lacuna.formats.parts.SideTables;
import dev.lacuna.formats.query.QueryReader;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.source.SourceFields;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a request into a valid problem. Threads should share one reader, which bounds their memory together. */
public final class ProblemReader {

    private static final List<String> PARTS = List.of(FormPart.FILE, FormPart.ANCHORS, FormPart.WEIGHTS);

    private final InputLimits limits;
    private final ReadingMemory memory;

    public ProblemReader(InputLimits limits) {
        this.limits = limits;
        this.memory = new ReadingMemory(limits);
    }

    /** Every field that {@link #read} takes beside the body. */
    public static List<QueryField> queryFields() {
        return QueryField.all();
    }

    /**
     * Reads a JSON problem or a file, plain or gzip, and tells its format from its content. The body is left open.
     *
     * @param fields those of the query or the multipart form
     * @throws InvalidProblemException naming the place and the fix
     * @throws UncheckedIOException if the body's stream fails
     */
    public Problem read(InputStream body, @Nullable String contentType, Map<String, List<String>> fields) {
        return read(List.of(new FormPart(FormPart.FILE, "", contentType, body)), fields);
    }

    /** The same for a whole form, whose parts may come in any order. Their streams are left open. */
    public Problem read(List<FormPart> parts, Map<String, List<String>> fields) {
        checkNames(parts);
        try (Allowance allowance = memory.open()) {
            Draft draft = new Draft(allowance);
            QueryReader.readBeforeBody(fields, draft);
            InputFormat format = ContentReader.read(named(FormPart.FILE, parts), draft);
            QueryReader.readAfterBody(fields, draft);
            String fileName = named(FormPart.FILE, parts).get(0).fileName();
            if (!fileName.isBlank()) {
                draft.builder().set(SourceFields.FILE_NAME, fileName);
            }
            SideTables tables = new SideTables(draft);
            for (FormPart part : named(FormPart.ANCHORS, parts)) {
                tables.anchors(own -> ContentReader.grid(part, own));
            }
            for (FormPart part : named(FormPart.WEIGHTS, parts)) {
                tables.weights(own -> ContentReader.grid(part, own));
            }
            Problem problem = tables.addTo(() -> draft.build(format));
            SizeRules.check(problem, limits);
            return problem;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void checkNames(List<FormPart> parts) {
        for (FormPart part : parts) {
            if (!PARTS.contains(part.name())) {
                throw InvalidProblemException.unreadable(
                        "/file",
                        "The form has a file called " + Messages.quote(part.name())
                                + ". Call exactly one 'file'; further ones may be 'anchors' or 'weights'.");
            }
        }
        if (named(FormPart.FILE, parts).isEmpty()) {
            throw InvalidProblemException.unreadable(
                    "/file", "The form has no part called 'file'. Send the problem in exactly one.");
        }
    }

    private static List<FormPart> named(String name, List<FormPart> parts) {
        return parts.stream().filter(part -> part.name().equals(name)).toList();
    }
}
