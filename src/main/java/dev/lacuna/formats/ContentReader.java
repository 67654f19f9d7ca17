package dev.lacuna.formats;

import dev.lacuna.formats.csv.DelimitedReader;
import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOptions;
import dev.lacuna.formats.draft.InputFormat;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.json.JsonProblemReader;
import dev.lacuna.formats.layout.Layouts;
import dev.lacuna.formats.limits.Unpacking;
import dev.lacuna.formats.matrixmarket.MatrixMarketReader;
import dev.lacuna.formats.nmr.NmrFiles;
import dev.lacuna.formats.npy.NpyReader;
import dev.lacuna.formats.pairs.PairColumns;
import dev.lacuna.formats.pairs.PairEvidence;
import dev.lacuna.formats.pairs.PairReader;
import dev.lacuna.formats.parts.Observations;
import dev.lacuna.formats.printout.Printouts;
import dev.lacuna.formats.printout.markup.BracketedArray;
import dev.lacuna.formats.printout.markup.PandasJson;
import dev.lacuna.formats.signs.SignsReader;
import dev.lacuna.formats.structure.MmcifReader;
import dev.lacuna.formats.structure.PdbReader;
import dev.lacuna.formats.table.Surroundings;
import dev.lacuna.formats.table.TableMatrix;
import dev.lacuna.formats.table.TableReader;
import dev.lacuna.formats.text.DecodingReader;
import dev.lacuna.formats.text.TextInput;
import dev.lacuna.formats.xlsx.XlsxReader;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.source.SourceFields;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its content, and hands it to that format's reader. */
final class ContentReader {

    /** A list of pairs is read in pieces of so many lines, and is never held whole. */
    private static final int PIECE_LINES = 200_000;

    private ContentReader() {}

    /** Reads the problem's own files into the draft, and says what they were. */
    static InputFormat read(List<FormPart> files, Draft draft) throws IOException {
        if (files.size() > 1) {
            if (!isMolecule(draft)) {
                throw InvalidProblemException.unreadable(
                        "/file",
                        "The form has " + files.size()
                                + " parts called 'file'. Send exactly one; only a molecule takes several.");
            }
            NmrFiles nmr = new NmrFiles(draft);
            for (FormPart file : files) {
                try (BufferedInputStream bytes =
                        Unpacking.open(file.content(), draft.allowance().limits())) {
                    nmr.add(file.fileName(), text(bytes, file, draft));
                }
            }
            nmr.finish();
            return InputFormat.NMR;
        }
        FormPart file = files.get(0);
        InputFormat asked = draft.get(FileOptions.INPUT).orElse(null);
        try (BufferedInputStream bytes =
                Unpacking.open(file.content(), draft.allowance().limits())) {
            if (asked == InputFormat.NPY || NpyReader.recognises(bytes)) {
                NpyReader.read(bytes, draft);
                return InputFormat.NPY;
            }
            if (asked == InputFormat.XLSX || Unpacking.isZip(bytes)) {
                return readGrid(XlsxReader.read(bytes, draft), asked, InputFormat.XLSX, draft);
            }
            return readText(text(bytes, file, draft), file, asked, draft);
        }
    }

    /** The cells of a file that can only be a table. */
    static Grid grid(FormPart file, Draft draft) throws IOException {
        try (BufferedInputStream bytes =
                Unpacking.open(file.content(), draft.allowance().limits())) {
            if (NpyReader.recognises(bytes)) {
                return NpyReader.grid(bytes, draft);
            }
            if (Unpacking.isZip(bytes)) {
                return XlsxReader.read(bytes, draft);
            }
            TextInput text = text(bytes, file, draft);
            Optional<Grid> printed = Printouts.read(text, draft);
            return printed.isPresent() ? printed.get() : new DelimitedReader(text, draft).rest();
        }
    }

    private static TextInput text(BufferedInputStream bytes, FormPart file, Draft draft) throws IOException {
        return new TextInput(
                new DecodingReader(bytes, file.contentType(), draft.get(FileOptions.ENCODING), draft::warn));
    }

