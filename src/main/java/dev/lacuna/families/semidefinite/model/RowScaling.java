package dev.lacuna.families.semidefinite.model;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.semidefinite.AllowedCells;
import dev.lacuna.problem.semidefinite.TiedCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The change of coordinates between a problem and its {@link SemidefiniteModel}: X = floor + F · X̃ · Fᵀ, where each row of F has
 * one entry, the row's scale. Twins share a row of the model, and a variance that can only be zero has none.
 */
public final class RowScaling {

    /** Scales every row by its own size, to a unit diagonal. That changes no objective but {@code nearest}. */
    public static final double OWN_SCALES = 1;

    /** Scales every row alike, but for those so small that their squares would underflow. */
    public static final double ONE_SCALE = 1e-30;

    /** A change below this share of a cell's size is rounding noise, and the given value comes back. */
    private static final double NOISE = 1e-13;

    /** Twins whose given values differ by no more than this agree. */
    private static final double AGREEMENT = 1e-12;

    private final Problem problem;
    private final Variances variances;
    private final TwinRows twins;
    private final double[] floor;
    private final double[] scale;
    private final int[] index;
    private final int[] leaders;
    private final double largest;

    /**
     * Chooses the scales.
     *
     * @param resolution rows smaller than this share of the largest are magnified to it, and the others scaled alike
     */
    public RowScaling(Problem problem, Variances variances, TwinRows twins, double resolution, EigenvalueFloor asked) {
        this.problem = problem;
        this.variances = variances;
        this.twins = twins;
        int n = problem.rows();
        double[] size = variances.size();
        largest = Vectors.maxAbs(size);
        floor = new double[n];
        scale = new double[n];
        index = new int[n];
        int[] found = new int[n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            int leader = twins.leader(i);
            double ratio = twins.ratio(i);
            floor[i] = Math.max(
                    0,
                    Math.min(
                            asked.ofRow(size[i]) + asked.margin() * ratio * ratio,
                            variances.most()[i]));
            scale[i] = ratio * Math.min(largest, size[leader] / resolution);
            index[i] = leader == i && variances.most()[i] > floor[i] ? count : -1;
            if (index[i] >= 0) {
                found[count++] = i;
                floor[i] -= asked.slack() * size[i] * size[i];
            }
        }
        for (int i = 0; i < n; i++) {
            int leader = twins.leader(i);
            index[i] = index[leader];
            floor[i] = leader == i ? floor[i] : floor[leader] * twins.ratio(i) * twins.ratio(i);
        }
        leaders = Arrays.copyOf(found, count);
    }

    /** The problem's row behind a row of the model. */
    public int row(int modelRow) {
        return leaders[modelRow];
    }

    /** The model's row for a row of the problem, or −1 if it has none. */
    public int modelRow(int row) {
        return index[row];
    }

    /** What a row of the problem is its model row times. For a twin it may be negative. */
    public double factor(int row) {
        return scale[row];
    }

    public double scale(int modelRow) {
        return scale[leaders[modelRow]];
    }

    /** Whether some rows are merged or left out, so that every completion is singular. */
    public boolean isReduced() {
        return leaders.length < index.length;
    }

    public boolean hasTwins() {
        return IntStream.range(0, index.length).anyMatch(i -> twins.leader(i) != i);
    }

    /** The problem in these coordinates, or null where what is given of twins disagrees. */
    public @Nullable SemidefiniteModel model(Objective objective) {
        SemidefiniteModel model = blank(objective);
        Cells cells = problem.cells();
        for (int k = 0; k < cells.size(); k++) {
            if (index[cells.row(k)] >= 0 && index[cells.column(k)] >= 0 && !enter(k, model)) {
                return null;
            }
        }
        variances.allowed().ties().forEach(tie -> enter(tie, model));
        model.lower().mirrorUpper();
        model.upper().mirrorUpper();
        model.target().mirrorUpper();
        model.weight().mirrorUpper();
        return model;
    }

