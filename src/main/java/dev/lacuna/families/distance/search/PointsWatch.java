package dev.lacuna.families.distance.search;

import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.network.RelativeError;
import dev.lacuna.families.distance.search.engine.DistanceEngine;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.methods.Watch;
import dev.lacuna.problem.Completion;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The driver's window on a run. It shows an engine's points, or the points that are being polished. */
public final class PointsWatch implements Watch {

    /** The names of the saved state: the best points in the user's terms, an engine's own state, and its layout. */
    static final String POINTS = "points";

    static final String ITERATE = "iterate";
    static final String LAYOUT = "layout";

    /** The best iterate of an engine on its own, in the solver's terms. */
    static final String BEST_ITERATE = "best";

    private final DistanceModel model;
    private final LinearAlgebra algebra;
    private @Nullable DistanceEngine engine;
    private Matrix shown;
    private @Nullable Matrix best;
    private @Nullable Matrix bestIterate;

    public PointsWatch(DistanceModel model, LinearAlgebra algebra) {
        this.model = model;
        this.algebra = algebra;
        shown = Matrix.zeros(model.network.size, 0);
    }

    public void follow(DistanceEngine running) {
        engine = running;
    }

    /** Shows these points, in the anchors' frame, as they change. */
    void show(Matrix points) {
        engine = null;
        shown = points;
    }

    /** Has checkpoints hold these points, or, given none, whichever are being tried. */
    public void keep(@Nullable Matrix points) {
        best = points;
    }

    /** Has checkpoints hold this iterate beside the engine's state. */
    void keepBeside(@Nullable Matrix points) {
        bestIterate = points;
    }

    private Matrix current() {
        return engine == null ? shown : model.align(engine.points(), algebra);
    }

    @Override
    public Completion shadow() {
        return Completion.ofPoints(model.toUser(current()));
    }

    @Override
    public double relativeErrorDb() {
        return engine == null ? RelativeError.of(model.network, shown) : engine.relativeErrorDb();
    }

    @Override
    public Map<String, double[]> state() {
        Map<String, double[]> state = new HashMap<>();
        state.put(POINTS, model.toUser(best == null ? current() : best).data());
        if (engine != null && best == null) {
            state.put(ITERATE, engine.state());
            state.put(LAYOUT, model.layout());
            if (bestIterate != null) {
                state.put(BEST_ITERATE, bestIterate.data().clone());
            }
        }
        return state;
    }
}
