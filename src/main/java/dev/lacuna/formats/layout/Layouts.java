package dev.lacuna.formats.layout;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.layout.additions.Descriptives;
import dev.lacuna.formats.layout.additions.FiguresBelow;
import dev.lacuna.formats.layout.additions.SeveralTables;
import dev.lacuna.formats.layout.additions.SignificanceColumns;
import dev.lacuna.formats.layout.additions.SizeLine;
import dev.lacuna.formats.layout.additions.StatisticRows;
import dev.lacuna.formats.layout.cells.AnnotatedCorrelations;
import dev.lacuna.formats.layout.cells.BoundsInCells;
import dev.lacuna.formats.layout.cells.CrossedDiagonal;
import dev.lacuna.formats.layout.cells.MarkedCells;
import dev.lacuna.formats.layout.headings.AxisColumn;
import dev.lacuna.formats.layout.headings.DiagonalLabels;
import dev.lacuna.formats.layout.headings.HeaderBelow;
import dev.lacuna.formats.layout.headings.ModelNumber;
import dev.lacuna.formats.layout.headings.NumberHeadings;
import dev.lacuna.formats.layout.headings.NumberedVariables;
import dev.lacuna.formats.layout.headings.StackedHeaders;
import dev.lacuna.formats.layout.headings.StackedSeries;
import dev.lacuna.formats.layout.headings.TextColumns;
import dev.lacuna.formats.layout.headings.UnitsRow;
import dev.lacuna.formats.layout.headings.YearsUnderHeadings;
import java.util.List;

/** The known layouts, in the order in which they are tried. Each sees the grid as those before it left it. */
public final class Layouts {

    private static final List<GridLayout> OF_ANY_GRID = List.of(
            ModelNumber::plain,
            UnitsRow::plain,
            AnnotatedCorrelations::plain,
            CrossedDiagonal::plain,
            MarkedCells::plain,
            SizeLine::plain,
            StackedSeries::plain,
            StatisticRows::plain,
            SignificanceColumns::plain,
            DiagonalLabels::plain,
            SeveralTables::plain,
            NumberedVariables::plain);

    private static final List<GridLayout> OF_TABLES = List.of(
            FiguresBelow::plain,
            BoundsInCells::plain,
            HeaderBelow::plain,
            YearsUnderHeadings::plain,
            StackedHeaders::plain,
            Descriptives::plain,
            NumberHeadings::plain,
            AxisColumn::plain,
            TextColumns::plain);

    private Layouts() {}

    /** Undoes the layouts that must go before a table can be told from a list of pairs. */
    public static Grid ofAnyGrid(Grid grid, Draft draft) {
        return apply(OF_ANY_GRID, grid, draft);
    }

    /** Undoes the further layouts of what is known to be a table. */
    public static Grid ofTable(Grid grid, Draft draft) {
        return apply(OF_TABLES, grid, draft);
    }

    private static Grid apply(List<GridLayout> layouts, Grid written, Draft draft) {
        Grid grid = written;
        for (GridLayout layout : layouts) {
            grid = layout.plain(grid, draft).orElse(grid);
        }
        return grid;
    }
}
