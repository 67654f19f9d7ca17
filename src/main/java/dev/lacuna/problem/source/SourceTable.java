package dev.lacuna.problem.source;

import java.util.List;
import java.util.stream.IntStream;

/**
 * All that a table's file holds around its matrix. Nobody writes to the arrays.
 *
 * @param valueColumns the file's column, from 0, of each column of the matrix
 * @param textColumns the other columns that hold something beside the rows of the matrix
 * @param texts their cells, row after row
 * @param otherLines headings, titles, notes and totals, in their order
 */
public record SourceTable(int[] valueColumns, int[] textColumns, List<String> texts, List<SourceLine> otherLines) {

    /** The number of columns that a row of the matrix takes in the file. */
    public int width() {
        return IntStream.concat(IntStream.of(valueColumns), IntStream.of(textColumns))
                        .max()
                        .orElse(-1)
                + 1;
    }

    /** The cell of the k-th text column beside a row of the matrix. */
    public String text(int row, int k) {
        return texts.get(row * textColumns.length + k);
    }
}
