package dev.lacuna.families.molecule.model;

import dev.lacuna.numerics.order.Grouping;
import dev.lacuna.problem.molecule.Molecule;
import dev.lacuna.problem.molecule.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The molecule as rigid bodies, each hung on one joint with one coordinate. A chain hangs by its middle residue, where
 * levers are shortest, on three slides and three turns. Every other joint is a bond, whose coordinate is its dihedral.
 * A joint comes after its parent.
 */
public final class TorsionTree {

    /** A slide's unit in Å: about what a radian moves. */
    public static final double SLIDE = 10;

    /** The joints that move a chain as a whole. */
    public static final int FREE_JOINTS = 6;

    /**
     * One joint, as it lies in the ideal conformation.
     *
     * @param parent −1 for a chain's first slide
     * @param atom the one at {@code point}, on the axis
     * @param dihedral the four atoms of a bond's dihedral, and else none
     * @param ideal its coordinate in the ideal conformation
     */
    public record Joint(
            int parent, boolean slides, int atom, Position point, Position axis, List<Integer> dihedral, double ideal) {

        public boolean isBond() {
            return !dihedral.isEmpty();
        }
    }

    private final Molecule molecule;
    private final double[] ideal;
    private final List<Joint> joints = new ArrayList<>();
    private final int[] jointOf;
    private final int[] bondJoint;
    private final int[][] bodies;
    private final int[] chainOf;

    public TorsionTree(Molecule molecule) {
        this.molecule = molecule;
        ideal = molecule.ideal();
        jointOf = new int[molecule.size()];
        bondJoint = new int[molecule.size()];
        chainOf = new int[molecule.residues().size()];
        Arrays.fill(bondJoint, -1);
        for (int first = 0, last = 0; last < molecule.residues().size(); last++) {
            chainOf[last] = first;
            if (molecule.residues().get(last).next() != last + 1) {
                hang(molecule.find((first + last) / 2, "CA"));
                first = last + 1;
            }
        }
        bodies = Grouping.byKey(jointOf, joints.size());
    }

    public int size() {
        return joints.size();
    }

    public Joint joint(int index) {
        return joints.get(index);
    }

    /** The joint whose body holds this atom. */
    public int jointOf(int atom) {
        return jointOf[atom];
    }

    /** The joint of the bond from this atom to its parent, or −1 if it does not rotate. */
    public int bondJoint(int atom) {
        return bondJoint[atom];
    }

    /** The first residue of the unbroken chain that holds this one. */
    public int chainOf(int residue) {
        return chainOf[residue];
    }

    /** The atoms of a joint's own body, in an array that must not be changed. */
    public int[] body(int joint) {
        return bodies[joint];
    }

    /** The coordinates of extended chains, with cis peptides where they are stated. */
    public double[] extended() {
        double[] angles = joints.stream().mapToDouble(Joint::ideal).toArray();
        for (int r = 0; r < molecule.residues().size(); r++) {
            int omega = bondJoint[molecule.find(r, "N")];
            if (omega >= 0 && molecule.residues().get(r).cis()) {
                angles[omega] = 0;
            }
        }
        return angles;
    }

    /** Walks outward from a chain's middle, and begins a body at each bond that rotates. */
    private void hang(int middle) {
        Position[] axes = {new Position(1, 0, 0), new Position(0, 1, 0), new Position(0, 0, 1)};
        for (int k = 0; k < FREE_JOINTS; k++) {
            int parent = k == 0 ? -1 : joints.size() - 1;
            joints.add(new Joint(parent, k < 3, middle, Position.of(ideal, middle), axes[k % 3], List.of(), 0));
        }
        jointOf[middle] = joints.size() - 1;
        List<int[]> open = new ArrayList<>(List.<int[]>of(new int[] {middle, -1}));
        while (!open.isEmpty()) {
            int[] step = open.remove(open.size() - 1);
            int from = step[0];
            for (int to : molecule.neighbours(from)) {
                boolean outward = molecule.atom(to).parent() == from;
                if (to != step[1] && (outward || molecule.atom(from).parent() == to)) {
                    jointOf[to] = cross(from, to, outward ? to : from);
                    open.add(new int[] {to, from});
                }
            }
        }
    }

    /** The joint that carries {@code to}. Of the bond's two atoms, {@code child} is the other's child. */
    private int cross(int from, int to, int child) {
        int parent = molecule.atom(child).parent();
        int[] beyond = IntStream.of(molecule.neighbours(child))
                .filter(atom -> molecule.atom(atom).parent() == child)
                .toArray();
        if (!molecule.atom(child).turns() || beyond.length == 0) {
            return jointOf[from];
        }
        int before = molecule.neighbours(parent)[molecule.neighbours(parent)[0] == child ? 1 : 0];
        // ψ is measured to the next N, which follows O.
        int after = beyond[molecule.atom(child).name().equals("C") ? beyond.length - 1 : 0];
        Position axis = Position.of(ideal, to).minus(Position.of(ideal, from)).unit();
        joints.add(new Joint(
                jointOf[from],
                false,
                to,
                Position.of(ideal, to),
                axis,
                List.of(before, parent, child, after),
                Position.dihedral(ideal, before, parent, child, after)));
        bondJoint[child] = joints.size() - 1;
        return joints.size() - 1;
    }
}
