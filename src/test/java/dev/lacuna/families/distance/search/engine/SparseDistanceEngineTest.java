package dev.lacuna.families.distance.search.engine;

import static dev.lacuna.families.distance.Clouds.ALGEBRA;
import static dev.lacuna.families.distance.Clouds.cloud;
import static dev.lacuna.families.distance.Clouds.empty;
import static dev.lacuna.families.distance.Clouds.exact;
import static dev.lacuna.families.distance.Clouds.noise;
import static dev.lacuna.families.distance.Clouds.scope;
import static dev.lacuna.families.distance.Clouds.within;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RelativeError;
import dev.lacuna.families.distance.search.start.ShortestPathStart;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.methods.DouglasRachford;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.ProblemBuilder;
import dev.lacuna.sets.EuclideanDistances;
import dev.lacuna.sets.Projection;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SparseDistanceEngineTest {

    private static final int SIZE = 14;

    @ParameterizedTest
    @EnumSource(names = {"FEASIBLE", "NEAREST"})
    void takesTheDenseStepWhenItsEigenvectorsAreExact(Objective objective) {
        Network network = new DistanceModel(within(cloud(SIZE, 3, 1), 0.8, noise(0.05, 1))
                        .rank(3)
                        .epsilon(0.02)
                        .objective(objective)
                        .build())
                .network;
        Matrix start = cloud(SIZE, 3, 2);
        DistanceEngine sparse = new SparseDistanceEngine(network, start, ALGEBRA, 1, SIZE);
        EuclideanDistances euclidean = new EuclideanDistances(SIZE, 3, ALGEBRA);
        DouglasRachford dense = new DouglasRachford(
                knownCells(network),
                euclidean,
                1,
                DenseDistanceEngine.squaredDistances(start).data());

        for (int step = 0; step < 15; step++) {
            sparse.step();
            dense.step();
            assertThat(DenseDistanceEngine.squaredDistances(sparse.points()).data())
                    .containsExactly(
                            DenseDistanceEngine.squaredDistances(euclidean.points(dense.counterpart()))
                                    .data(),
                            offset(1e-8));
        }
    }

    @Test
    void aChainThatOvershootsGoesBackAndConverges() {
        ProblemBuilder chain = empty(300).rank(3);
        for (int point = 1; point < 300; point++) {
            chain.value(point - 1, point, 1.5);
            if (point > 1) {
                chain.value(point - 2, point, 2.5);
            }
        }
        Network network = new DistanceModel(chain.build()).network;
        DistanceEngine engine = new SparseDistanceEngine(network, ShortestPathStart.of(network, 3, scope()), ALGEBRA);

        for (int step = 0; step < 1000; step++) {
            engine.step();
        }

        assertThat(network.maxViolation(engine.points())).isLessThan(0.5);
    }

    /** The first set with its unknown cells left free. */
    private static Projection knownCells(Network network) {
        KnownPairs pairs = network.pairs;
        Projection known = new KnownSquares(network, 3, SparseDistanceEngine.PROXIMAL_STEP);
        return (x, out) -> {
            double[] cells = new double[pairs.count];
            double[] images = new double[pairs.count];
            Arrays.setAll(cells, k -> x[pairs.from[k] * SIZE + pairs.to[k]]);
            known.project(cells, images);
            Arrays.setAll(out, cell -> cell / SIZE == cell % SIZE ? 0 : x[cell]);
            for (int k = 0; k < pairs.count; k++) {
                out[pairs.from[k] * SIZE + pairs.to[k]] = images[k];
                out[pairs.to[k] * SIZE + pairs.from[k]] = images[k];
            }
        };
    }

    @Test
    void itsRelativeErrorBoundsThePapersClosely() {
        Matrix truth = cloud(60, 2, 3);
        DistanceModel instance = new DistanceModel(exact(truth, 0.3).build());
        Matrix points = instance.fromUser(truth);
        Points.jitter(points, 0.01, new SplittableRandom(1));
        DistanceEngine dense = new DenseDistanceEngine(
                instance.network, 2, DenseDistanceEngine.squaredDistances(points), scope().options(), ALGEBRA);
        dense.step();

        assertThat(RelativeError.of(instance.network, points) - dense.relativeErrorDb())
                .isBetween(0.0, 1.0);
    }
}
