package dev.lacuna.families.stochastic.search;

import dev.lacuna.families.Context;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.stochastic.model.BestTable;
import dev.lacuna.families.stochastic.model.CellBounds;
import dev.lacuna.families.stochastic.model.ForcedCells;
import dev.lacuna.families.stochastic.model.HeavyCells;
import dev.lacuna.families.stochastic.model.ScalingFactors;
import dev.lacuna.families.stochastic.model.SeedTable;
import dev.lacuna.families.stochastic.model.StochasticModel;
import dev.lacuna.families.stochastic.model.TableUnits;
import dev.lacuna.families.stochastic.polish.ScaledTable;
import dev.lacuna.families.stochastic.proof.Feasibility;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Warning;
import dev.lacuna.problem.stochastic.GivenTable;
import dev.lacuna.problem.stochastic.RowBands;
import dev.lacuna.problem.stochastic.Side;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proportional fitting of a table that has a value in every cell, its bounds aside: RAS while that is quick, and then
 * Newton's method, at first on a sketch if the table is large. Most tables need nothing else. Where the factors will not settle, a maximum flow either proves that
 * the totals cannot be reached, or names the cells that they hold at 0, and the scaling starts again without those.
 */
public final class ProportionalScaling {

    private static final String SCALING = "scaling";
    private static final double FULL_PRECISION = 1e-12;

    /** Where rounding stops the steps short of full precision, this will do. */
    private static final double ENOUGH = 1e-10;

    /** RAS goes on while a sweep leaves no more than this share of the error. */
    private static final double QUICK = 0.25;

    /** Steps on a sketch go on while each leaves no more than this share of the error. */
    private static final double SKETCH_SERVES = 0.5;

    /** Newton's method gives up after so many steps that do not halve the error: before the flow, and after it. */
    private static final int HASTY = 8;

    private static final int PATIENT = 200;

    /** Factors whose logarithms still move this much when the sums are right are drifting towards a forced zero. */
    private static final double DRIFTING = 0.05;

    /** A step may pass the top of the dual until the slope is this share of what it was, the other way. */
    private static final double OVERSHOOT = 0.5;

    /** After a step longer than this the preconditioner is worked out again. */
    private static final double STALE = 0.3;

    private static final int MOST_HALVINGS = 20;

    /** The cells to leave out and the totals to aim at, or else why there are none. */
    private record Reach(
            BitSet zeroed,
            double[] rows,
            double[] columns,
            List<Warning> warnings,
            @Nullable Conflict conflict) {}

    private final GivenTable given;
    private final Problem problem;
    private final Driver driver;
    private final BestTable best;
    private @Nullable ScalingFactors latest;

    /** Shows each table that it sees to {@code best}. */
    public ProportionalScaling(GivenTable given, Context context, BestTable best) {
        this.given = given;
        this.best = best;
        problem = given.problem();
        driver = context.driver();
    }

    /** An outcome that has not converged holds no table. */
    public Outcome solve() {
        Reach reach = new Reach(new BitSet(), totals(Side.ROWS), totals(Side.COLUMNS), List.of(), null);
        ScalingFactors factors = scale(reach, HASTY);
        if (factors == null && driver.proceed() && !given.bounded()) {
            driver.begin(Stage.START);
            reach = byFlow();
            if (reach.conflict() != null) {
                return Outcome.infeasible(reach.conflict());
            }
            factors = driver.proceed() ? scale(reach, PATIENT) : null;
        }
        return factors == null
                ? Outcome.of(false, null)
                : Outcome.of(true, factors.completion(problem)).with(reach.warnings());
    }

