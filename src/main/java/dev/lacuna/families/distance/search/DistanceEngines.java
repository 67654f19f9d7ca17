package dev.lacuna.families.distance.search;

import dev.lacuna.families.Context;
import dev.lacuna.families.RandomStarts;
import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.DistanceOptions;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.search.engine.DenseDistanceEngine;
import dev.lacuna.families.distance.search.engine.DistanceEngine;
import dev.lacuna.families.distance.search.engine.SparseDistanceEngine;
import dev.lacuna.families.distance.search.start.BuildUpStart;
import dev.lacuna.families.distance.search.start.PartitionStart;
import dev.lacuna.families.distance.search.start.ShortestPathStart;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Stage;
import dev.lacuna.problem.Start;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets up the engine that the options ask for, at the start that they ask for. */
public final class DistanceEngines {

    /** The dimension of a start made of points, where the problem has none. */
    private static final int FREE_START_DIMENSION = 3;

    /** A build-up grows from one of the best connected points: one in this many. */
    private static final int SEED_RARITY = 5;

    private final DistanceModel model;
    private Network network;
    private final Context context;
    private final DistanceContext scope;
    private final @Nullable Integer dimension;

    /** Without a dimension the engines are dense, and the problem is convex. */
    public DistanceEngines(DistanceModel model, @Nullable Integer dimension, Context context, DistanceContext scope) {
        this.model = model;
        this.context = context;
        this.scope = scope;
        this.dimension = dimension;
        network = model.network;
    }

    /** The first engine of a run: where an earlier run left off, if there is one, and else a fresh one. */
    public DistanceEngine first() {
        scope.begin(Stage.START);
        Matrix earlier = earlierPoints();
        DistanceEngine engine = earlier == null ? fresh(moves().get(0)) : at(earlier);
        double[] state = context.saved(PointsWatch.ITERATE);
        if (state != null && Arrays.equals(context.saved(PointsWatch.LAYOUT), model.layout())) {
            engine.restore(state);
        }
        return engine;
    }

    /** The best iterate of an earlier run of the engine on its own, if it fits this one. */
    public @Nullable Matrix earlierBest() {
        double[] saved = context.saved(PointsWatch.BEST_ITERATE);
        if (saved == null || !Arrays.equals(context.saved(PointsWatch.LAYOUT), model.layout())) {
            return null;
        }
        Matrix points = new Matrix(network.size, saved.length / network.size, saved);
        return dimension == null || dimension == points.columns() ? model.align(points, scope.algebra()) : null;
    }

    private @Nullable Matrix earlierPoints() {
        double[] saved = context.saved(PointsWatch.POINTS);
        Completion warm = context.warmStart();
        Matrix points = warm == null ? null : warm.points();
        if (saved != null && saved.length > 0 && saved.length % network.size == 0) {
            points = new Matrix(network.size, saved.length / network.size, saved);
        }
        if (points == null || points.rows() != network.size) {
            return null;
        }
        return model.fromUser(dimension == null ? points : Points.inDimension(points, dimension));
    }

    /** Makes all further starts under this scale of the robust loss. */
    void rescale(Network rescaled) {
        network = rescaled;
    }

    List<SearchMove> moves() {
        return SearchMove.cycle(scope.options(), network.fitted(), network.heldByUpperBounds(), axes());
    }

    private int axes() {
        return dimension == null ? FREE_START_DIMENSION : dimension;
    }

    /** An engine at a new start. */
    DistanceEngine fresh(SearchMove start) {
        scope.begin(Stage.START);
        if (start == SearchMove.RANDOM) {
            Start drawn = scope.options().start() == Start.AUTO
                    ? Start.RANDOM_SYMMETRIC
                    : scope.options().start();
            return dense(RandomStarts.draw(drawn, network.size, network.size, scope.random(), scope.algebra()));
        }
        if (start == SearchMove.PARTITION) {
            return at(PartitionStart.of(network, axes(), scope));
        }
        if (dimension == null) {
            return dense(pathSquares());
        }
        if (start == SearchMove.LANDMARKS) {
            return at(ShortestPathStart.of(network, dimension, scope));
        }
        int seed = network.byDegree()[scope.random().nextInt(1 + network.size / SEED_RARITY)];
        return at(BuildUpStart.of(network, model.anchors, dimension, seed, scope));
    }

    DistanceEngine at(Matrix points) {
        return dimension == null || DistanceOptions.needDense(scope.options())
                ? dense(DenseDistanceEngine.squaredDistances(points))
                : new SparseDistanceEngine(network, points, scope.algebra());
    }

    private DistanceEngine dense(Matrix start) {
        return new DenseDistanceEngine(network, dimension, start, scope.options(), scope.algebra());
    }

    /** The estimates in the known cells, and in the others the distances of a start from shortest paths. */
    private Matrix pathSquares() {
        Matrix squares =
                DenseDistanceEngine.squaredDistances(ShortestPathStart.of(network, FREE_START_DIMENSION, scope));
        KnownPairs pairs = network.pairs;
        for (int k = 0; k < pairs.count; k++) {
            if (network.pairs.estimate[k] < Double.POSITIVE_INFINITY) {
                squares.set(pairs.from[k], pairs.to[k], network.pairs.estimate[k] * network.pairs.estimate[k]);
                squares.set(pairs.to[k], pairs.from[k], network.pairs.estimate[k] * network.pairs.estimate[k]);
            }
        }
        return squares;
    }
}
