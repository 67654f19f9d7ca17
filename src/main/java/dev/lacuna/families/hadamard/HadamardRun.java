package dev.lacuna.families.hadamard;

import dev.lacuna.families.Context;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.hadamard.construction.Constructions;
import dev.lacuna.families.hadamard.equivalence.CanonicalForm;
import dev.lacuna.families.hadamard.fitting.SignFitting;
import dev.lacuna.families.hadamard.model.HadamardModel;
import dev.lacuna.families.hadamard.model.KnownSigns;
import dev.lacuna.families.hadamard.model.Resigning;
import dev.lacuna.families.hadamard.search.HadamardSearch;
import dev.lacuna.families.hadamard.search.HadamardTuning;
import dev.lacuna.families.hadamard.search.PhaseSpace;
import dev.lacuna.families.hadamard.search.Restart;
import dev.lacuna.families.hadamard.search.SearchSpace;
import dev.lacuna.families.hadamard.search.SequenceSpace;
import dev.lacuna.families.hadamard.search.SignSpace;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;

/** Carries out the plan of a problem that no proof rules out. */
final class HadamardRun {

    /** The relative error costs a projection, for which a run that must stop does not wait above this order. */
    private static final int LARGEST_QUICK_PROJECTION = 256;

    /** Work is counted in operations of fitting. A step of the search takes as long as this many for each of n³. */
    private static final double STEP_WORK = 0.15;

    private static final double STEP_OVERHEAD = 300;
    private static final double FIRST_TURN_WORK = 2e7;

    /** A search that goes first has this work to itself, within these numbers of steps. */
    private static final double HEAD_START_WORK = 3e7;

    private static final double LEAST_HEAD_START = 200;
    private static final double MOST_HEAD_START = 50_000;

    private final Problem problem;
    private final Context context;
    private final HadamardModel model;
    private final int n;
    private final boolean skew;
    private final boolean complex;

    HadamardRun(Problem problem, Context context) {
        this.problem = problem;
        this.context = context;
        model = HadamardModel.of(problem);
        n = problem.rows();
        skew = problem.constraint() == Constraint.SKEW_HADAMARD;
        complex = problem.constraint() == Constraint.COMPLEX_HADAMARD;
    }

    Outcome solve() {
        Outcome outcome;
        if (model.fits()) {
            outcome = fit();
        } else if (model.formulation() == Formulation.CONSTRUCTION) {
            context.driver().begin(Stage.CONSTRUCTION);
            outcome = Outcome.of(true, resigned(Constructions.build(problem.constraint(), n)));
        } else {
            HadamardSearch search = newSearch();
            outcome = searched(search, search.run(Long.MAX_VALUE));
        }
        return problem.samples() == null ? outcome : outcome.with(samplingWarnings());
    }

    /** Fitting and searching take turns of about equal work, which doubles, so the one that succeeds waits little. */
    private Outcome fit() {
        HadamardSearch search = model.searched() == 0 ? null : newSearch();
        double stepWork = STEP_WORK * n * n * n + STEP_OVERHEAD;
        long headStart = (long) Math.max(LEAST_HEAD_START, Math.min(MOST_HEAD_START, HEAD_START_WORK / stepWork));
        if (search != null && model.searchesFirst(problem) && search.run(headStart)) {
            return searched(search, true);
        }
        Matrix known = new Matrix(n, n, KnownSigns.implied(problem));
        Matrix preferred = Constructions.real(n, skew);
        SignFitting fitting = new SignFitting(known, skew, preferred, context);
        for (double work = FIRST_TURN_WORK; context.driver().proceed(); work *= 2) {
            Matrix fitted = fitting.run((long) work);
            if (fitted != null) {
                context.driver().begin(Stage.CONSTRUCTION);
                return Outcome.of(true, ofKind(fitted));
            } else if (search != null && search.run((long) Math.ceil(work / stepWork))) {
                return searched(search, true);
            }
        }
        if (search != null && search.hasIterate()) {
            return searched(search, false);
        }
        Arrays.setAll(known.data(), at -> known.data()[at] == 0 ? preferred.data()[at] : known.data()[at]);
        return Outcome.of(false, ofKind(known));
    }

    /** A real Hadamard matrix is a complex one too. */
    private Completion ofKind(Matrix real) {
        return new Completion(real, complex ? Matrix.zeros(n, n) : null, null, null);
    }

    private HadamardSearch newSearch() {
        return new HadamardSearch(
                problem, context, model.searched(), spaces(), HadamardTuning.pace(problem, model), this::answer);
    }

    private Outcome searched(HadamardSearch search, boolean found) {
        if (model.searched() < n) {
            context.driver().begin(Stage.CONSTRUCTION);
        }
        Restart best = search.leader();
        Outcome outcome = Outcome.of(found, answer(best.best()));
        boolean exact = found && !complex;
        boolean hurried = n > LARGEST_QUICK_PROJECTION && context.driver().interrupted();
        return exact || hurried ? outcome : outcome.with(Measure.RELATIVE_ERROR_DB, best.bestErrorDb());
    }

    private LongFunction<SearchSpace> spaces() {
        if (model.formulation() == Formulation.GOETHALS_SEIDEL) {
            int length = model.searched() / 4;
            List<Integer> multipliers = problem.solver().paper() ? List.of(1) : HadamardTuning.multipliers(length);
            return restart -> new SequenceSpace(length, inTurn(multipliers, restart), skew);
        }
        double[] known = model.unconstrained() ? KnownSigns.ofKind(problem) : KnownSigns.implied(problem);
        if (complex) {
            return restart -> new PhaseSpace(problem, model.formulation(), known, context.algebra());
        }
        List<Integer> cycles = HadamardTuning.cycleLengths(problem, model);
        return restart ->
                new SignSpace(problem, model.formulation(), known, inTurn(cycles, restart), context.algebra());
    }

    /** Each seed begins elsewhere in the list, so that samples spread over all of it. */
    private int inTurn(List<Integer> choices, long restart) {
        return choices.get(Math.floorMod(context.seed() + restart, choices.size()));
    }

    /** The problem's matrix that a matrix of the search leads to. */
    private Completion answer(Completion found) {
        if (model.searched() == n) {
            return resigned(found);
        }
        return resigned(Completion.ofMatrix(Constructions.enlarge(Objects.requireNonNull(found.matrix()), n, skew)));
    }

    private Completion resigned(Completion matrix) {
        Resigning resigning = model.resigning();
        return resigning == null ? matrix : resigning.apply(matrix);
    }

    private List<Warning> samplingWarnings() {
        List<Warning> warnings = new ArrayList<>();
        if (model.formulation() == Formulation.CONSTRUCTION && !model.fits()) {
            warnings.add(new Warning(
                    "identical-samples",
                    "A construction gives the same matrix for every seed. Name another solver.formulation to search."));
        }
        if (!complex && n > CanonicalForm.LARGEST_ORDER) {
            warnings.add(new Warning(
                    "classes-not-counted",
                    "Equivalence classes are counted up to order " + CanonicalForm.LARGEST_ORDER + "."));
        }
        return warnings;
    }
}
