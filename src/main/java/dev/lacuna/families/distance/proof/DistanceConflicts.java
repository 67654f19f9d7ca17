package dev.lacuna.families.distance.proof;

import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.proof.CliqueConflicts.Clique;
import dev.lacuna.families.distance.proof.PathConflicts.Chain;
import dev.lacuna.geometry.PointDistances;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.order.Ranking;
import dev.lacuna.problem.Anchor;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.distance.GivenLengths;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The proofs that a problem has no answer, in the user's terms. A problem that solves at once never pays for them. */
public final class DistanceConflicts {

    /** How many pairs a search for chains may look at: a fixed number, and so many for each known pair. */
    private static final long LEAST_EFFORT = 2_000_000;

    private static final long QUICK_EFFORT_PER_PAIR = 10;
    private static final long FULL_EFFORT_PER_PAIR = 1_000;
    private static final int CLIQUES = 12;
    private static final int LONGEST_CHAIN_SHOWN = 12;

    private final Problem problem;
    private final DistanceModel model;
    private final DistanceContext scope;
    private @Nullable PathConflicts paths;

    public DistanceConflicts(Problem problem, DistanceModel model, DistanceContext scope) {
        this.problem = problem;
        this.model = model;
        this.scope = scope;
    }

    /** A cell that cannot hold even alone: on the diagonal, between two anchors, or with an empty interval. */
    public @Nullable Conflict inOneCell() {
        int[] anchorRow = new int[problem.rows()];
        Arrays.fill(anchorRow, -1);
        List<Anchor> anchors = problem.anchors();
        IntStream.range(0, anchors.size())
                .filter(row -> Vectors.isFinite(anchors.get(row).position()))
                .forEach(row -> anchorRow[anchors.get(row).point()] = row);
        GivenLengths given = new GivenLengths(problem);
        double margin = model.userLength(scope.acceptable());
        Cells cells = problem.cells();
        for (int k = 0; k < cells.size(); k++) {
            int row = cells.row(k);
            int column = cells.column(k);
            if (problem.most(k) < Math.max(0, problem.least(k)) || (row == column && problem.least(k) > 0)) {
                return cell(k, row == column ? "a point is at 0 from itself" : "no distance is");
            }
            if (anchorRow[row] >= 0 && anchorRow[column] >= 0) {
                Matrix ends = Matrix.of(
                        anchors.get(anchorRow[row]).position(),
                        anchors.get(anchorRow[column]).position());
                double length = new PointDistances(ends, false).between(0, 1);
                if (length < given.least(k) - margin || length > given.most(k) + margin) {
                    return cell(k, "their anchors make it " + number(problem.squared() ? length * length : length));
                }
            }
        }
        return null;
    }

    private Conflict cell(int k, String objection) {
        int row = problem.cells().row(k);
        int column = problem.cells().column(k);
        String range = problem.least(k) == problem.most(k)
                ? number(problem.least(k))
                : "at least " + number(problem.least(k)) + " and at most " + number(problem.most(k));
        return conflict(
                "The distance from " + problem.labels().row(row) + " to "
                        + problem.labels().row(column) + " must be " + range + ", but " + objection + ".",
                IntStream.of(row, column).distinct().boxed().toList());
    }

    /**
     * A chain or a clique, sought first where these points violate the bounds most.
     *
     * @param dimension the most that the points may have
     * @param thorough whether to look at a hundred times as many chains
     */
    public @Nullable Conflict near(Matrix points, int dimension, boolean thorough) {
        Network network = model.network;
        double[] violations = violations(network, points);
        int[] suspects = Ranking.descending(violations);
        if (scope.endless() || violations[suspects[0]] == 0) {
            return null;
        }
        if (paths == null) {
            paths = new PathConflicts(network, scope.acceptable());
        }
        long effort = LEAST_EFFORT + (thorough ? FULL_EFFORT_PER_PAIR : QUICK_EFFORT_PER_PAIR) * network.pairs.count;
        Chain chain = paths.find(suspects, effort, scope.driver());
        if (chain != null) {
            return explain(chain);
        }
        CliqueConflicts cliques = new CliqueConflicts(network, scope.acceptable(), scope.algebra());
        for (int i = 0; i < Math.min(CLIQUES, suspects.length); i++) {
            Clique clique = cliques.around(suspects[i], dimension);
            if (clique != null) {
                return explain(clique, dimension);
            }
        }
        return null;
    }

    /** Each point's mean squared violation of its bounds. */
    private static double[] violations(Network network, Matrix points) {
        double[] means = new double[network.size];
        for (int k = 0; k < network.pairs.count; k++) {
            double square = network.pinsBoth(k) ? 0 : Math.pow(network.violation(points, k), 2);
            means[network.pairs.from[k]] += square / network.degree(network.pairs.from[k]);
            means[network.pairs.to[k]] += square / network.degree(network.pairs.to[k]);
        }
        return means;
    }

    private Conflict explain(Chain chain) {
        List<String> names = chain.points().stream()
                .map(point -> problem.labels().row(model.userPoint(point)))
                .toList();
        String last = names.get(names.size() - 1);
        String route = names.size() <= LONGEST_CHAIN_SHOWN
                ? String.join(" – ", names)
                : names.stream().limit(LONGEST_CHAIN_SHOWN - 1).collect(Collectors.joining(" – ", "", " … " + last));
        return conflict(
                "Points " + names.get(0) + " and " + last + " must be at least "
                        + number(model.userLength(chain.least())) + " apart, but the path " + route + " is at most "
                        + number(model.userLength(chain.most())) + " long"
                        + (problem.squared() ? " (in plain distances, the roots of those given)." : "."),
                model.userPoints(chain.points()));
    }

    private Conflict explain(Clique clique, int dimension) {
        List<Integer> rows = model.userPoints(clique.points());
        String fault = clique.dimensions() == CliqueConflicts.NO_DIMENSION
                ? " fit no points in any dimension: their centred matrix of squares has a negative eigenvalue."
                : " need " + clique.dimensions() + " dimensions, and only " + dimension + " may be used.";
        return conflict("The distances among " + problem.labels().rows(rows) + fault, rows);
    }

    private Conflict conflict(String fault, List<Integer> rows) {
        String advice = problem.objective() == Objective.NEAREST
                ? " Correct these entries, or loosen what is fixed or bounded."
                : " Correct these entries, allow for their error with epsilon, or ask for the objective nearest.";
        return new Conflict(fault + advice, rows, List.of(), null);
    }

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return value < 0 ? "0" : "infinity";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(8)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
    }
}
