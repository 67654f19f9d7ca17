package dev.lacuna.formats.parts;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOption;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.InvalidProblemException.Fault;
import dev.lacuna.problem.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The tables beside a problem's own file. They name its rows, so they are placed once the problem is known. */
public final class SideTables {

    /** Reads a file's cells under the options of a draft. */
    public interface Source {
        Grid cells(Draft draft) throws IOException;
    }

    /** The options that describe the sender's habits, and not one file. */
    private static final List<FileOption<?>> SHARED = List.of(FileOptions.ENCODING, FileOptions.DECIMAL);

    private final Draft draft;
    private final List<Consumer<Problem>> additions = new ArrayList<>();

    public SideTables(Draft draft) {
        this.draft = draft;
    }

    public void anchors(Source source) throws IOException {
        if (draft.constraint() != Constraint.DISTANCE) {
            throw InvalidProblemException.wrong("/anchors", "anchors is for constraint=distance. Leave it out.");
        }
        AnchorTable table = new AnchorTable(cells("anchors", source));
        additions.add(problem -> within("anchors", () -> table.place(problem, draft)));
    }

    public void weights(Source source) throws IOException {
        Grid grid = cells("weights", source);
        additions.add(problem -> within("weights", () -> WeightTable.place(grid, problem, draft, SHARED)));
    }

    /** The problem with these tables. It is built once without them, to learn its labels and its given cells. */
    public Problem addTo(Supplier<Problem> build) {
        Problem bare = build.get();
        additions.forEach(addition -> addition.accept(bare));
        return additions.isEmpty() ? bare : build.get();
    }

    private Grid cells(String name, Source source) throws IOException {
        draft.claim(name);
        try {
            return source.cells(draft.forTable(Constraint.LOW_RANK, SHARED));
        } catch (InvalidProblemException e) {
            throw inPart(name, e);
        }
    }

    private static void within(String name, Runnable step) {
        try {
            step.run();
        } catch (InvalidProblemException e) {
            throw inPart(name, e);
        }
    }

    private static InvalidProblemException inPart(String name, InvalidProblemException error) {
        return Messages.reworded(error, fault -> new Fault("/" + name, "In the " + name + " file: " + fault.detail()));
    }
}
