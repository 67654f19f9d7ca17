package dev.lacuna.solver;

import dev.lacuna.families.GivenCells;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Change;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Finds the given values that moved furthest. */
final class Changes {

    private static final int LISTED = 20;
    private static final Comparator<Change> BY_SIZE =
            Comparator.comparingDouble(change -> Math.abs(change.to() - change.from()));

    private Changes() {}

    static List<Change> largest(Problem problem, Completion completion) {
        Cells cells = problem.cells();
        PriorityQueue<Change> largest = new PriorityQueue<>(BY_SIZE);
        double threshold = 0;
        for (int k = 0; k < cells.size(); k++) {
            double to = GivenCells.valueAt(problem, completion, k);
            if (Math.abs(to - cells.value(k)) > threshold) {
                largest.add(new Change(cells.row(k), cells.column(k), cells.value(k), to));
                if (largest.size() > LISTED) {
                    Change dropped = largest.remove();
                    threshold = Math.abs(dropped.to() - dropped.from());
                }
            }
        }
        return largest.stream().sorted(BY_SIZE.reversed()).toList();
    }
}
