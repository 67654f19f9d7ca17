package dev.lacuna.formats.layout.headings;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Captions;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.grid.RowEdit;
import dev.lacuna.formats.grid.TableTop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A road atlas's chart, which has each name on the diagonal and the distances on one side of it. */
public final class DiagonalLabels {

    private DiagonalLabels() {}

    public static Optional<Grid> plain(Grid grid, Draft draft) {
        List<GridRow> lines = draft.constraint().symmetric() ? GridRow.withoutBlanks(grid.rows()) : List.of();
        for (int start = 0; start < Math.min(lines.size() - 2, TableTop.LINES); start++) {
            int margin = lines.get(start).start();
            int order = 0;
            while (start + order < lines.size() && namesOnly(lines.get(start + order), margin + order)) {
                order++;
            }
            List<GridRow> chart = lines.subList(start, start + order);
            if (order > 2
                    && GridRow.extentOf(chart) == margin + order
                    && chart.stream().filter(GridRow::hasNumber).count()
                            == lines.stream()
                                    .filter(row -> row.hasNumber() && !Captions.isNote(row))
                                    .count()) {
                return Optional.of(grid.aligned(labelled(chart, margin)));
            }
        }
        return Optional.empty();
    }

    private static boolean namesOnly(GridRow row, int j) {
        return row.isWord(j) && row.count(0, row::isText) == 1;
    }

    private static List<GridRow> labelled(List<GridRow> chart, int margin) {
        int order = chart.size();
        RowEdit header = GridRow.blank(chart.get(0).line(), order + 1).edit();
        List<GridRow> rows = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            GridRow row = chart.get(i);
            RowEdit edit = GridRow.blank(row.line(), order + 1).edit().copy(0, row, margin + i);
            for (int j = 0; j < order; j++) {
                if (j != i) {
                    edit.copy(j + 1, row, margin + j);
                }
            }
            header.copy(i + 1, row, margin + i);
            rows.add(edit.done());
        }
        rows.add(0, header.done());
        return rows;
    }
}
