package dev.lacuna.families.molecule.search;

import dev.lacuna.families.molecule.model.MoleculeModel;
import dev.lacuna.families.molecule.model.MoleculeModel.DistanceLimits;
import dev.lacuna.numerics.graphs.Components;
import dev.lacuna.numerics.order.Grouping;
import dev.lacuna.numerics.sparse.SymmetricPattern;
import dev.lacuna.problem.molecule.Molecule;
import dev.lacuna.problem.molecule.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts of a molecule that no restraint ties together, and that at most one peptide bond joins. Scaled as one, they
 * would be flattened, and nothing would make their hands agree, so each gets its own start and its own hand.
 */
final class Domains {

    /** A restraint between residues this far apart puts all that lies between in one domain. */
    private static final int LONG_RANGE = 5;

    /** Between parts that nothing joins, in Å. */
    private static final double GAP = 8;

    private final Molecule molecule;
    private final int[] ofResidue;
    private final int[][] atoms;

    Domains(MoleculeModel model) {
        molecule = model.molecule;
        int residues = molecule.residues().size();
        ofResidue = new int[residues];
        List<int[]> ties = ties(model);
        int[] from = ties.stream().mapToInt(tie -> tie[0]).toArray();
        int[] to = ties.stream().mapToInt(tie -> tie[1]).toArray();
        List<int[]> parts = Components.of(new SymmetricPattern(residues, from, to, from.length));
        for (int d = 0; d < parts.size(); d++) {
            for (int residue : parts.get(d)) {
                ofResidue[residue] = d;
            }
        }
        atoms = Grouping.byKey(IntStream.range(0, molecule.size()).map(this::of).toArray(), parts.size());
    }

    /** The restraints between chains, and every peptide bond but the middle one of each linker. */
    private static List<int[]> ties(MoleculeModel model) {
        int residues = model.molecule.residues().size();
        List<int[]> ties = new ArrayList<>();
        int[] reach = new int[residues];
        int[] firstContact = new int[residues];
        Arrays.fill(reach, -1);
        Arrays.fill(firstContact, residues);
        for (DistanceLimits limits : model.distances) {
            for (int p = 0; p < limits.pairs().length && limits.upper() < Double.POSITIVE_INFINITY; p++) {
                int one = model.molecule.atom(limits.pairs()[p]).residue();
                int other = model.molecule.atom(limits.pairs()[p ^ 1]).residue();
                int chain = model.tree.chainOf(one);
                if (chain != model.tree.chainOf(other)) {
                    ties.add(new int[] {one, other});
                    int lower = Math.min(firstContact[chain], one);
                    reach[lower] = Math.max(
                            reach[lower], firstContact[chain] < residues ? Math.max(firstContact[chain], one) : one);
                    firstContact[chain] = lower;
                } else if (other - one >= LONG_RANGE) {
                    reach[one] = Math.max(reach[one], other);
                }
            }
        }
        boolean[] cut = new boolean[residues];
        for (int r = 0, end = -1; r < residues; r++) {
            if (reach[r] >= 0 && r > end && end >= model.tree.chainOf(r)) {
                cut[(end + r + 1) / 2] = true;
            }
            end = Math.max(end, reach[r]);
        }
        IntStream.range(0, residues)
                .filter(r -> !cut[r] && model.tree.chainOf(r) < r)
                .forEach(r -> ties.add(new int[] {r - 1, r}));
        return ties;
    }

    int count() {
        return atoms.length;
    }

    int of(int atom) {
        return ofResidue[molecule.atom(atom).residue()];
    }

    int[] atoms(int domain) {
        return atoms[domain];
    }

    /** Moves whole domains, so that each points away from the one that it is bonded to, and the others lie in a row. */
    void assemble(double[] positions) {
        boolean[] placed = new boolean[count()];
        double edge = 0;
        for (int root = 0; root < count(); root++) {
            if (!placed[root]) {
                int[] joined = join(root, placed, positions);
                double least = Arrays.stream(joined)
                        .mapToDouble(atom -> positions[3 * atom])
                        .min()
                        .orElseThrow();
                for (int atom : joined) {
                    positions[3 * atom] += edge - least;
                }
                edge = GAP
                        + Arrays.stream(joined)
                                .mapToDouble(atom -> positions[3 * atom])
                                .max()
                                .orElseThrow();
            }
        }
    }

    /** Hangs on one domain all that are bonded to it, and returns their atoms with its own. */
    private int[] join(int root, boolean[] placed, double[] positions) {
        IntStream.Builder joined = IntStream.builder();
        Deque<Integer> open = new ArrayDeque<>(List.of(root));
        placed[root] = true;
        while (!open.isEmpty()) {
            for (int atom : atoms[open.pop()]) {
                joined.add(atom);
                for (int other : molecule.neighbours(atom)) {
                    if (!placed[of(other)]) {
                        placed[of(other)] = true;
                        open.push(of(other));
                        hang(other, atom, positions);
                    }
                }
            }
        }
        return joined.build().toArray();
    }

    /** A half turn about the bisector of two directions takes the one to the other. */
    private void hang(int hook, int support, double[] positions) {
        Position from = Position.of(positions, hook);
        Position to = Position.of(positions, support);
        Position outward =
                to.minus(Position.centroid(positions, atoms[of(support)])).unit();
        Position axis = Position.centroid(positions, atoms[of(hook)])
                .minus(from)
                .unit()
                .plus(1, outward)
                .unit();
        for (int atom : atoms[of(hook)]) {
            Position arm = Position.of(positions, atom).minus(from);
            to.plus(1, outward).plus(2 * arm.dot(axis), axis).minus(arm).store(positions, atom);
        }
    }
}
