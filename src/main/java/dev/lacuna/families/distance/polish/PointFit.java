package dev.lacuna.families.distance.polish;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.network.KnownPairs;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.model.network.RangeErrors;
import dev.lacuna.families.distance.model.network.RangeLoss;
import dev.lacuna.families.distance.polish.springs.NetworkSprings;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.sparse.EnvelopeCholesky;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * The places where one point fits its ranges while its neighbours stay where they are. They are found by mirroring it,
 * and by consensus: a few ranges drawn at random propose a place, and all of them judge it. It serves one thread.
 */
public final class PointFit {

    /** A position within the point's limits, and twice the stress of its springs there. */
    public record Place(double[] position, double cost) {}

    /** With half the ranges wrong, this many draws for each of the 2^d kinds of subset leave one chance in 200 to miss. */
    private static final int DRAWS_PER_KIND = 5;

    private static final int MOST_DRAWS = 160;
    private static final int FEW_PER_AXIS = 4;
    private static final int PROPOSALS_REFINED = 4;
    private static final int MOST_STEPS = 40;
    private static final double SETTLED = 1e-4;
    private static final double FIRST_DAMPING = 1e-3;
    private static final double STUCK = 1e3;

    /** The stiffness, beside the others, that holds a coordinate at its limit. */
    private static final double HELD = 1e12;

    private final Network network;
    private final KnownPairs pairs;
    private final RangeLoss loss;
    private final Matrix points;
    private final int dimension;
    private final SplittableRandom random;
    private final Trilateration trilateration;
    private final EnvelopeCholesky normal;
    private final double[] gap;
    private int[] slots = new int[0];
    private int count;
    private int ties;
    private int point;

    /** Among these points, as they move. */
    public PointFit(Network network, RangeLoss loss, Matrix points, DistanceContext scope) {
        this.network = network;
        this.loss = loss;
        this.points = points;
        pairs = network.pairs;
        dimension = points.columns();
        random = scope.random();
        trilateration = new Trilateration(dimension, scope.algebra(), random);
        normal = new EnvelopeCholesky(new int[dimension]);
        gap = new double[dimension];
    }

