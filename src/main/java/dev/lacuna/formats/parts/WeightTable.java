package dev.lacuna.formats.parts;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.draft.FileOption;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.table.TableMatrix;
import dev.lacuna.formats.table.TableReader;
import dev.lacuna.formats.table.placement.LabelMatching;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Labels;
import dev.lacuna.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The weights of a problem's given cells: a table of its shape, or one weight for each variable, whose product weighs
 * the cell of two variables. Labels place them where there are any. An empty cell is 1.
 */
final class WeightTable {

    private interface Weights {
        double of(int row, int column);
    }

    private WeightTable() {}

    static void place(Grid grid, Problem problem, Draft draft, List<FileOption<?>> options) {
        boolean symmetric = problem.constraint().symmetric();
        List<GridRow> valued = grid.rows().stream().filter(GridRow::hasNumber).toList();
        boolean vector = valued.size() == 1
                || valued.stream().allMatch(row -> row.count(0, row::isNumber) == 1 && row.extent() <= 2)
                || (problem.rows() > 2 && GridRow.extentOf(valued) <= 2);
        Draft own = draft.forTable(symmetric && !vector ? Constraint.PSD : Constraint.LOW_RANK, options);
        own.set(CoreFields.RANK, 1);
        if (!symmetric || !vector) {
            own.stated().shape(problem.rows(), problem.columns());
        } else if (valued.size() == 1) {
            own.stated().shape(1, problem.columns());
        } else {
            own.stated().shape(problem.rows(), 1);
        }
        TableMatrix table = TableReader.read(grid, own);
        refuseNegative(table);
        Weights weights = symmetric && vector ? ofVariables(table, problem) : ofCells(table, problem);
        Cells cells = problem.cells();
        draft.allowance().takeEntries(cells.size(), "/weights");
        for (int k = 0; k < cells.size(); k++) {
            double weight = weights.of(cells.row(k), cells.column(k));
            if (cells.hasValue(k) && weight > 0 && weight != 1) {
                draft.builder().entry(cells.row(k), cells.column(k), Double.NaN, Double.NaN, Double.NaN, weight, false);
            } else if (cells.hasValue(k) && weight == 0 && !(cells.row(k) == cells.column(k) && symmetric)) {
                throw InvalidProblemException.wrong(
                        "",
                        "The weight of the given cell in row " + cells.row(k) + ", column " + cells.column(k)
                                + " is 0. Weights are above 0; for a cell that should not count, leave its value out.");
            }
        }
    }

    private static void refuseNegative(TableMatrix table) {
        for (int i = 0; i < table.rows().size(); i++) {
            double[] row = table.rows().get(i);
            for (int j = 0; j < row.length; j++) {
                if (row[j] < 0) {
                    throw InvalidProblemException.wrong(
                            "", "The weight at " + table.places().at(i, j) + " is negative. Weights are above 0.");
                }
            }
        }
    }

    private static Weights ofVariables(TableMatrix table, Problem problem) {
        boolean inRow = table.rows().size() == 1;
        double[] given = table.rows().stream()
                .flatMapToDouble(Arrays::stream)
                .map(w -> Double.isNaN(w) ? 1 : w)
                .toArray();
        List<String> names = inRow ? table.labels().columns() : table.labels().rows();
        int[] at = places(names, given.length, problem.labels().rows(), problem.rows(), "variables");
        return (row, column) -> given[at[row]] * given[at[column]];
    }

    private static Weights ofCells(TableMatrix table, Problem problem) {
        List<double[]> rows = table.rows();
        Labels own = table.labels();
        boolean symmetric = problem.constraint().symmetric();
        List<String> rowNames = symmetric && own.rows().isEmpty() ? own.columns() : own.rows();
        List<String> columnNames = symmetric ? rowNames : own.columns();
        int[] rowAt = places(rowNames, rows.size(), problem.labels().rows(), problem.rows(), "rows");
        int[] columnAt =
                places(columnNames, rows.get(0).length, problem.labels().columns(), problem.columns(), "columns");
        return (row, column) -> {
            double weight = rows.get(rowAt[row])[columnAt[column]];
            double mirror = symmetric ? rows.get(rowAt[column])[columnAt[row]] : Double.NaN;
            if (Math.abs(weight - mirror) > 0) {
                throw InvalidProblemException.wrong(
                        "",
                        "The weight at " + table.places().at(rowAt[row], columnAt[column])
                                + " differs from its mirror. Make them agree, or leave one empty.");
            }
            return Double.isNaN(weight) ? mirror : weight;
        };
    }

    /** For each of the problem's rows or columns, its place among the weights. */
    private static int[] places(List<String> names, int count, List<String> labels, int wanted, String axis) {
        if (count != wanted) {
            throw InvalidProblemException.wrong(
                    "",
                    "It has weights for " + count + " " + axis + ", and the problem has " + wanted
                            + ". Give one for each.");
        }
        if (names.isEmpty()
                || labels.isEmpty()
                || names.equals(labels)
                || (LabelMatching.isNumbering(names) && !Set.copyOf(names).equals(Set.copyOf(labels)))) {
            return IntStream.range(0, count).toArray();
        }
        return LabelMatching.sameSet(names, labels, true)
                .orElseThrow(() -> InvalidProblemException.wrong(
                        "", "Its " + axis + " do not have the problem's labels. Spell them alike, or leave them out."))
                .columnAt();
    }
}