    /** The flow's network is large, and gone again before the scaling allocates anything. */
    private Reach byFlow() {
        TableUnits units = TableUnits.of(given);
        Feasibility feasibility = Feasibility.of(CellBounds.of(given), units, driver::interrupted);
        StochasticModel table = feasibility.table();
        double[] rows = totals(Side.ROWS);
        double[] columns = totals(Side.COLUMNS);
        if (!feasibility.balanced()) {
            return new Reach(new BitSet(), rows, columns, List.of(), feasibility.conflict());
        }
        double[] shortfalls = table.shortfalls(feasibility.flow());
        for (int line = 0; line < table.lines(); line++) {
            (table.side(line) == Side.ROWS ? rows : columns)[table.indices()[line]] -= units.toUser(shortfalls[line]);
        }
        return new Reach(
                new ForcedCells(table, feasibility.flow()).onBounds(), rows, columns, feasibility.warnings(), null);
    }

    private @Nullable ScalingFactors scale(Reach reach, int patience) {
        if (!driver.proceed()) {
            return null;
        }
        driver.begin(SCALING);
        double[] ones = new double[problem.columns()];
        Arrays.fill(ones, 1);
        ScaledTable table =
                new ScaledTable(given, new SeedTable(given, reach.zeroed(), reach.rows(), reach.columns()), ones);
        record(table, reach);
        double before = Double.POSITIVE_INFINITY;
        while (table.error() > FULL_PRECISION && table.error() <= QUICK * before && driver.proceed()) {
            before = table.error();
            table = table.sweep();
            record(table, reach);
        }

        double goal = Math.min(FULL_PRECISION, problem.solver().tolerance());
        double stride = 0;
        if (new RowBands(problem.rows(), problem.columns()).large() && table.error() > goal && driver.proceed()) {
            driver.begin(Stage.POLISH);
            HeavyCells heavy = table.heavyCells();
            do {
                before = table.error();
                double[] step = table.sketchedStep(heavy, driver::interrupted);
                stride = Vectors.maxAbs(step);
                table = search(table, step);
                record(table, reach);
            } while (table.error() > goal && table.error() <= SKETCH_SERVES * before && driver.proceed());
        }
        double halved = table.error();
        double[] kept = null;
        int idle = 0;
        while (table.error() > goal && idle < (table.error() <= ENOUGH ? 2 : patience) && driver.proceed()) {
            driver.begin(Stage.POLISH);
            kept = (kept == null || stride > STALE) ? table.keptShares() : kept;
            double[] step = table.newtonStep(kept, goal, driver::interrupted);
            stride = Vectors.maxAbs(step);
            table = search(table, step);
            record(table, reach);
            idle = table.error() <= halved / 2 ? 0 : idle + 1;
            halved = idle == 0 ? table.error() : halved;
        }
        boolean settled = stride < DRIFTING || patience == PATIENT;
        return settled && table.error() <= ENOUGH && problem.solver().accepts(table.error()) ? latest : null;
    }

    /** A step that has to be cut is followed by a sweep, which mends the small columns that the dual hardly feels. */
    private ScaledTable search(ScaledTable from, double[] step) {
        double length = 1;
        for (int halvings = 0; halvings < MOST_HALVINGS && !driver.interrupted(); halvings++, length /= 2) {
            ScaledTable trial = from.along(step, length);
            if (trial.error() <= QUICK * from.error()) {
                return trial;
            } else if (trial.slope(step) >= -OVERSHOOT * from.slope(step) && !Double.isNaN(trial.error())) {
                return trial.sweep();
            }
        }
        return from.sweep();
    }

    private void record(ScaledTable table, Reach reach) {
        ScalingFactors factors =
                new ScalingFactors(table.factors(Side.ROWS), table.factors(Side.COLUMNS), reach.zeroed());
        latest = factors;
        best.offer(table.miss(), () -> factors.completion(problem));
        // Writing out a large table would take longer than the steps between two looks at it.
        if (problem.cells().size() <= Completion.LARGEST_SPELLED_OUT
                || problem.solver().keepEvery() != null) {
            driver.watch(() -> factors.completion(problem));
        }
        driver.step(table.error());
    }

    private double[] totals(Side side) {
        double[] totals = new double[side.count(problem)];
        Arrays.setAll(totals, line -> side.target(problem, line));
        return totals;
    }
}