    /** Turns to a point, and to those of its neighbours that count. */
    public void select(int chosen, IntPredicate placed) {
        point = chosen;
        if (slots.length < network.degree(point)) {
            slots = new int[2 * network.degree(point)];
        }
        count = 0;
        ties = 0;
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            if (placed.test(network.neighbour[slot])) {
                slots[count++] = slot;
                if (network.ties(slot)) {
                    swap(ties++, count - 1);
                }
            }
        }
    }

    private void swap(int one, int other) {
        int kept = slots[one];
        slots[one] = slots[other];
        slots[other] = kept;
    }

    /** Leaves the vector from a neighbour to a position in {@code gap}, and returns its length. */
    private double length(int slot, double[] position) {
        double square = Double.MIN_NORMAL;
        for (int axis = 0, at = network.neighbour[slot] * dimension; axis < dimension; axis++) {
            gap[axis] = position[axis] - points.data()[at + axis];
            square += gap[axis] * gap[axis];
        }
        return Math.sqrt(square);
    }

    private double beyondBounds(int k, double length) {
        return length - Math.min(Math.max(length, pairs.lower[k]), pairs.upper[k]);
    }

    /** The nearest allowed place. */
    Place at(double[] wanted) {
        double[] position = network.limits.clamp(point, wanted);
        double cost = 0;
        for (int i = 0; i < count; i++) {
            int k = network.pair[slots[i]];
            double length = length(slots[i], position);
            double beyond = beyondBounds(k, length);
            cost += NetworkSprings.WALL_STIFFNESS * beyond * beyond;
            cost += pairs.weight[k] > 0 ? loss.cost(pairs.target[k], length, pairs.weight[k]) : 0;
        }
        return new Place(position, cost);
    }

    /** Adds each neighbour to a plane, weighted by how much a mirroring there would strain its range. */
    void addNeighbours(MirrorPlane plane, double[] position) {
        for (int i = 0; i < ties; i++) {
            int k = network.pair[slots[i]];
            double length = length(slots[i], position);
            double stiffness = pairs.weight[k] > 0 ? loss.stiffness(pairs.target[k], length, pairs.weight[k]) : 1;
            plane.add(points, network.neighbour[slots[i]], stiffness / (length * length + RangeErrors.LEAST_NOISE));
        }
    }

    /**
     * About how far from a position a better place could lie, given the plane of its neighbours. A move of D changes
     * the ranges by at least D² times their scatter across that plane, and a better place by at most twice their errors.
     * It is infinite where ranges are few, or some are only bounded.
     */
    double leeway(MirrorPlane plane, double[] position) {
        double squares = ties > FEW_PER_AXIS * dimension ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < ties && squares < Double.POSITIVE_INFINITY; i++) {
            int k = network.pair[slots[i]];
            double length = length(slots[i], position);
            double error = length - pairs.target[k];
            squares += pairs.weight[k] > 0 && beyondBounds(k, length) == 0
                    ? loss.stiffness(pairs.target[k], length, pairs.weight[k]) * error * error
                    : Double.POSITIVE_INFINITY;
        }
        return 2 * Math.sqrt(squares / plane.scatterAcross());
    }

    /** The two places that all the ranges together suggest. */
    List<Place> trilaterated() {
        return ties == 0 ? List.of() : propose(ties);
    }

    /** Those places, refined until they come this near to where the point is, as most do. */
    List<Place> trilateratedElsewhere(double near) {
        double[] home = points.row(point);
        return distinct(trilaterated(), near).stream()
                .map(start -> refine(start, place -> Vectors.distance(place.position, home) < near))
                .toList();
    }

    private List<Place> propose(int first) {
        trilateration.clear();
        for (int i = 0; i < first; i++) {
            trilateration.add(points, network.neighbour[slots[i]], pairs.estimate[network.pair[slots[i]]]);
        }
        Trilateration.Candidate[] two = trilateration.candidates(0);
        return List.of(at(two[0].position()), at(two[1].position()));
    }

    /** The best few places that lie at least this far apart, refined, the best first. */
    public List<Place> consensus(double apart) {
        List<Place> proposals = new ArrayList<>(trilaterated());
        double subsets = ties > dimension ? Math.pow(ties, dimension) : 0;
        for (int draw = 0;
                draw < Math.min(Math.min(MOST_DRAWS, subsets), DRAWS_PER_KIND * Math.pow(2, dimension));
                draw++) {
            for (int i = 0; i < dimension; i++) {
                swap(i, i + random.nextInt(ties - i));
            }
            proposals.addAll(propose(dimension));
        }
        return distinct(distinct(proposals, apart).stream().map(this::refine).toList(), apart);
    }

    private static List<Place> distinct(List<Place> places, double apart) {
        List<Place> kept = new ArrayList<>();
        for (Place place :
                places.stream().sorted(Comparator.comparingDouble(Place::cost)).toList()) {
            if (kept.size() < PROPOSALS_REFINED
                    && kept.stream().allMatch(other -> Vectors.distance(place.position, other.position) > apart)) {
                kept.add(place);
            }
        }
        return kept;
    }

    /** The bottom of the basin that a place is in, by Levenberg–Marquardt with the coordinates at a limit held. */
    Place refine(Place start) {
        return refine(start, place -> false);
    }

    private Place refine(Place start, Predicate<Place> known) {
        Place best = start;
        double damping = FIRST_DAMPING;
        for (int step = 0; step < MOST_STEPS && damping < STUCK && best.cost > 0 && !known.test(best); step++) {
            double[] next = move(best.position, damping);
            Vectors.addScaled(1, best.position, next);
            Place trial = at(next);
            if (trial.cost <= best.cost) {
                boolean settled = trial.cost > (1 - SETTLED) * best.cost;
                best = trial;
                damping /= 4;
                if (settled) {
                    break;
                }
            } else {
                damping *= 10;
            }
        }
        return best;
    }

    private double[] move(double[] position, double damping) {
        normal.clear();
        double[] force = new double[dimension];
        double total = Double.MIN_NORMAL;
        for (int i = 0; i < count; i++) {
            int k = network.pair[slots[i]];
            double length = length(slots[i], position);
            double beyond = beyondBounds(k, length);
            double wall = beyond == 0 ? 0 : NetworkSprings.WALL_STIFFNESS;
            double spring = pairs.weight[k] > 0 ? loss.stiffness(pairs.target[k], length, pairs.weight[k]) : 0;
            double pull = wall * beyond + (spring > 0 ? spring * (length - pairs.target[k]) : 0);
            Vectors.addScaled(-pull / length, gap, force);
            normal.addOuterProduct(0, 0, (wall + spring) / (length * length), gap);
            total += wall + spring;
        }
        for (int axis = 0; axis < dimension; axis++) {
            boolean held =
                    network.limits.clamp(point, axis, position[axis] + Math.copySign(1, force[axis])) == position[axis];
            normal.add(axis, axis, total * (held ? HELD : damping));
        }
        normal.factor();
        normal.solve(force);
        return force;
    }
}
