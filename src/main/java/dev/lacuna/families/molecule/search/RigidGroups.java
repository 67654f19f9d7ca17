package dev.lacuna.families.molecule.search;

import dev.lacuna.families.molecule.model.Conformation;
import dev.lacuna.families.molecule.model.MoleculeModel;
import dev.lacuna.numerics.order.Grouping;
import dev.lacuna.problem.molecule.Position;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts of a molecule that keep their shape: each peptide plane, ring and tetrahedral centre, with the atoms bonded
 * to it. A group's set holds its shape's images under translations and proper rotations, so it keeps its hand.
 */
final class RigidGroups {

    private static final int NEWTON_STEPS = 30;
    private static final double NEWTON_TOLERANCE = 1e-7;

    /** The atom of each copy, group after group. */
    final int[] atoms;

    private final int[] first;

    /** Each copy's place in its group's shape, about the centroid. */
    private final double[] shapes;

    RigidGroups(MoleculeModel model) {
        int[] merged = new int[model.tree.size()];
        for (int k = 0; k < merged.length; k++) {
            merged[k] = model.isFlat(k) ? merged[model.tree.joint(k).parent()] : k;
        }
        int[] groupOf = IntStream.range(0, model.molecule.size())
                .map(atom -> merged[model.tree.jointOf(atom)])
                .toArray();
        List<int[]> groups = Arrays.stream(Grouping.byKey(groupOf, merged.length))
                .filter(own -> own.length > 0)
                .map(own -> Arrays.stream(own)
                        .flatMap(atom -> IntStream.concat(IntStream.of(atom), inChain(model, atom)))
                        .distinct()
                        .toArray())
                .toList();
        atoms = groups.stream().flatMapToInt(Arrays::stream).toArray();
        first = new int[groups.size() + 1];
        shapes = new double[3 * atoms.length];
        Conformation extended = model.conformation();
        extended.place(model.tree.extended());
        for (int g = 0; g < groups.size(); g++) {
            first[g + 1] = first[g] + groups.get(g).length;
            Position centre = Position.centroid(extended.positions, groups.get(g));
            for (int copy = first[g]; copy < first[g + 1]; copy++) {
                Position.of(extended.positions, atoms[copy]).minus(centre).store(shapes, copy);
            }
        }
    }

    private static IntStream inChain(MoleculeModel model, int atom) {
        return IntStream.of(model.molecule.neighbours(atom))
                .filter(other -> model.molecule.atom(other).parent() == atom
                        || model.molecule.atom(atom).parent() == other);
    }

    /** Projects each group's copies, which begin the arrays. */
    void project(double[] x, double[] out) {
        double[] turn = new double[9];
        for (int g = 0; g + 1 < first.length; g++) {
            double cx = 0, cy = 0, cz = 0;
            Arrays.fill(turn, 0);
            for (int i = 3 * first[g]; i < 3 * first[g + 1]; i += 3) {
                cx += x[i];
                cy += x[i + 1];
                cz += x[i + 2];
                for (int row = 0; row < 3; row++) {
                    turn[3 * row] += shapes[i + row] * x[i];
                    turn[3 * row + 1] += shapes[i + row] * x[i + 1];
                    turn[3 * row + 2] += shapes[i + row] * x[i + 2];
                }
            }
            nearestRotation(turn);
            double share = 1.0 / (first[g + 1] - first[g]);
            for (int i = 3 * first[g]; i < 3 * first[g + 1]; i += 3) {
                out[i] = share * cx + turn[0] * shapes[i] + turn[1] * shapes[i + 1] + turn[2] * shapes[i + 2];
                out[i + 1] = share * cy + turn[3] * shapes[i] + turn[4] * shapes[i + 1] + turn[5] * shapes[i + 2];
                out[i + 2] = share * cz + turn[6] * shapes[i] + turn[7] * shapes[i + 1] + turn[8] * shapes[i + 2];
            }
        }
    }

