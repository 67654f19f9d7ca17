package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The completion of largest determinant in closed form, for known cells whose graph is chordal: bands, trees and chains
 * of overlapping blocks. Each block joins the earlier rows through its overlap S with them, as
 * X[new, earlier] = X[new, S] · X[S, S]⁻¹ · X[S, earlier].
 */
final class Chordal {

    /** Singular blocks are completed as if their diagonal were this much larger, which factors their null space out. */
    private static final double RIDGE = 0.1 * SemidefiniteCheck.EIGENVALUE_SLACK;

    /** The rows at these positions of the ordering, which are known among themselves and with their overlap. */
    private record Group(int from, int to, int[] overlap) {}

    private final Trial trial;
    private final Instance instance;
    private final LinearAlgebra algebra;
    private final int[] ordering;

    private Chordal(Trial trial) {
        this.trial = trial;
        instance = trial.instance();
        algebra = trial.algebra();
        ordering = mostNeighboursFirst(instance);
    }

    /** Null unless the graph is chordal, every variance is capped, and the completion meets the other cells' bounds. */
    static @Nullable Finding complete(Trial trial) {
        if (Dense.trace(trial.instance().upper()) == Double.POSITIVE_INFINITY) {
            return null;
        }
        Chordal chordal = new Chordal(trial);
        List<Group> groups = chordal.groups();
        if (groups == null || !trial.proceedToPolish()) {
            return null;
        }
        Matrix definite = chordal.fill(groups, 0);
        boolean singular = definite == null || trial.algebra().cholesky(Dense.shifted(definite, -RIDGE)) == null;
        Matrix filled = singular ? chordal.fill(groups, RIDGE) : definite;
        boolean valid = filled != null && filled.equals(trial.instance().clip(filled)) && trial.accepts(filled);
        trial.driver().step(valid ? 0 : 1);
        return filled != null && valid
                ? new Finding(singular ? Finding.Kind.SINGULAR : Finding.Kind.SOLVED, filled)
                : null;
    }

    /** Maximum cardinality search. In a chordal graph it makes each row's earlier neighbours known among themselves. */
    private static int[] mostNeighboursFirst(Instance instance) {
        int n = instance.order();
        int[] ordering = new int[n];
        int[] neighbours = new int[n];
        for (int k = 0; k < n; k++) {
            int next = 0;
            for (int i = 1; i < n; i++) {
                next = neighbours[i] > neighbours[next] ? i : next;
            }
            ordering[k] = next;
            neighbours[next] = -n - 1;
            for (int i = 0; i < n; i++) {
                neighbours[i] += instance.isFixed(next, i) ? 1 : 0;
            }
        }
        return ordering;
    }

    private @Nullable List<Group> groups() {
        List<Group> groups = new ArrayList<>();
        int[] previous = new int[0];
        for (int k = 0; k < ordering.length; k++) {
            int row = ordering[k];
            int[] earlier = Arrays.stream(ordering, 0, k)
                    .filter(i -> instance.isFixed(row, i))
                    .toArray();
            int last = earlier.length - 1;
            if (!IntStream.range(0, last).allMatch(a -> instance.isFixed(earlier[last], earlier[a]))) {
                return null;
            }
            if (last == previous.length && earlier[last] == ordering[k - 1]) {
                Group open = groups.remove(groups.size() - 1);
                groups.add(new Group(open.from(), k + 1, open.overlap()));
            } else {
                groups.add(new Group(k, k + 1, earlier));
            }
            previous = earlier;
        }
        return groups;
    }

    private @Nullable Matrix fill(List<Group> groups, double ridge) {
        int n = ordering.length;
        Matrix x = Matrix.zeros(n, n);
        Arrays.setAll(
                x.data(),
                at -> at / n == at % n || instance.isFixed(at / n, at % n)
                        ? instance.upper().data()[at]
                        : 0);
        for (Group group : groups) {
            Matrix factor = algebra.cholesky(Dense.shifted(Dense.block(x, group.overlap(), group.overlap()), ridge));
            if (factor == null || trial.driver().interrupted()) {
                return null;
            }
            join(group, factor, x);
        }
        return x;
    }

    private void join(Group group, Matrix factor, Matrix x) {
        int[] rows = Arrays.copyOfRange(ordering, group.from(), group.to());
        int[] others = Arrays.stream(ordering, 0, group.from())
                .filter(i -> !instance.isFixed(rows[0], i))
                .toArray();
        if (group.overlap().length == 0) {
            return;
        }
        Matrix regression = algebra.solveFromCholesky(factor, Dense.block(x, group.overlap(), rows));
        Matrix filled = algebra.multiply(regression, true, Dense.block(x, group.overlap(), others), false);
        for (int a = 0; a < rows.length; a++) {
            for (int b = 0; b < others.length; b++) {
                x.set(rows[a], others[b], filled.get(a, b));
                x.set(others[b], rows[a], filled.get(a, b));
            }
        }
    }
}
