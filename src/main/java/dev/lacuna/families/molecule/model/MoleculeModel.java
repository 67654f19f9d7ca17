package dev.lacuna.families.molecule.model;

import dev.lacuna.problem.molecule.Molecule;
import dev.lacuna.problem.molecule.Molecule.Closure;
import dev.lacuna.problem.molecule.Monomer;
import dev.lacuna.problem.molecule.RestrainedMolecule;
import dev.lacuna.problem.molecule.RestrainedMolecule.Sector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** All that the runs of one problem share. Nothing in it changes. */
public final class MoleculeModel {

    /** A bond that closes a ring counts for this many restraints. */
    private static final double CLOSURE_WEIGHT = 5;

    /** A restraint between residues this far apart ties them. */
    private static final int LEAST_TIE = 3;

    /**
     * Limits on (Σ r⁻⁶)^(−1/6) over pairs of atoms.
     *
     * @param stated how many of the problem's restraints it stands for: none if it is a bond or an angle
     */
    public record DistanceLimits(int[] pairs, double lower, double upper, double weight, int stated) {

        /** Whether it may be a mistake, as a bond may not. */
        public boolean measured() {
            return stated > 0;
        }
    }

    /** Sectors of which one must hold. */
    public record DihedralLimits(List<Sector> sectors, double weight) {}

    public final Molecule molecule;
    public final TorsionTree tree;
    public final Contacts contacts;
    public final List<DistanceLimits> distances;
    public final List<DihedralLimits> dihedrals;
    public final int[] heavyAtoms;

    /** The residues that no restraint ties to any but their nearest neighbours: tails, linkers and some loops. */
    public final BitSet loose = new BitSet();

    public MoleculeModel(RestrainedMolecule given) {
        molecule = given.molecule();
        tree = new TorsionTree(molecule);
        contacts = new Contacts(molecule);
        heavyAtoms = IntStream.range(0, molecule.size())
                .filter(atom -> molecule.atom(atom).element() != 'H')
                .toArray();
        distances = merged(given);
        dihedrals = new ArrayList<>();
        given.dihedrals().forEach(angle -> dihedrals.add(new DihedralLimits(angle.sectors(), angle.weight())));
        for (Closure closure : molecule.closures()) {
            int[] pair = {closure.first(), closure.second()};
            distances.add(new DistanceLimits(pair, closure.length(), closure.length(), CLOSURE_WEIGHT, 0));
        }
        for (int r = 0; r < molecule.residues().size(); r++) {
            closeDihedrals(r);
        }
        loose.set(0, molecule.residues().size());
        for (DistanceLimits limits : distances) {
            for (int p = 0; p < limits.pairs.length && limits.upper < Double.POSITIVE_INFINITY; p++) {
                int residue = molecule.atom(limits.pairs[p]).residue();
                if (separation(residue, molecule.atom(limits.pairs[p ^ 1]).residue()) >= LEAST_TIE) {
                    loose.clear(residue);
                }
            }
        }
    }

    /** How far apart two residues are in their chain, or a great number if they are in two. */
    public int separation(int one, int other) {
        return tree.chainOf(one) == tree.chainOf(other) ? Math.abs(one - other) : Integer.MAX_VALUE;
    }

    public Conformation conformation() {
        return new Conformation(tree, molecule.ideal());
    }

    /** The atoms' positions for these coordinates of the joints. */
    public double[] positions(double[] coordinates) {
        Conformation conformation = conformation();
        conformation.place(coordinates);
        return conformation.positions;
    }

    /** A hash of the molecule and its restraints, the same in every process. */
    public int fingerprint() {
        int hash = Arrays.hashCode(Arrays.stream(tree.extended())
                .map(angle -> Math.rint(Math.cos(angle) * 1000) + 0.0)
                .toArray());
        for (DistanceLimits limits : distances) {
            hash = 31 * hash + Arrays.hashCode(limits.pairs);
            hash = 31 * hash + Arrays.hashCode(new double[] {limits.lower, limits.upper, limits.weight});
        }
        for (DihedralLimits limits : dihedrals) {
            for (Sector s : limits.sectors) {
                hash = 31 * hash
                        + Arrays.hashCode(
                                new double[] {s.a(), s.b(), s.c(), s.d(), s.centre(), s.halfWidth(), limits.weight});
            }
        }
        return hash;
    }

    /** Whether a joint is ω or proline's φ, which give only a little. */
    public boolean isFlat(int joint) {
        if (!tree.joint(joint).isBond()) {
            return false;
        }
        int atom = tree.joint(joint).dihedral().get(2);
        String name = molecule.atom(atom).name();
        return name.equals("N")
                || (name.equals("CA") && molecule.residueOf(atom).is("PRO"));
    }

    /** Lists often repeat a restraint, once for each of two partners, and such twins are one term. */
    private static List<DistanceLimits> merged(RestrainedMolecule given) {
        Map<String, DistanceLimits> distinct = new LinkedHashMap<>();
        for (RestrainedMolecule.Distance one : given.distances()) {
            distinct.merge(
                    Arrays.toString(one.pairs()) + one.lower() + " " + one.upper(),
                    new DistanceLimits(one.pairs(), one.lower(), one.upper(), one.weight(), 1),
                    (a, b) ->
                            new DistanceLimits(a.pairs, a.lower, a.upper, Math.max(a.weight, b.weight), a.stated + 1));
        }
        return new ArrayList<>(distinct.values());
    }

    /** Keeps a cycle's last peptide bond flat, and a disulphide near ±90°. */
    private void closeDihedrals(int r) {
        Monomer residue = molecule.residues().get(r);
        if (residue.previous() > r) {
            int n = molecule.find(r, "N");
            int c = molecule.find(residue.previous(), "C");
            for (String before : List.of("CA", "O")) {
                for (String after : List.of("CA", residue.is("PRO") ? "CD" : "H")) {
                    boolean trans = (before.equals("CA") == after.equals("CA")) != residue.cis();
                    int a = molecule.find(residue.previous(), before);
                    Sector flat = new Sector(a, c, n, molecule.find(r, after), trans ? Math.PI : 0, 0);
                    dihedrals.add(new DihedralLimits(List.of(flat), 1));
                }
            }
        }
        int sulphur = molecule.find(r, "SG");
        for (int other : sulphur < 0 ? new int[0] : molecule.neighbours(sulphur)) {
            if (other > sulphur && molecule.atom(other).element() == 'S') {
                List<Sector> either = IntStream.of(-90, 90)
                        .mapToObj(centre -> new Sector(
                                molecule.atom(sulphur).parent(),
                                sulphur,
                                other,
                                molecule.atom(other).parent(),
                                Math.toRadians(centre),
                                Math.toRadians(20)))
                        .toList();
                dihedrals.add(new DihedralLimits(either, 0.2));
            }
        }
    }
}
