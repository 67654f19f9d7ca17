package dev.lacuna.families.semidefinite.search;

import dev.lacuna.families.semidefinite.check.SemidefiniteWarnings;
import dev.lacuna.families.semidefinite.model.ConeFace;
import dev.lacuna.families.semidefinite.model.HeapFootprint;
import dev.lacuna.families.semidefinite.model.RowScaling;
import dev.lacuna.families.semidefinite.model.SemidefiniteCandidate;
import dev.lacuna.families.semidefinite.model.SemidefiniteModel;
import dev.lacuna.families.semidefinite.model.SemidefiniteOptions;
import dev.lacuna.families.semidefinite.model.SemidefiniteTrial;
import dev.lacuna.families.semidefinite.model.Spectrum;
import dev.lacuna.families.semidefinite.polish.PolishSchedule;
import dev.lacuna.families.semidefinite.polish.dual.DualCells;
import dev.lacuna.families.semidefinite.polish.dual.DualNewton;
import dev.lacuna.families.semidefinite.polish.dual.Jacobi;
import dev.lacuna.families.semidefinite.polish.interior.InteriorPoint;
import dev.lacuna.families.semidefinite.search.SemidefiniteTrials.Scaled;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Warning;
import java.util.function.UnaryOperator;

/**
 * Finds a nearest matrix, or the least shrinkage, which is the nearest point of a line. The sum of squares is in the
 * user's units, so all rows share one scale. Rows too small to be resolved at that scale are first magnified, which changes
 * the sum by about the default tolerance, and then solved again at their true size where an exact method can be afforded.
 */
public final class NearestSolve {

    /** Rows below this share of the largest have too few digits in a decomposition of the whole. */
    public static final double RESOLUTION = 1e-4;

    /** An answer that has not resolved the smallest rows is preferred only where its sum is below this share. */
    private static final double CLEARLY_NEARER = 1 - 1e-6;

    private final SemidefiniteTrials trials;
    private final UnaryOperator<Scaled> question;
    private final boolean nearest;
    private final boolean graded;
    private final boolean polishes;

    /** {@code question} may change each trial before it is run. */
    NearestSolve(SemidefiniteTrials trials, UnaryOperator<Scaled> question) {
        this.trials = trials;
        this.question = question;
        SolverOptions options = trials.problem().solver();
        // Along a line, or toward guesses alone, the scales of the rows do not matter.
        nearest = trials.problem().objective() == Objective.NEAREST;
        graded = nearest && trials.variances().spread() < RESOLUTION;
        polishes = options.polishes() && options.tolerance() > 0;
    }

    /** The warning that some rows were repaired at a larger scale than their own. */
    public static Warning magnified(SemidefiniteTrials trials) {
        return new SemidefiniteWarnings(trials.problem(), trials.algebra())
                .magnified(trials.variances().smallerThan(RESOLUTION));
    }

    SemidefiniteConclusion solve() {
        if (!graded) {
            return at(nearest ? RESOLUTION : RowScaling.OWN_SCALES, trials);
        } else if (!polishes || HeapFootprint.isLarge(trials.problem().rows())) {
            return at(RESOLUTION, trials).with(magnified(trials));
        }
        SemidefiniteConclusion answer = atTrueSizes(at(RESOLUTION, halfOfTheSteps()));
        // The more the small rows are magnified, the less the sum is the user's, but the surer a valid start.
        for (double resolution : new double[] {Math.sqrt(RESOLUTION), RowScaling.OWN_SCALES}) {
            if (answer.candidate().isOpen() && trials.driver().proceed()) {
                SemidefiniteConclusion coarser = atTrueSizes(at(resolution, halfOfTheSteps()));
                answer = coarser.isValid() ? coarser : answer;
            }
        }
        return answer;
    }

    private SemidefiniteTrials halfOfTheSteps() {
        return trials.limitedTo((trials.remainingSteps() + 1) / 2);
    }

