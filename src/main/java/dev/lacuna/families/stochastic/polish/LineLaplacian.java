package dev.lacuna.families.stochastic.polish;

import dev.lacuna.families.stochastic.model.StochasticModel;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Dense;
import dev.lacuna.numerics.graphs.FlowNetwork;
import dev.lacuna.numerics.graphs.Potentials;
import dev.lacuna.problem.stochastic.Side;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds potentials p of the lines such that, if each cell moves by its rate times p_row − p_column, each line's sum
 * changes by what is asked. The ground's potential is 0, and a damping ties each line to the ground.
 *
 * <p>The system is a graph Laplacian. The lines of one side do not meet each other, so the larger side is eliminated at
 * once, and the rest line by line. Every pivot is added up from its links, as Grassmann, Taksar and Heyman do, and each
 * potential is placed beside that of its strongest link. Nothing cancels, so rates may span thirty magnitudes. In a
 * part with no tie to the ground, the largest kept line takes up whatever the changes fail to balance.
 */
final class LineLaplacian {

    private final StochasticModel table;
    private final FlowNetwork network;
    private final LinearAlgebra algebra;
    private final int firstGone;

    /** The kept lines, smallest first, and each line's place among them. */
    private final int[] kept;

    private final int[] place;

    /** For each eliminated line, its rates towards the kept ones over the root of its pivot. */
    private final Matrix links;

    private final Matrix reduced;

    /** Right of the diagonal, each kept line's links at its elimination. */
    private final double[][] factor;

    private final double[] ties;
    private final double[] pivots;

    LineLaplacian(StochasticModel table, LinearAlgebra algebra) {
        this.table = table;
        this.algebra = algebra;
        network = table.network();
        Side side = table.count(Side.ROWS) < table.count(Side.COLUMNS) ? Side.ROWS : Side.COLUMNS;
        firstGone = table.first(side.other());
        kept = IntStream.range(table.first(side), table.first(side) + table.count(side))
                .boxed()
                .sorted(Comparator.comparingDouble(line -> table.sizes()[line]))
                .mapToInt(line -> line)
                .toArray();
        place = new int[network.nodes()];
        Arrays.fill(place, -1);
        for (int k = 0; k < kept.length; k++) {
            place[kept[k]] = k;
        }
        links = Matrix.zeros(table.count(side.other()), kept.length);
        reduced = Matrix.zeros(kept.length, kept.length);
        factor = new double[kept.length][kept.length];
        ties = new double[network.nodes()];
        pivots = new double[network.nodes()];
    }

    /** Takes up each cell's rate and the lines' damping, all 0 or more. */
    void factorise(double[] rates, double damping) {
        link(rates, damping);
        if (kept.length > 0) {
            algebra.addOuterProducts(1, links.data(), links.rows(), 0, reduced);
        }
        for (int k = 0; k < kept.length; k++) {
            double[] row = factor[k];
            System.arraycopy(reduced.data(), k * kept.length, row, 0, kept.length);
            int earlier = 0;
            for (; earlier + 1 < k; earlier += 2) {
                addRows(row, k + 1, inherit(earlier, k), factor[earlier], inherit(earlier + 1, k), factor[earlier + 1]);
            }
            if (earlier < k) {
                addRows(row, k + 1, inherit(earlier, k), factor[earlier], 0, factor[earlier]);
            }
            pivots[kept[k]] = ties[kept[k]];
            for (int j = k + 1; j < kept.length; j++) {
                pivots[kept[k]] += row[j];
            }
        }
    }

    /** The potentials for these changes of the lines' sums. */
    Potentials solve(double[] changes) {
        double[] supply = new double[changes.length];
        Arrays.setAll(supply, line -> table.side(line) == Side.ROWS ? changes[line] : -changes[line]);
        double[] rest = Dense.pick(supply, kept);
        for (int gone = 0; gone < links.rows(); gone++) {
            Vectors.addScaled(
                    over(supply[firstGone + gone], Math.sqrt(pivots[firstGone + gone])), links.row(gone), rest);
        }
        for (int k = 0; k < kept.length; k++) {
            addRows(rest, k + 1, over(rest[k], pivots[kept[k]]), factor[k], 0, factor[k]);
        }
        Potentials potentials = new Potentials(network.nodes());
        for (int k = kept.length - 1; k >= 0; k--) {
            settle(potentials, kept[k], rest[k], factor[k], k + 1, 1);
        }
        for (int gone = 0; gone < links.rows(); gone++) {
            int line = firstGone + gone;
            settle(potentials, line, supply[line], links.row(gone), 0, Math.sqrt(pivots[line]));
        }
        return potentials;
    }

    private void link(double[] rates, double damping) {
        double[] totals = table.sums(rates);
        Arrays.fill(ties, damping);
        Arrays.setAll(pivots, line -> totals[line] + damping);
        double[] roots = Arrays.stream(pivots).map(Math::sqrt).toArray();
        Arrays.fill(links.data(), 0);
        for (int cell = 0; cell < rates.length; cell++) {
            int row = network.tail(cell);
            int column = network.head(cell);
            if (row == table.ground() || column == table.ground()) {
                ties[Math.min(row, column)] += rates[cell];
            } else {
                int gone = place[row] < 0 ? row : column;
                links.set(gone - firstGone, place[network.across(gone, cell)], over(rates[cell], roots[gone]));
            }
        }
        double[] inherited = new double[kept.length];
        for (int gone = 0; gone < links.rows(); gone++) {
            Vectors.addScaled(over(ties[firstGone + gone], roots[firstGone + gone]), links.row(gone), inherited);
        }
        for (int k = 0; k < kept.length; k++) {
            ties[kept[k]] += inherited[k];
        }
    }

    /** Passes a later line its share of an earlier one's tie to the ground, and returns that share. */
    private double inherit(int earlier, int later) {
        double share = over(factor[earlier][later], pivots[kept[earlier]]);
        ties[kept[later]] += share * ties[kept[earlier]];
        return share;
    }

    /** Places a line, given the kept lines from {@code first} on, to which its links are these times a scale. */
    private void settle(Potentials potentials, int line, double supply, double[] weights, int first, double scale) {
        int beside = table.ground();
        double strongest = ties[line];
        for (int j = first; j < kept.length; j++) {
            if (scale * weights[j] > strongest) {
                strongest = scale * weights[j];
                beside = kept[j];
            }
        }
        double pull = supply + ties[line] * potentials.difference(table.ground(), beside);
        for (int j = first; j < kept.length; j++) {
            pull += scale * weights[j] * potentials.difference(kept[j], beside);
        }
        potentials.place(line, beside, over(pull, pivots[line]));
    }

    private static void addRows(double[] sum, int from, double a, double[] x, double b, double[] y) {
        if (a != 0 || b != 0) {
            for (int j = from; j < sum.length; j++) {
                sum[j] += a * x[j] + b * y[j];
            }
        }
    }

    /** A line without a link has no pivot, and passes nothing on. */
    private static double over(double value, double pivot) {
        return pivot > 0 ? value / pivot : 0;
    }
}
