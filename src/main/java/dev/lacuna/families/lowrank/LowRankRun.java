package dev.lacuna.families.lowrank;

import dev.lacuna.families.Context;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.RankSearch;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run: a rank, a shrinkage that is given or cross-validated, or the search for the least rank. */
final class LowRankRun {

    /** In the search for the least rank, a rank counts as too low after this many rounds that leave it unsolved. */
    private static final int ROUNDS_A_RANK = 4;

    /** A costly rank is given up after one round, if that leaves more than this share of the data unexplained. */
    private static final double CLEAR_MISS = 0.05;

    private final Problem problem;
    private final Context context;
    private final Table table;
    private final int largestRank;

    LowRankRun(Problem problem, Context context) {
        this.problem = problem;
        this.context = context;
        table = Table.of(problem);
        largestRank = Plan.largestRank(problem);
    }

    Outcome solve() {
        if (problem.objective() == Objective.MIN_RANK) {
            return leastRank();
        } else if (Plan.crossValidates(problem)) {
            return crossValidated();
        }
        double shrinkage = Objects.requireNonNullElse(problem.shrinkage(), 0.0);
        Outcome outcome = solve(task(largestRank, shrinkage / table.shrinkageUnit()), null, search -> true);
        return problem.shrinkage() == null ? outcome : outcome.with(Measure.SHRINKAGE, shrinkage);
    }

    private Task task(int rank, double shrinkage) {
        return new Task(problem, context, table, rank, shrinkage);
    }

    private Outcome crossValidated() {
        CrossValidation.Choice choice = new CrossValidation(problem, context, table, largestRank).choose();
        return solve(task(largestRank, choice.shrinkage()), choice.fit(), search -> true)
                .with(Measure.SHRINKAGE, choice.shrinkage() * table.shrinkageUnit())
                .with(Measure.HELD_OUT_ERROR, choice.error() * table.unit())
                .with(Warnings.ofCrossValidation(problem, choice));
    }

    /**
     * The paper bisects from 0 to the largest rank. The tuned path first doubles the rank until it solves, since a
     * trial costs the square of its rank, and then bisects below that.
     */
    private Outcome leastRank() {
        Map<Integer, Outcome> tried = new HashMap<>();
        IntFunction<Outcome> attempt = rank -> tried.computeIfAbsent(rank, this::tryRank);
        int least = 0;
        int most = largestRank;
        for (int rank = 1; !problem.solver().paper() && rank < most; rank *= 2) {
            Outcome outcome = attempt.apply(rank);
            if (outcome.converged()) {
                most = Objects.requireNonNull(outcome.rank());
                tried.putIfAbsent(most, outcome);
            } else if (context.driver().proceed()) {
                least = rank + 1;
            } else {
                return outcome;
            }
        }
        return RankSearch.lowest(Math.min(least, most), most, context.driver(), attempt);
    }

    private Outcome tryRank(int rank) {
        Task task = task(rank, 0);
        if (!task.polishes()) {
            int trials =
                    (problem.solver().paper() ? 1 : 2) * (Integer.SIZE - Integer.numberOfLeadingZeros(largestRank + 1));
            task.limitTo(Math.max(
                    1, (context.driver().iterations() + context.driver().remainingIterations()) / trials));
            return solve(task, null, search -> true);
        }
        return solve(
                task,
                null,
                search -> search.rounds() < ROUNDS_A_RANK
                        && !search.isRepeating()
                        && (search.isCheap() || search.best().cost() < CLEAR_MISS * task.norm()));
    }

    /** After each round that leaves the task unsolved, it goes on only if {@code persists} says so. */
    private Outcome solve(Task task, @Nullable Product start, Predicate<Search> persists) {
        if (Plan.isUnconstrained(problem, task.rank())) {
            task.begin(Stage.CONSTRUCTION);
            return Outcome.of(true, FullRank.complete(problem))
                    .withRank(task.rank())
                    .with(Warnings.ofFullRank(task));
        }
        Search search = new Search(task, start);
        search.round();
        if (!search.best().converged() && isRankBinding(task)) {
            Conflict conflict = KnownBlocks.conflict(task, search.best().matrix());
            if (conflict != null) {
                boolean lowerThanAsked = problem.objective() == Objective.MIN_RANK && !task.rankIsGiven();
                return lowerThanAsked ? outcome(task, search.best()) : Outcome.infeasible(conflict);
            }
        }
        while (search.isOpen() && persists.test(search)) {
            search.round();
        }
        return outcome(task, search.best());
    }

    /** Whether the rank can rule every completion out. With a tolerance of 0 the run goes to its limit regardless. */
    private boolean isRankBinding(Task task) {
        return !Plan.isConvex(problem) && task.rank() < table.columns() && task.tolerance() > 0;
    }

    private Outcome outcome(Task task, Candidate best) {
        Completion answer = task.answer(best.matrix());
        int width = Objects.requireNonNull(answer.factors()).left().columns();
        List<Warning> warnings = new ArrayList<>(Warnings.of(task, best.matrix()));
        if (!best.converged() && context.driver().stop() == null) {
            if (task.isCramped(best.matrix())) {
                warnings.add(Warnings.rankLimit(width));
            } else if (!task.nearest()) {
                warnings.add(Warnings.noFit(task, best.matrix()));
            }
        }
        return Outcome.of(best.converged(), answer).withRank(width).with(warnings);
    }
}
