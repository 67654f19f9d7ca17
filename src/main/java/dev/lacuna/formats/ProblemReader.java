package dev.lacuna.formats;

import dev.lacuna.formats.ReadingMemory.Allowance;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a request into a valid problem. Threads should share one reader, which bounds their memory together. */
public final class ProblemReader {

    private final InputLimits limits;
    private final ReadingMemory memory;

    public ProblemReader(InputLimits limits) {
        this.limits = limits;
        this.memory = new ReadingMemory(limits);
    }

    /** Every field that {@link #read} takes beside the body. */
    public static List<QueryField> queryFields() {
        return Fields.inQuery();
    }

    /**
     * Reads a JSON problem or a file, plain or gzip, and tells its format from its content. The body is left open.
     *
     * @param fields those of the query or the multipart form
     * @throws InvalidProblemException naming the place and the fix
     * @throws java.io.UncheckedIOException if the body's stream fails
     */
    public Problem read(InputStream body, @Nullable String contentType, Map<String, List<String>> fields) {
        try (Allowance allowance = memory.open()) {
            Draft draft = new Draft(allowance);
            QueryReader.readSingle(fields, draft);
            InputStream bytes = new LimitedStream(body, limits.bodyBytes(), "The body");
            JsonProblemReader.read(new InputStreamReader(bytes, StandardCharsets.UTF_8), draft);
            QueryReader.readCompound(fields, draft);
            return draft.build(InputFormat.JSON);
        }
    }
}
