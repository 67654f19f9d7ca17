package dev.lacuna.families.semidefinite;

import dev.lacuna.families.Outcome;
import dev.lacuna.families.RankSearch;
import dev.lacuna.families.semidefinite.ConvexSolve.Answer;
import dev.lacuna.families.semidefinite.Trials.Framed;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Solves for a given rank, or for the lowest. The convex problem comes first: it finds a conflict where there is one,
 * its answer may have the rank already, and otherwise that answer is the best start.
 */
final class RankedSolve {

    /** The starts that {@code min-rank} gives one rank before it counts as unsolvable. */
    private static final int ROUNDS_PER_RANK = 3;

    private static final long CONVEX_STEPS = 3000;

    private final Problem problem;
    private final Variances variances;
    private final Trials trials;
    private final Objective objective;
    private final Framed framed;

    RankedSolve(Problem problem, Variances variances, Trials trials) {
        this.problem = problem;
        this.variances = variances;
        this.trials = trials;
        boolean nearest = problem.objective() == Objective.NEAREST;
        objective = nearest ? Objective.NEAREST : Objective.FEASIBLE;
        framed = trials.open(objective, nearest ? ConvexSolve.RESOLUTION : Frame.OWN_SCALES, 0, true);
    }

    Answer solve() {
        int most = Math.min(problem.rows(), Objects.requireNonNullElse(problem.rank(), problem.rows()));
        Matrix start = trials.start(framed);
        List<Integer> definite = List.of();
        if (problem.solver().tolerance() > 0) {
            if (problem.solver().polishes()) {
                Answer convex = new ConvexSolve(
                                problem,
                                variances,
                                trials.limitedTo(Math.min(CONVEX_STEPS, trials.remainingSteps() / 2)),
                                0)
                        .solve(objective);
                if (convex.finding().isInfeasible()
                        || (problem.objective() != Objective.MIN_RANK && hasRank(convex, most))) {
                    return convex;
                }
                start = trials.startsAtRandom()
                        ? start
                        : framed.frame().embed(convex.finding().matrix());
            }
            definite = definiteBlock();
        }
        if (definite.size() > most) {
            Conflicts conflicts =
                    new Conflicts(problem, variances, framed.trial().algebra());
            return new Answer(new Finding(Finding.Kind.INFEASIBLE, start), conflicts.withRank(most, definite), false);
        }
        Finding finding = problem.objective() == Objective.MIN_RANK
                ? lowest(definite.size(), most, start)
                : atRank(framed.trial(), most, start, Integer.MAX_VALUE);
        return new Answer(finding, null, objective == Objective.NEAREST && variances.spread() < ConvexSolve.RESOLUTION);
    }

    private boolean hasRank(Answer answer, int rank) {
        return answer.finding().isValid() && trials.isValid(answer.finding().matrix(), rank, null);
    }

    private List<Integer> definiteBlock() {
        Trial trial = framed.trial();
        int[] rows = KnownBlocks.definite(trial.instance().equilibrated(), trial.algebra());
        return Arrays.stream(rows).map(framed.frame()::row).boxed().toList();
    }

    private Finding atRank(Trial share, int rank, Matrix start, int rounds) {
        Trial trial = share.judgedBy(matrix -> trials.isValid(matrix, rank, null));
        Instance instance = trial.instance();
        Finding finding = instance.order() == 0
                ? Finding.of(trial.accepts(start), start)
                : RankedSearch.solve(
                        trial,
                        Math.min(rank, instance.order()),
                        round -> round == 0 ? start : trials.randomStart(instance, round),
                        rounds);
        return (finding.isInfeasible() ? Finding.open(start) : finding).mapped(trial.restore());
    }

    /** A known definite block bounds the rank from below, and is tried first since it often is the rank. */
    private Finding lowest(int least, int most, Matrix start) {
        long share = Math.max(1, trials.remainingSteps() / (2 + Integer.SIZE - Integer.numberOfLeadingZeros(most)));
        Finding first = atRank(framed.trial().limitedTo(share), least, start, ROUNDS_PER_RANK);
        if (first.isValid() || least == most || !framed.trial().proceed()) {
            return first;
        }
        Outcome outcome = RankSearch.lowest(least + 1, most, framed.trial().driver(), rank -> {
            Finding finding = atRank(framed.trial().limitedTo(share), rank, start, ROUNDS_PER_RANK);
            return Outcome.of(finding.isValid(), Completion.ofMatrix(finding.matrix()));
        });
        return Finding.of(
                outcome.converged(),
                Objects.requireNonNull(
                        Objects.requireNonNull(outcome.completion()).matrix()));
    }
}
