package dev.lacuna.jobs.codec;

import dev.lacuna.problem.Anchor;
import dev.lacuna.problem.AtomRecord;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.Labels;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Preset;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.RiccatiSystem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Start;
import java.util.BitSet;
import java.util.List;

/** The stored form of a problem. The cells come last, so that all the rest can be read without them. */
final class ProblemCodec {

    private static final Cells NO_CELLS =
            new Cells(new int[0], new int[0], new double[0], null, null, null, new BitSet());

    private ProblemCodec() {}

    static void write(BinaryWriter out, Problem problem) {
        out.constant(problem.constraint());
        out.whole(problem.rows());
        out.whole(problem.columns());
        out.list(problem.labels().rows(), out::text);
        out.list(problem.labels().columns(), out::text);
        out.optional(problem.requestedObjective(), out::constant);
        out.optional(problem.rank(), out::integer);
        out.optional(problem.epsilon(), out::real);
        out.real(problem.minEigenvalue());
        out.flag(problem.keepDiagonal());
        out.optional(problem.decimals(), out::integer);
        out.optional(problem.rowSums(), out::reals);
        out.optional(problem.columnSums(), out::reals);
        out.flag(problem.squared());
        out.list(problem.anchors(), anchor -> {
            out.whole(anchor.point());
            out.reals(anchor.position());
        });
        out.optional(problem.reference(), out::matrix);
        out.list(problem.atomRecords(), atom -> writeAtom(out, atom));
        out.optional(problem.shrinkage(), out::real);
        out.optional(
                problem.riccati(),
                system ->
                        List.of(system.a(), system.b(), system.q(), system.r()).forEach(out::matrix));
        out.optional(problem.samples(), out::integer);
        out.optional(problem.name(), out::text);
        writeOptions(out, problem.solver());
        ResultCodec.writeWarnings(out, problem.warnings());
        FieldCodec.write(out, problem.fields());
        writeCells(out, problem.cells());
    }

    static Problem read(BinaryReader in) {
        Problem outline = readOutline(in);
        return outline.with(readCells(in), outline.fields());
    }

    static Problem readOutline(BinaryReader in) {
        return new Problem(
                in.constant(Constraint.class),
                in.integer(),
                in.integer(),
                NO_CELLS,
                new Labels(in.list(in::text), in.list(in::text)),
                in.optional(() -> in.constant(Objective.class)),
                in.optional(in::integer),
                in.optional(in::real),
                in.real(),
                in.flag(),
                in.optional(in::integer),
                in.optional(in::reals),
                in.optional(in::reals),
                in.flag(),
                in.list(() -> new Anchor(in.integer(), in.reals())),
                in.optional(in::matrix),
                in.list(() ->
                        new AtomRecord(in.text(), in.text(), in.integer(), in.text(), in.text(), in.text(), in.flag())),
                in.optional(in::real),
                in.optional(() -> new RiccatiSystem(in.matrix(), in.matrix(), in.matrix(), in.matrix())),
                in.optional(in::integer),
                in.optional(in::text),
                readOptions(in),
                ResultCodec.readWarnings(in),
                FieldCodec.read(in));
    }

    private static void writeAtom(BinaryWriter out, AtomRecord atom) {
        out.text(atom.name());
        out.text(atom.residue());
        out.whole(atom.residueNumber());
        out.text(atom.insertionCode());
        out.text(atom.chain());
        out.text(atom.element());
        out.flag(atom.hetero());
    }

    private static void writeOptions(BinaryWriter out, SolverOptions options) {
        out.constant(options.preset());
        out.constant(options.method());
        out.optional(options.formulation(), out::constant);
        out.constant(options.start());
        out.optional(options.resume(), out::text);
        out.whole(options.seed());
        out.optional(options.relaxation(), out::real);
        out.optional(options.acceleration(), out::flag);
        out.optional(options.polish(), out::flag);
        out.real(options.tolerance());
        out.optional(options.maxIterations(), out::whole);
        out.optional(options.timeLimitSeconds(), out::real);
        out.optional(options.keepEvery(), out::whole);
    }

    private static SolverOptions readOptions(BinaryReader in) {
        return new SolverOptions(
                in.constant(Preset.class),
                in.constant(Method.class),
                in.optional(() -> in.constant(Formulation.class)),
                in.constant(Start.class),
                in.optional(in::text),
                in.whole(),
                in.optional(in::real),
                in.optional(in::flag),
                in.optional(in::flag),
                in.real(),
                in.optional(in::whole),
                in.optional(in::real),
                in.optional(in::whole));
    }

    /** Positions go as runs of neighbours in a row, which makes those of a full matrix almost free. */
    private static void writeCells(BinaryWriter out, Cells cells) {
        out.whole(cells.size());
        out.expands(2L * Integer.BYTES * cells.size());
        writeRuns(out, cells);
        out.reals(cells.values());
        out.optional(cells.lowers(), out::reals);
        out.optional(cells.uppers(), out::reals);
        out.optional(cells.weights(), out::reals);
        out.bits(cells.fixed());
    }

    /** The loops have methods of their own, since compiling one together with all that follows it takes a second. */
    private static void writeRuns(BinaryWriter out, Cells cells) {
        for (int first = 0; first < cells.size(); ) {
            int length = runLength(cells.rows(), cells.columns(), first);
            out.whole(cells.row(first));
            out.whole(cells.column(first));
            out.whole(length);
            first += length;
        }
    }

    private static int runLength(int[] rows, int[] columns, int first) {
        int end = first + 1;
        while (end < rows.length && rows[end] == rows[first] && columns[end] == columns[end - 1] + 1) {
            end++;
        }
        return end - first;
    }

    private static void readRuns(BinaryReader in, int[] rows, int[] columns) {
        for (int k = 0; k < rows.length; ) {
            int row = in.integer();
            int column = in.integer();
            for (int end = k + in.integer(); k < end; k++) {
                rows[k] = row;
                columns[k] = column++;
            }
        }
    }

    private static Cells readCells(BinaryReader in) {
        int[] rows = new int[in.integer()];
        int[] columns = new int[rows.length];
        readRuns(in, rows, columns);
        return new Cells(
                rows,
                columns,
                in.reals(),
                in.optional(in::reals),
                in.optional(in::reals),
                in.optional(in::reals),
                in.bits());
    }
}
