package dev.lacuna.problem.molecule;

import dev.lacuna.problem.Problem;
import dev.lacuna.problem.molecule.MoleculeFields.Disulphide;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A molecule problem with every name resolved to the index of an atom. */
public record RestrainedMolecule(Molecule molecule, List<Distance> distances, List<Dihedral> dihedrals) {

    /**
     * A distance restraint.
     *
     * @param pairs two atoms for each pair, and no pair twice
     * @param lower 0 where there is none
     * @param upper infinite where there is none
     */
    public record Distance(int[] pairs, double lower, double upper, double weight, DistanceRestraint source) {}

    /** A dihedral restraint, which any one of its sectors satisfies. */
    public record Dihedral(List<Sector> sectors, double weight, DihedralRestraint source) {}

    /** The dihedral angles of four atoms that lie within {@code halfWidth} of {@code centre}, in radians. */
    public record Sector(int a, int b, int c, int d, double centre, double halfWidth) {

        /** How far an angle lies beyond the nearer edge: negative below the sector, and 0 inside it. */
        public double excess(double angle) {
            double off = angle - centre;
            off -= 2 * Math.PI * Math.rint(off / (2 * Math.PI));
            return Math.abs(off) <= halfWidth ? 0 : off - Math.copySign(halfWidth, off);
        }
    }

    /** That of a valid problem. */
    public static RestrainedMolecule of(Problem problem) {
        return of(
                problem.get(MoleculeFields.CHAINS),
                problem.get(MoleculeFields.RESTRAINTS),
                problem.get(MoleculeFields.DIHEDRALS),
                problem.get(MoleculeFields.DISULPHIDES));
    }

    /**
     * Builds the molecule, and finds the atoms.
     *
     * @throws dev.lacuna.problem.InvalidProblemException naming each fault's line, and the names that would do */
    static RestrainedMolecule of(
            @Nullable List<Chain> chains,
            @Nullable List<DistanceRestraint> restraints,
            @Nullable List<DihedralRestraint> dihedrals,
            @Nullable List<Disulphide> disulphides) {
        Monomers monomers = new Monomers(orNone(chains));
        Molecule molecule =
                ImpliedChemistry.build(monomers, orNone(restraints), orNone(dihedrals), orNone(disulphides));
        return new RestraintResolver(monomers, molecule).resolve(orNone(restraints), orNone(dihedrals));
    }

    private static <T> List<T> orNone(@Nullable List<T> given) {
        return given == null ? List.of() : given;
    }
}
