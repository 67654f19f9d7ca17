package dev.lacuna.formats;

import dev.lacuna.formats.draft.RequestFields;
import dev.lacuna.formats.json.JsonProblemWriter;
import dev.lacuna.formats.json.JsonResultWriter;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Field;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Sample;
import dev.lacuna.problem.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Streams JSON at full precision. What does not apply is left out, and the stream is left open. */
public final class JsonOutput {

    private JsonOutput() {}

    /** The declared fields of a JSON problem, which are all but {@code matrix} and {@code entries}. */
    public static List<Field<?>> problemFields() {
        return RequestFields.OF_PROBLEM;
    }

    /** The problem in the form that {@link ProblemReader} takes: as a matrix, or as entries where few cells are known. */
    public static void writeProblem(Problem problem, OutputStream out) throws IOException {
        JsonProblemWriter.write(problem, out);
    }

    /** {@code {problem, warnings}}. */
    public static void writePreview(Problem problem, List<Warning> warnings, OutputStream out) throws IOException {
        JsonProblemWriter.writePreview(problem, warnings, out);
    }

    public static void writeResult(String id, Problem problem, Result result, OutputStream out) throws IOException {
        JsonResultWriter.writeResult(id, problem, result, out);
    }

    public static void writeIterate(long iteration, Completion shadow, OutputStream out) throws IOException {
        JsonResultWriter.writeIterate(iteration, shadow, out);
    }

    /** One line of JSON Lines, with its line feed. */
    public static void writeSample(Sample sample, OutputStream out) throws IOException {
        JsonResultWriter.writeSample(sample, out);
    }
}
