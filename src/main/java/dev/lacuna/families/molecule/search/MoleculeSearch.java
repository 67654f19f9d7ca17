package dev.lacuna.families.molecule.search;

import dev.lacuna.families.Context;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.molecule.model.MoleculeCandidate;
import dev.lacuna.families.molecule.model.MoleculeModel;
import dev.lacuna.families.molecule.search.Folding.Setting;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Parallel;
import dev.lacuna.methods.Driver;
import dev.lacuna.methods.Watch;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.molecule.MoleculeFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Folds models until the ensemble is full of good ones. The first is folded alone and in view, and the others in
 * batches, stage by stage, across the idle cores. Attempt k has random stream k, and batches depend only on the models
 * so far, so a seed gives one ensemble on any machine, however often it is resumed.
 */
public final class MoleculeSearch implements Watch {

    public static final int BATCH = 10;

    private static final String STATE = "models";

    /** Even one model is the best of so many, since a model is known to be stuck only beside a better one. */
    private static final int LEAST_ATTEMPTS = 4;

    /** Attempts to better poor models: so many for each model, and so many more. */
    private static final int RETRIES_PER_MODEL = 2;

    private static final int SPARE_RETRIES = 8;

    private final Context context;
    private final Driver driver;
    private final MoleculeModel model;
    private final Setting setting;
    private final boolean splits;
    private final int wanted;
    private final ModelPool pool;
    private @Nullable Folding inView;
    private double @Nullable [] warmStart;

    public MoleculeSearch(Problem problem, MoleculeModel model, Context context) {
        this.context = context;
        this.model = model;
        driver = context.driver();
        setting = Setting.of(model, problem.solver());
        splits = !problem.is(MoleculeFields.DESCENT_ONLY);
        wanted = problem.get(MoleculeFields.MODELS, MoleculeFields.DEFAULT_MODELS);
        pool = new ModelPool(wanted, model.fingerprint());
        double[] saved = context.saved(STATE);
        Matrix earlier =
                context.warmStart() == null ? null : context.warmStart().points();
        if ((saved == null || !pool.restore(saved, model.tree.size()))
                && earlier != null
                && earlier.data().length == 3 * model.molecule.size()) {
            warmStart = earlier.data();
        }
    }

    public Outcome run() {
        driver.watch(this);
        while (due() > 0 && driver.proceed()) {
            // Near the limit of steps, one at a time under the run's own driver, which stops at it exactly.
            long affordable = driver.remainingIterations() / Folding.MOST_STEPS;
            foldBatch(pool.attempts() == 0 ? 1 : (int) Math.max(1, Math.min(Math.min(BATCH, due()), affordable)));
        }
        if (pool.models().isEmpty()) {
            return Outcome.of(false, inView == null ? null : shadow());
        }
        Completion ensemble = new CentralModel(model, context).ensemble(pool.models());
        return Outcome.of(due() == 0 && driver.stop() == null, ensemble);
    }

    /** How many more attempts are called for now. */
    private int due() {
        int missing = Math.max(wanted - pool.models().size(), LEAST_ATTEMPTS - pool.attempts());
        int left = (1 + RETRIES_PER_MODEL) * wanted + SPARE_RETRIES - pool.attempts();
        return missing > 0 ? missing : Math.max(0, Math.min(pool.poor().size(), left));
    }

    /** Once the ensemble is full, two attempts in three shake a poor model, and the third starts afresh. */
    private void foldBatch(int count) {
        List<MoleculeCandidate> poor =
                pool.models().size() < wanted || pool.attempts() < LEAST_ATTEMPTS ? List.of() : pool.poor();
        List<Folding> batch = new ArrayList<>();
        @Nullable MoleculeCandidate[] parents = new MoleculeCandidate[count];
        for (int k = 0; k < count; k++) {
            int attempt = pool.attempts() + k;
            batch.add(new Folding(setting, context.random(attempt)));
            parents[k] = k < poor.size() && attempt % 3 != 0 ? poor.get(k) : null;
        }
        stage(Stage.START, count, (own, k) -> start(batch.get(k), parents[k], own));
        inView = batch.get(0);
        if (splits) {
            stage(
                    setting.options().method().id(),
                    count,
                    (own, k) -> batch.get(k).divideAndConcur(own));
        }
        MoleculeCandidate[] folded = new MoleculeCandidate[count];
        stage(Stage.POLISH, count, (own, k) -> folded[k] = batch.get(k).polish(own));
        if (driver.proceed()) {
            for (int k = 0; k < count; k++) {
                pool.add(folded[k], parents[k]);
            }
            driver.advance(0, bestResidual());
        }
    }

    private void start(Folding folding, @Nullable MoleculeCandidate parent, Driver own) {
        if (parent != null) {
            folding.startNear(model.positions(parent.coordinates()));
        } else if (warmStart != null && pool.attempts() == 0) {
            folding.startNear(warmStart);
        } else {
            folding.startAfresh(context.algebra(), own);
        }
    }

    /** Runs one stage of each attempt. */
    private void stage(String name, int count, ObjIntConsumer<Driver> work) {
        if (!driver.proceed() && !name.equals(Stage.START)) {
            return;
        }
        driver.begin(name);
        if (count == 1) {
            work.accept(driver, 0);
            return;
        }
        Driver[] own = new Driver[count];
        Arrays.setAll(own, k -> driver.child(Folding.MOST_STEPS));
        Parallel.forEach(count, k -> {
            own[k].begin(name);
            work.accept(own[k], k);
        });
        long steps = Arrays.stream(own).mapToLong(Driver::iterations).sum();
        driver.advance(steps, bestResidual());
    }

    private double bestResidual() {
        return Math.abs(pool.models().get(0).score())
                / model.molecule.residues().size();
    }

    /** The first model as it forms, and from then on the best so far. */
    @Override
    public Completion shadow() {
        double[] positions = pool.models().isEmpty() && inView != null
                ? inView.shadow()
                : model.positions(pool.models().get(0).coordinates());
        return Completion.ofPoints(Points.centred(new Matrix(model.molecule.size(), 3, positions)));
    }

    @Override
    public Map<String, double[]> state() {
        return Map.of(STATE, pool.state());
    }
}