    private SemidefiniteModel blank(Objective objective) {
        int n = leaders.length;
        SemidefiniteModel blank = new SemidefiniteModel(
                objective,
                Matrix.zeros(n, n),
                Matrix.zeros(n, n),
                Matrix.zeros(n, n),
                objective == Objective.NEAREST ? Matrix.zeros(n, n) : SemidefiniteModel.NO_WEIGHTS,
                new double[n],
                new double[n],
                new ArrayList<>());
        Arrays.fill(blank.lower().data(), Double.NEGATIVE_INFINITY);
        Arrays.fill(blank.upper().data(), Double.POSITIVE_INFINITY);
        for (int a = 0; a < n; a++) {
            int i = leaders[a];
            double relativeSize = variances.size()[i] / scale[i];
            blank.unit()[a] = relativeSize * relativeSize;
            blank.floor()[a] = Math.max(0, floor[i]) / scale[i] / scale[i];
            blank.lower().set(a, a, inward(i, i, variances.least()[i]));
            blank.upper().set(a, a, inward(i, i, variances.most()[i]));
            blank.target().set(a, a, blank.clip(a, a, blank.unit()[a]));
        }
        return blank;
    }

    /** Adds a given cell to the upper triangle, and tells whether it agrees with what its twins put there. */
    private boolean enter(int k, SemidefiniteModel model) {
        Cells cells = problem.cells();
        int i = cells.row(k);
        int j = cells.column(k);
        int a = Math.min(index[i], index[j]);
        int b = Math.max(index[i], index[j]);
        double from = inward(i, j, problem.least(k));
        double to = inward(i, j, problem.most(k));
        double least = Math.max(model.lower().get(a, b), Math.min(from, to));
        double most = Math.min(model.upper().get(a, b), Math.max(from, to));
        model.lower().set(a, b, Math.min(least, most));
        model.upper().set(a, b, most);
        if (cells.hasValue(k)) {
            double share = 1;
            if (model.objective() == Objective.NEAREST) {
                double ratio = isReduced() ? twins.ratio(i) * twins.ratio(j) : 1;
                double weight = cells.weight(k) * ratio * ratio;
                double total = model.weight().get(a, b) + weight;
                model.weight().set(a, b, total);
                share = total > 0 ? weight / total : 1;
            }
            model.target().set(a, b, (1 - share) * model.target().get(a, b) + share * inward(i, j, cells.value(k)));
        }
        return least <= most + AGREEMENT * Math.sqrt(model.unit()[a] * model.unit()[b]);
    }

    /** Adds a tie, and gives its cells the bounds that it implies. Twins are not merged where there are ties. */
    private void enter(TiedCells given, SemidefiniteModel model) {
        TiedCells tie = pinnedByEmptyRows(given).scaled(floor, Dense.tabulate(scale.length, i -> 1 / scale[i]));
        TiedCells kept = tie.renumbered(k -> isKept(tie, k), index).normalised();
        for (int k = 0; k < kept.size(); k++) {
            double one = kept.value(k, kept.least());
            double other = kept.value(k, kept.most());
            model.lower().set(kept.rows()[k], kept.columns()[k], Math.min(one, other));
            model.upper().set(kept.rows()[k], kept.columns()[k], Math.max(one, other));
        }
        TiedCells moving = kept.renumbered(
                k -> !model.isFixed(kept.rows()[k], kept.columns()[k]),
                IntStream.range(0, leaders.length).toArray());
        if (moving.size() > 1) {
            model.ties().add(moving);
        }
    }

    private boolean isKept(TiedCells tie, int k) {
        return index[tie.rows()[k]] >= 0 && index[tie.columns()[k]] >= 0;
    }

    /** A row that is left out holds only its floor, which decides the cells that are tied to its own. */
    private TiedCells pinnedByEmptyRows(TiedCells tie) {
        for (int k = 0; k < tie.size(); k++) {
            if (!isKept(tie, k) && tie.slope()[k] != 0) {
                double y = tie.clip(((tie.rows()[k] == tie.columns()[k] ? floor[tie.rows()[k]] : 0) - tie.offset()[k])
                        / tie.slope()[k]);
                return tie.between(y, y);
            }
        }
        return tie;
    }

    private double inward(int i, int j, double value) {
        return (value - sharedFloor(i, j)) / scale[i] / scale[j];
    }

    /** The floor's part of a cell: on the diagonal, and between twins, which have to stay multiples of one another. */
    private double sharedFloor(int i, int j) {
        if (i == j) {
            return floor[i];
        }
        return index[i] == index[j] && twins.leader(i) == twins.leader(j)
                ? floor[twins.leader(i)] * twins.ratio(i) * twins.ratio(j)
                : 0;
    }