    private static InputFormat readText(TextInput text, FormPart file, @Nullable InputFormat asked, Draft draft)
            throws IOException {
        if (isMolecule(draft) && (asked == null ? !InputFormat.startsAsJson(text.head()) : asked == InputFormat.NMR)) {
            NmrFiles nmr = new NmrFiles(draft);
            nmr.add(file.fileName(), text);
            nmr.finish();
            return InputFormat.NMR;
        }
        boolean expectsJson = file.contentType() != null && file.contentType().contains("json");
        InputFormat format = asked != null ? asked : InputFormat.of(text.head(), expectsJson, draft.has("constraint"));
        if (format == InputFormat.JSON && PandasJson.recognises(text.head())) {
            return readGrid(PandasJson.read(text, draft), null, InputFormat.JSON, draft);
        }
        boolean mayBePrinted = format == InputFormat.CSV
                || format == InputFormat.PAIRS
                || (asked == null && draft.has("constraint") && BracketedArray.isNoJson(text.head()));
        Optional<Grid> printed = mayBePrinted ? Printouts.read(text, draft) : Optional.empty();
        if (printed.isPresent()) {
            return readGrid(printed.get(), asked, InputFormat.CSV, draft);
        }
        if (asked == null
                ? !InputFormat.startsAsJson(text.head()) && NmrFiles.recognises(text.head())
                : asked == InputFormat.NMR) {
            throw InvalidProblemException.wrong(
                    "/constraint",
                    "This looks like NMR restraints or a protein's sequence. To fold it, set constraint=molecule.");
        }
        switch (format) {
            case JSON -> JsonProblemReader.read(text, draft);
            case MTX -> MatrixMarketReader.read(text, draft);
            case PDB -> PdbReader.read(text, draft);
            case MMCIF -> MmcifReader.read(text, draft);
            case SIGNS -> SignsReader.read(text, draft);
            default -> format = readDelimited(new DelimitedReader(text, draft), asked, draft);
        }
        return format;
    }

    private static InputFormat readDelimited(DelimitedReader reader, @Nullable InputFormat asked, Draft draft)
            throws IOException {
        Optional<Grid> start = reader.preview(PIECE_LINES);
        if (start.isPresent() && !draft.has("observations") && (asked == null || asked == InputFormat.PAIRS)) {
            PairColumns columns = new PairColumns(start.get(), draft);
            if (asked != null || new PairEvidence(columns, draft).showsPairs(InputFormat.CSV)) {
                PairReader.readLong(reader, PIECE_LINES, draft);
                return InputFormat.PAIRS;
            }
        }
        return readGrid(reader.rest(), asked, InputFormat.CSV, draft);
    }

    /** Reads the cells of a text or a worksheet as a list of pairs or as a table, and says which. */
    private static InputFormat readGrid(Grid written, @Nullable InputFormat asked, InputFormat table, Draft draft) {
        if (asked != null && asked != InputFormat.PAIRS && asked != InputFormat.CSV && asked != table) {
            throw InvalidProblemException.unreadable(
                    "/input", "input is " + asked.id() + ", but the file is a workbook. Leave input out.");
        }
        if (draft.has("observations")) {
            Observations.read(written, draft);
            return table;
        }
        Grid grid = Layouts.ofAnyGrid(written, draft);
        PairColumns columns = new PairColumns(grid, draft);
        PairEvidence evidence = new PairEvidence(columns, draft);
        if (asked == InputFormat.PAIRS || (asked == null && evidence.showsPairs(table))) {
            PairReader.read(grid, columns, draft);
            return InputFormat.PAIRS;
        }
        boolean mayBePairs = asked == null && evidence.allowsPairs();
        if (mayBePairs) {
            evidence.warnIfLikely();
        }
        TableMatrix matrix = TableReader.read(Layouts.ofTable(grid, draft), draft);
        matrix.into(draft, mayBePairs ? " If this is a list of pairs, set input=pairs." : "");
        if (draft.imputes()) {
            Surroundings.of(written, matrix, draft)
                    .ifPresent(source -> draft.builder().set(SourceFields.TABLE, source));
        }
        return table;
    }

    private static boolean isMolecule(Draft draft) {
        return draft.get(CoreFields.CONSTRAINT).equals(Optional.of(Constraint.MOLECULE));
    }
}