    private SemidefiniteConclusion at(double resolution, SemidefiniteTrials limited) {
        Scaled scaled = question.apply(limited.open(Objective.NEAREST, resolution, true));
        SemidefiniteTrial trial = scaled.trial();
        SemidefiniteCandidate candidate = polishes && trial.model().order() > 0
                ? polished(scaled)
                : SemidefiniteSearch.onCone(trial, trials.start(scaled));
        return new SemidefiniteConclusion(
                candidate.ifValid(SemidefiniteCandidate.Kind.SOLVED).mapped(trial.restore()));
    }

    private SemidefiniteCandidate polished(Scaled scaled) {
        SemidefiniteTrial trial = scaled.trial();
        boolean alone = HeapFootprint.isLargeAndPlain(trials.problem());
        ConeFace face = alone ? null : ConeFace.ofFixedBlocks(trial.model(), trial.algebra());
        SemidefiniteCandidate first =
                SemidefiniteOptions.allowDualNewton(trials.problem()) ? DualNewton.solve(trial, face, alone) : null;
        if (first != null
                && (alone
                        || first.isSolved()
                        || !trial.proceed()
                        || (first.isValid() && !InteriorPoint.isQuick(trial.model())))) {
            return first;
        } else if (first != null) {
            trial.offer(first.matrix());
        }
        SemidefiniteCandidate second = new SemidefiniteSearch(
                        trial, ProximalPair.onFace(trial, face), trials.start(scaled))
                .run(new PolishSchedule(trial));
        return first != null && first.isValid() && !second.isSolved() ? first : second;
    }

    private SemidefiniteConclusion atTrueSizes(SemidefiniteConclusion magnified) {
        Scaled scaled = question.apply(trials.open(Objective.NEAREST, RowScaling.ONE_SCALE, true));
        SemidefiniteTrial trial = scaled.trial();
        SemidefiniteModel model = trial.model();
        Matrix start = scaled.scaling().embed(magnified.matrix());
        if (model.order() == 0 || (magnified.isValid() && model.largestChange(start) == 0)) {
            return magnified;
        }
        DualCells cells = DualCells.of(model, trial.algebra());
        SemidefiniteCandidate candidate = SemidefiniteCandidate.open(start);
        if (cells != null && cells.pattern().size() == 0) {
            candidate = model.order() <= Jacobi.LARGEST_ORDER ? projected(trial, cells) : candidate;
        } else if (InteriorPoint.isQuick(model)) {
            candidate = InteriorPoint.toTheLightest(trial, start);
        }
        Matrix found = trial.restore().apply(candidate.matrix());
        boolean nearer = candidate.isValid()
                && (!magnified.isValid()
                        || model.squaredDistance(candidate.matrix()) < CLEARLY_NEARER * model.squaredDistance(start));
        if (candidate.isSolved() && (nearer || !isProvenRatherThan(magnified.matrix(), found))) {
            return SemidefiniteConclusion.solved(found);
        }
        return (nearer ? SemidefiniteConclusion.solved(found) : magnified).with(magnified(trials));
    }

    private boolean isProvenRatherThan(Matrix one, Matrix other) {
        return !SemidefiniteTrials.isOptimal(trials.verdict(other))
                && SemidefiniteTrials.isOptimal(trials.verdict(one));
    }

    /** With no bounds and equal weights, the answer is one projection. */
    private static SemidefiniteCandidate projected(SemidefiniteTrial trial, DualCells cells) {
        Matrix point = trial.model().target().copy();
        Spectrum spectrum = trial.proceedToPolish() ? Jacobi.of(point, trial.driver()) : null;
        if (spectrum == null) {
            return SemidefiniteCandidate.open(point);
        }
        spectrum.project(point, trial.algebra());
        trial.driver().step(0);
        return trial.judge(point, () -> spectrum.rootOfNegativePart(cells.lightest()))
                .ifValid(SemidefiniteCandidate.Kind.SOLVED);
    }
}