    /** A matrix in the user's units, as a point of the model. */
    public Matrix embed(Matrix matrix) {
        Matrix point = Matrix.zeros(leaders.length, leaders.length);
        for (int a = 0; a < leaders.length; a++) {
            for (int b = 0; b < leaders.length; b++) {
                point.set(a, b, inward(leaders[a], leaders[b], matrix.get(leaders[a], leaders[b])));
            }
        }
        return point;
    }

    /** A point in the user's units: exactly symmetric, and with every given cell exactly within its interval. */
    public Matrix restore(Matrix point) {
        int n = index.length;
        Matrix matrix = Matrix.zeros(n, n);
        for (int i = 0; i < n; i++) {
            restoreRow(point, i, matrix);
        }
        List<TiedCells> ties = variances.allowed().ties();
        double[] along = Dense.tabulate(ties.size(), t -> along(pinnedByEmptyRows(ties.get(t)), matrix));
        keepGivenCells(matrix);
        for (int i = 0; i < n; i++) {
            matrix.set(
                    i,
                    i,
                    Math.min(
                            Math.max(matrix.get(i, i), variances.least()[i]),
                            variances.most()[i]));
        }
        for (int t = 0; t < ties.size(); t++) {
            keepTied(ties.get(t), along[t], matrix);
        }
        matrix.mirrorUpper();
        return matrix;
    }

    private void restoreRow(Matrix point, int i, Matrix matrix) {
        int a = index[i];
        for (int j = i; j < index.length; j++) {
            int b = index[j];
            double scaled =
                    a < 0 || b < 0 ? 0 : a == b ? point.get(a, a) : 0.5 * point.get(a, b) + 0.5 * point.get(b, a);
            matrix.set(i, j, scaled * scale[i] * scale[j] + sharedFloor(i, j));
        }
    }

    /** The tie's number, from the cell that has the most digits of it. One that is all but a given value becomes that. */
    private double along(TiedCells tie, Matrix matrix) {
        double[] inverse = Dense.tabulate(scale.length, i -> 1 / variances.size()[i]);
        int k = tie.scaled(floor, inverse).steepest();
        int i = tie.rows()[k];
        int j = tie.columns()[k];
        double y = tie.slope()[k] == 0 ? 0 : (matrix.get(i, j) - tie.offset()[k]) / tie.slope()[k];
        for (int other = 0; other < tie.size(); other++) {
            int cell = problem.cells().find(tie.rows()[other], tie.columns()[other]);
            double given =
                    cell < 0 ? Double.NaN : (problem.cells().value(cell) - tie.offset()[other]) / tie.slope()[other];
            if (Math.abs((y - given) * tie.slope()[k]) * inverse[i] * inverse[j] <= NOISE) {
                return tie.clip(given);
            }
        }
        return tie.clip(y);
    }

    private void keepTied(TiedCells tie, double y, Matrix matrix) {
        AllowedCells allowed = variances.allowed();
        for (int k = 0; k < tie.size(); k++) {
            int i = tie.rows()[k];
            int j = tie.columns()[k];
            matrix.set(i, j, Math.min(Math.max(tie.value(k, y), allowed.ownLeast(i, j)), allowed.ownMost(i, j)));
        }
    }

    /** The F of a multiplier FᵀF, in the user's units and for the user's objective. */
    public Matrix restoreMultiplier(Matrix factor) {
        double unit = problem.objective() == Objective.NEAREST ? largest : 1;
        if (!isReduced() && unit == 1 && Arrays.stream(scale).allMatch(size -> size == 1)) {
            return factor;
        }
        Matrix restored = Matrix.zeros(factor.rows(), index.length);
        for (int k = 0; k < factor.rows(); k++) {
            for (int a = 0; a < leaders.length; a++) {
                restored.set(k, leaders[a], factor.get(k, a) * unit * (unit / scale(a)));
            }
        }
        return restored;
    }

    private void keepGivenCells(Matrix matrix) {
        Cells cells = problem.cells();
        double[] deviation = Dense.tabulate(index.length, i -> Math.sqrt(Math.max(0, matrix.get(i, i))));
        for (int k = 0; k < cells.size(); k++) {
            int i = cells.row(k);
            int j = cells.column(k);
            double given = cells.value(k);
            double found = matrix.get(i, j);
            double wanted = Math.abs(found - given) <= NOISE * deviation[i] * deviation[j] ? given : found;
            double kept = Math.min(Math.max(wanted, problem.least(k)), problem.most(k));
            // A zero keeps the sign that it was given.
            matrix.set(i, j, kept == given ? given : kept);
        }
    }
}