    /**
     * Replaces S = Σ shape · pointᵀ by the rotation R that maximises Σ point · R shape. Its quaternion is the leading
     * eigenvector of Horn's 4 × 4 matrix K: Newton's method finds the eigenvalue λ from above, and any column of the
     * adjugate of K − λI is the vector. This costs a tenth of a general decomposition.
     */
    static void nearestRotation(double[] s) {
        double squares = 0;
        for (double entry : s) {
            squares += entry * entry;
        }
        double determinant = s[0] * (s[4] * s[8] - s[5] * s[7])
                - s[1] * (s[3] * s[8] - s[5] * s[6])
                + s[2] * (s[3] * s[7] - s[4] * s[6]);
        double k00 = s[0] + s[4] + s[8], k01 = s[5] - s[7], k02 = s[6] - s[2], k03 = s[1] - s[3];
        double k11 = s[0] - s[4] - s[8], k12 = s[1] + s[3], k13 = s[6] + s[2];
        double k22 = s[4] - s[0] - s[8], k23 = s[5] + s[7];
        double k33 = s[8] - s[0] - s[4];
        double constant = (k00 * k11 - k01 * k01) * (k22 * k33 - k23 * k23)
                - (k00 * k12 - k01 * k02) * (k12 * k33 - k13 * k23)
                + (k00 * k13 - k01 * k03) * (k12 * k23 - k13 * k22)
                + (k01 * k12 - k11 * k02) * (k02 * k33 - k03 * k23)
                - (k01 * k13 - k11 * k03) * (k02 * k23 - k03 * k22)
                + (k02 * k13 - k12 * k03) * (k02 * k13 - k03 * k12);
        double root = Math.sqrt(3 * squares);
        double step = root;
        for (int taken = 0; taken < NEWTON_STEPS && step > NEWTON_TOLERANCE * root; taken++) {
            double square = root * root;
            step = ((square - 2 * squares) * square - 8 * determinant * root + constant)
                    / (4 * root * (square - squares) - 8 * determinant);
            root -= step > 0 ? step : 0;
        }
        k00 -= root;
        k11 -= root;
        k22 -= root;
        k33 -= root;
        // The 2 × 2 minors of the upper two rows and of the lower two, by their columns.
        double u01 = k00 * k11 - k01 * k01, u02 = k00 * k12 - k01 * k02, u03 = k00 * k13 - k01 * k03;
        double u12 = k01 * k12 - k11 * k02, u13 = k01 * k13 - k11 * k03, u23 = k02 * k13 - k12 * k03;
        double l02 = k02 * k23 - k03 * k22, l03 = k02 * k33 - k03 * k23;
        double l12 = k12 * k23 - k13 * k22, l13 = k12 * k33 - k13 * k23, l23 = k22 * k33 - k23 * k23;
        double a00 = k11 * l23 - k12 * l13 + k13 * l12;
        double a01 = k02 * l13 - k01 * l23 - k03 * l12;
        double a02 = k13 * u23 - k23 * u13 + k33 * u12;
        double a03 = k22 * u13 - k12 * u23 - k23 * u12;
        double a11 = k00 * l23 - k02 * l03 + k03 * l02;
        double a12 = k23 * u03 - k03 * u23 - k33 * u02;
        double a13 = k02 * u23 - k22 * u03 + k23 * u02;
        double a22 = k03 * u13 - k13 * u03 + k33 * u01;
        double a23 = k12 * u03 - k02 * u13 - k23 * u01;
        double a33 = k02 * u12 - k12 * u02 + k22 * u01;
        // The diagonal is −q² times a positive number, so its least entry marks the longest column.
        if (a00 <= a11 && a00 <= a22 && a00 <= a33) {
            rotation(a00, a01, a02, a03, s);
        } else if (a11 <= a22 && a11 <= a33) {
            rotation(a01, a11, a12, a13, s);
        } else if (a22 <= a33) {
            rotation(a02, a12, a22, a23, s);
        } else {
            rotation(a03, a13, a23, a33, s);
        }
    }

    /** The matrix of a quaternion of any length. One of length 0, from points that coincide, turns nothing. */
    private static void rotation(double w, double x, double y, double z, double[] r) {
        double square = w * w + x * x + y * y + z * z;
        double scale = square > Double.MIN_NORMAL ? 2 / square : 0;
        r[0] = 1 - scale * (y * y + z * z);
        r[1] = scale * (x * y - w * z);
        r[2] = scale * (x * z + w * y);
        r[3] = scale * (x * y + w * z);
        r[4] = 1 - scale * (x * x + z * z);
        r[5] = scale * (y * z - w * x);
        r[6] = scale * (x * z - w * y);
        r[7] = scale * (y * z + w * x);
        r[8] = 1 - scale * (x * x + y * y);
    }
}
