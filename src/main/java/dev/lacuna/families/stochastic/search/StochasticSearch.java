package dev.lacuna.families.stochastic.search;

import dev.lacuna.families.Context;
import dev.lacuna.families.stochastic.model.GivenValues;
import dev.lacuna.families.stochastic.model.OpenCells;
import dev.lacuna.families.stochastic.model.StochasticModel;
import dev.lacuna.families.stochastic.model.StochasticOptions;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.methods.Anderson;
import dev.lacuna.methods.Splitting;
import dev.lacuna.methods.Splittings;
import dev.lacuna.methods.Watch;
import dev.lacuna.numerics.Residuals;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.sets.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The chosen method at work on a formulation's sets, and the driver's window on it. */
public final class StochasticSearch implements Watch {

    public static final int ANDERSON_MEMORY = 5;

    /** What dividing a bound by its unit and multiplying it again may change it by. */
    private static final double ROUNDING = 4e-16;

    private final OpenCells open;
    private final StochasticSets sets;
    private final Splitting splitting;
    private final String stateName;

    /** For the relative error alone, since a projection remembers its last call. */
    private List<Projection> projections = List.of();

    private double[] image = {};

    StochasticSearch(
            Problem problem, Context context, OpenCells open, StochasticSets sets, @Nullable GivenValues goal) {
        this.open = open;
        this.sets = sets;
        SolverOptions options = problem.solver();
        double[] units = sets.units();
        double[] start = sets.coordinates(StochasticStarts.choose(problem, context, open, goal));
        boolean dykstra = options.method() == Method.DYKSTRA;
        List<Projection> maps = goal == null || dykstra ? sets.projections() : sets.towards(goal);
        Splitting plain = Splittings.of(options.method(), maps, options.relaxationOr(1), start);

        // A state means something only in these units, and Dykstra's holds the point that it is nearest to.
        int meaning = 31 * Arrays.hashCode(units) + (goal == null ? 0 : Arrays.hashCode(goal.values()));
        stateName = options.method().id() + " " + Integer.toHexString(meaning);
        double[] saved = context.saved(stateName);
        if (saved != null && saved.length == plain.state().length) {
            System.arraycopy(saved, 0, plain.state(), 0, saved.length);
        }
        splitting = StochasticOptions.accelerates(options) ? new Anderson(plain, ANDERSON_MEMORY) : plain;
    }

    double step() {
        return splitting.step();
    }

    /** The shadow in the table's units, within the bounds. A coordinate on a bound gives that bound exactly. */
    double[] values() {
        StochasticModel table = open.table();
        double[] units = sets.units();
        double[] shadow = splitting.shadow();
        double[] values = new double[shadow.length];
        for (int cell = 0; cell < values.length; cell++) {
            double value = shadow[cell] * units[cell];
            double lower = table.lower()[cell];
            double upper = table.upper()[cell];
            double rounding = ROUNDING * Math.abs(value);
            values[cell] = value - rounding <= lower ? lower : value + rounding >= upper ? upper : value;
        }
        return values;
    }

    @Override
    public Completion shadow() {
        return open.completion(values());
    }

    /** In the product space B is the product of all the sets, and the shadow has a copy for each. */
    @Override
    public double relativeErrorDb() {
        projections = projections.isEmpty() ? sets.projections() : projections;
        double[] shadow = splitting.shadow();
        image = image.length == 0 ? new double[shadow.length] : image;
        double gap = 0;
        // Of two sets, the shadow lies in the first.
        for (Projection projection : projections.subList(projections.size() == 2 ? 1 : 0, projections.size())) {
            projection.project(shadow, image);
            gap = Math.hypot(gap, Vectors.distance(shadow, image));
        }
        int copies = projections.size() > 2 ? projections.size() : 1;
        return Residuals.decibels(gap, Math.sqrt(copies) * Vectors.norm(shadow));
    }

    @Override
    public Map<String, double[]> state() {
        return Map.of(stateName, splitting.state().clone());
    }
}
