package dev.lacuna.formats.xlsx;

import dev.lacuna.formats.output.GivenRows;
import dev.lacuna.formats.output.ResultCells;
import dev.lacuna.formats.output.TableLines;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Field;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Optimality;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.source.SourceTable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes a workbook that can go to a reviewer: the matrix with its filled and changed cells coloured, what was given,
 * how far it moved, the check's figures, and a key.
 */
public final class XlsxWriter {

    static final String MATRIX = "Matrix";
    static final String KEY = "Key";
    private static final String ORIGINAL = "Original";
    private static final String DIFFERENCE = "Difference";
    private static final String CHECK = "Check";

    /** The sheets that document the answer, and are passed over when the workbook is read again. */
    static final Set<String> APPENDICES = Set.of(ORIGINAL, DIFFERENCE, CHECK, KEY);

    private static final String FILLED = "DDEBF7";
    private static final String CHANGED = "FFE699";
    private static final int KEY_WIDTH = 14;
    private static final int FIGURE_WIDTH = 26;

    /** A move below this share of the largest given value is the solver's rounding, and is not marked. */
    private static final double UNMOVED = 1e-9;

    /** Beyond this, two more copies of the table would make a workbook that is slow to open. */
    private static final long MOST_COMPARED_CELLS = 1_000_000;

    private final Problem problem;
    private final ResultCells cells;
    private final double slack;

    private XlsxWriter(Problem problem, Result result) {
        this.problem = problem;
        this.cells = ResultCells.of(problem, result);
        this.slack = UNMOVED
                * Arrays.stream(problem.cells().values())
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
    }

    public static Optional<String> objection(Problem problem, Completion completion) {
        if (completion.matrix() == null && completion.get(CoreFields.KRONECKER) != null) {
            return Optional.of(
                    "This matrix is too large for a workbook. Ask for format=csv, or for its factors with format=json.");
        }
        SourceTable table = TableLines.of(problem);
        int widest = table.otherLines().stream()
                .mapToInt(line -> line.cells().size())
                .max()
                .orElse(0);
        return problem.rows() + table.otherLines().size() <= Worksheet.MAX_ROWS
                        && Math.max(widest, table.width()) <= Worksheet.MAX_COLS
                ? Optional.empty()
                : Optional.of("A worksheet has too few rows or columns for this matrix. Ask for format=csv.");
    }

    public static void write(String id, Problem problem, Result result, OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "Lacuna", null);
        XlsxWriter writer = new XlsxWriter(problem, result);
        writer.matrices(book);
        key(book.newWorksheet(KEY), id, result);
        writer.comparison(book);
        figures(book.newWorksheet(CHECK), result);
        book.finish();
    }

    private void matrices(Workbook book) throws IOException {
        GivenRows givenRows = new GivenRows(problem);
        MatrixSheet.write(book.newWorksheet(MATRIX), problem, i -> {
            double[] given = givenRows.next();
            double[] values = cells.row(i);
            return new MatrixSheet.Line(values, j -> {
                boolean filled = Double.isNaN(given[j])
                        && !(i == j && problem.constraint().impliesDiagonal());
                return filled ? FILLED : Math.abs(values[j] - given[j]) > slack ? CHANGED : null;
            });
        });
        Matrix imaginary = cells.imaginary();
        if (imaginary != null) {
            MatrixSheet.write(book.newWorksheet("Imaginary"), problem, i -> MatrixSheet.Line.plain(imaginary.row(i)));
        }
    }

    private void comparison(Workbook book) throws IOException {
        if (problem.cells().size() == 0 || (long) problem.rows() * problem.columns() > MOST_COMPARED_CELLS) {
            return;
        }
        GivenRows original = new GivenRows(problem);
        MatrixSheet.write(book.newWorksheet(ORIGINAL), problem, i -> MatrixSheet.Line.plain(original.next()));
        GivenRows givenRows = new GivenRows(problem);
        MatrixSheet.write(book.newWorksheet(DIFFERENCE), problem, i -> {
            double[] given = givenRows.next();
            double[] moves = cells.row(i);
            Arrays.setAll(moves, j -> moves[j] - given[j]);
            return new MatrixSheet.Line(moves, j -> Math.abs(moves[j]) > slack ? CHANGED : null);
        });
    }

    private static void figures(Worksheet sheet, Result result) throws IOException {
        Map<String, Object> figures = new LinkedHashMap<>();
        Stream.of(Measure.values())
                .filter(result.check()::containsKey)
                .forEach(measure -> figures.put(measure.field(), result.check().get(measure)));
        Objects.requireNonNull(result.completion())
                .fields()
                .with(result.fields())
                .byField()
                .forEach((field, value) -> {
                    if (field.place() == Field.Place.CHECK) {
                        figures.put(field.name(), value);
                    }
                });
        sheet.width(0, FIGURE_WIDTH);
        sheet.width(1, FIGURE_WIDTH);
        sheet.value(0, 0, "Figure");
        sheet.value(0, 1, "Value");
        sheet.range(0, 0, 0, 1).style().bold().set();
        int row = 1;
        for (Map.Entry<String, Object> figure : figures.entrySet()) {
            if (figure.getValue() instanceof Number number && Double.isFinite(number.doubleValue())) {
                sheet.value(row, 0, figure.getKey());
                sheet.value(row++, 1, number);
            }
        }
        sheet.finish();
    }

    private static void key(Worksheet sheet, String id, Result result) throws IOException {
        List<List<String>> lines = new ArrayList<>(List.of(
                List.of("Filled", "No value was given for this cell."),
                List.of("Changed", "The given value was moved."),
                List.of("Status", result.status().id()),
                List.of("Objective", result.objective().id()),
                List.of("Job", id)));
        Optimality optimality = result.optimality();
        if (optimality != null) {
            lines.add(List.of("Optimality", optimality.id()));
        }
        result.warnings().forEach(warning -> lines.add(List.of("Warning", warning.message())));
        sheet.width(0, KEY_WIDTH);
        for (int row = 0; row < lines.size(); row++) {
            sheet.value(row, 0, lines.get(row).get(0));
            sheet.value(row, 1, lines.get(row).get(1));
        }
        sheet.style(0, 0).fillColor(FILLED).set();
        sheet.style(1, 0).fillColor(CHANGED).set();
        sheet.finish();
    }
}
