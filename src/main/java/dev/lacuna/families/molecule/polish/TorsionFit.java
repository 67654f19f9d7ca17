package dev.lacuna.families.molecule.polish;

import dev.lacuna.families.molecule.model.Conformation;
import dev.lacuna.families.molecule.model.MoleculeModel;
import dev.lacuna.families.molecule.model.TorsionTree;
import dev.lacuna.numerics.descent.Lbfgs;
import dev.lacuna.numerics.order.Grouping;
import dev.lacuna.problem.molecule.Position;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The joints' coordinates that bring a molecule with ideal bonds and angles near given positions, however distorted. */
public final class TorsionFit {

    /** How firmly a torsion keeps its measured value, in Å² for a squared radian. A peptide bond keeps its plane. */
    private static final double LOYALTY = 20;

    private static final double PLANARITY = 100;
    private static final int SWEEPS = 4;
    private static final int STEPS = 12;

    /** How many bonds ahead a joint looks. */
    private static final int HORIZON = 5;

    private final MoleculeModel model;
    private final TorsionTree tree;
    private final Conformation conformation;
    private final double[] targets;
    private final double[] measured;
    private final double[] stiffness;
    private final double[] byPosition;

    /** Of joint k, at k + 1. */
    private final int[][] children;

    private TorsionFit(MoleculeModel model, double[] targets) {
        this.model = model;
        this.targets = targets;
        tree = model.tree;
        conformation = model.conformation();
        measured = tree.extended();
        stiffness = new double[tree.size()];
        byPosition = new double[targets.length];
        children = Grouping.byKey(
                IntStream.range(0, tree.size())
                        .map(k -> tree.joint(k).parent() + 1)
                        .toArray(),
                tree.size() + 1);
    }

    public static double[] to(MoleculeModel model, double[] positions) {
        return new TorsionFit(model, positions).fit();
    }

    private double[] fit() {
        for (int k = 0; k < tree.size(); k++) {
            List<Integer> four = tree.joint(k).dihedral();
            if (!four.isEmpty() && model.isFlat(k)) {
                stiffness[k] = PLANARITY;
            } else if (!four.isEmpty()) {
                stiffness[k] = LOYALTY;
                measured[k] = Position.dihedral(targets, four.get(0), four.get(1), four.get(2), four.get(3));
            }
        }
        double[] coordinates = measured.clone();
        for (int k = 0; k < tree.size(); k++) {
            if (tree.joint(k).parent() < 0) {
                seat(k, coordinates);
            } else if (tree.joint(k).isBond()) {
                steer(k, coordinates);
            }
        }
        ArticulatedInertia inertia = new ArticulatedInertia(
                tree, Arrays.stream(stiffness).map(s -> s + 1).toArray());
        Lbfgs descent = new Lbfgs(this::misfit, coordinates, 3, inertia);
        descent.limitMoves(0.5);
        for (int step = 0; step < STEPS; step++) {
            inertia.factor(conformation);
            descent.step();
        }
        return coordinates;
    }

    /** Slides a chain's middle to its place, and turns it by one axis at a time until the bodies next to it fit. */
    private void seat(int first, double[] coordinates) {
        int root = first + TorsionTree.FREE_JOINTS - 1;
        Position shift = Position.of(targets, tree.joint(root).atom())
                .minus(tree.joint(root).point());
        for (int k = first; k < first + 3; k++) {
            coordinates[k] = shift.dot(tree.joint(k).axis()) / TorsionTree.SLIDE;
            conformation.place(k, coordinates[k]);
        }
        for (int turn = 0; turn < 3 * SWEEPS; turn++) {
            steer(first + 3 + turn % 3, coordinates);
        }
    }

    /**
     * Turns one joint so that the next few bodies lie nearest to their targets. Measured torsions alone would let small
     * errors swing the rest of the chain far off, and this steers it back at every bond.
     */
    private void steer(int k, double[] coordinates) {
        conformation.place(k, coordinates[k]);
        double[] cosineAndSine = {stiffness[k], 0};
        Position axis = Position.of(conformation.screws, 2 * k);
        Position pivot = axis.cross(Position.of(conformation.screws, 2 * k + 1));
        compare(k, HORIZON, coordinates, axis, pivot, cosineAndSine);
        coordinates[k] += Math.atan2(cosineAndSine[1], cosineAndSine[0]);
        conformation.place(k, coordinates[k]);
    }

    private void compare(
            int k, int depth, double[] coordinates, Position axis, Position pivot, double[] cosineAndSine) {
        for (int atom : tree.body(k)) {
            Position from = Position.of(conformation.positions, atom).minus(pivot);
            Position to = Position.of(targets, atom).minus(pivot);
            cosineAndSine[0] += from.dot(to) - from.dot(axis) * to.dot(axis);
            cosineAndSine[1] += axis.dot(from.cross(to));
        }
        for (int child : depth > 0 ? children[k + 1] : new int[0]) {
            conformation.place(child, coordinates[child]);
            compare(child, tree.joint(k).isBond() ? depth - 1 : depth, coordinates, axis, pivot, cosineAndSine);
        }
    }

    private double misfit(double[] coordinates, double[] gradient) {
        conformation.place(coordinates);
        double sum = 0;
        for (int i = 0; i < targets.length; i++) {
            double gap = conformation.positions[i] - targets[i];
            sum += gap * gap;
            byPosition[i] = 2 * gap;
        }
        conformation.pullBack(byPosition, gradient);
        for (int k = 0; k < coordinates.length; k++) {
            double gap = coordinates[k] - measured[k];
            sum += stiffness[k] * gap * gap;
            gradient[k] += 2 * stiffness[k] * gap;
        }
        return sum;
    }
}
