package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.AtomRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Distances cannot tell a molecule from its mirror image, but its atoms' names can. Natural amino acids are L and
 * natural sugars D. Where the side atoms are missing, most backbone angles φ are negative, and helices turn right.
 */
final class Handedness {

    /** An atom by its name, in the residue this many places on. */
    private record Site(int offset, String name) {}

    /** Four atoms a, b, c and d for which (b − a) · ((c − a) × (d − a)) has this sign in nature. */
    private record Sign(int sign, Site a, Site b, Site c, Site d) {}

    private static final List<Sign> CENTRES = List.of(
            new Sign(1, here("CA"), here("N"), here("C"), here("CB")),
            new Sign(-1, here("CA"), here("N"), here("C"), here("HA")),
            new Sign(-1, here("C3'"), here("C4'"), here("O3'"), here("C2'")));

    private static final List<Sign> BACKBONE =
            List.of(new Sign(-1, new Site(-1, "C"), here("N"), here("CA"), here("C")));

    private static final List<Sign> TRACE =
            List.of(new Sign(1, here("CA"), new Site(1, "CA"), new Site(2, "CA"), new Site(3, "CA")));

    private Handedness() {}

    private static Site here(String name) {
        return new Site(0, name);
    }

    /** Mirrors, in place, each of these parts that has the wrong hand. */
    static void restore(List<AtomRecord> atoms, DistanceModel model, List<int[]> parts, Matrix points) {
        if (atoms.isEmpty() || points.columns() != 3) {
            return;
        }
        for (int[] part : parts) {
            if (verdict(residues(atoms, model, part), points) < 0) {
                for (int point : part) {
                    points.set(point, 0, -points.get(point, 0));
                }
            }
        }
    }

    /** The centre of each residue that has the wrong hand, in the solver's numbers. */
    static List<Integer> wrongCentres(List<AtomRecord> atoms, DistanceModel model, Matrix points) {
        if (atoms.isEmpty() || points.columns() != 3) {
            return List.of();
        }
        Map<Residue, Map<String, Integer>> residues =
                residues(atoms, model, IntStream.range(0, points.rows()).toArray());
        List<Integer> wrong = new ArrayList<>();
        residues.forEach((residue, own) -> {
            for (Sign sign : CENTRES) {
                Integer centre = own.get(sign.a.name);
                double vote = vote(sign, residue, residues, points);
                if (vote != 0 && centre != null) {
                    if (vote < 0 && hasAHand(atoms.get(model.userPoint(centre)))) {
                        wrong.add(centre);
                    }
                    return;
                }
            }
        });
        return wrong;
    }

    private static boolean hasAHand(AtomRecord centre) {
        return !centre.residue().strip().equals("GLY");
    }

    private record Residue(String chain, int number, String insertionCode) {}

    private static Map<Residue, Map<String, Integer>> residues(
            List<AtomRecord> atoms, DistanceModel model, int[] part) {
        Map<Residue, Map<String, Integer>> residues = new LinkedHashMap<>();
        for (int point : part) {
            AtomRecord atom = atoms.get(model.userPoint(point));
            residues.computeIfAbsent(
                            new Residue(atom.chain(), atom.residueNumber(), atom.insertionCode()),
                            key -> new HashMap<>())
                    .putIfAbsent(atom.name().strip(), point);
        }
        return residues;
    }

    /** The vote of the surest kind of evidence that there is: above 0 for the natural hand. */
    private static double verdict(Map<Residue, Map<String, Integer>> residues, Matrix points) {
        for (List<Sign> evidence : List.of(CENTRES, BACKBONE, TRACE)) {
            double votes = 0;
            for (Residue residue : residues.keySet()) {
                for (Sign sign : evidence) {
                    votes += vote(sign, residue, residues, points);
                }
            }
            if (votes != 0) {
                return votes;
            }
        }
        return 0;
    }

    /** The signed volume over the cube of the span from a to d, so that a compact turn counts and a strand hardly does. */
    private static double vote(Sign sign, Residue residue, Map<Residue, Map<String, Integer>> residues, Matrix points) {
        List<double[]> corners = new ArrayList<>();
        for (Site site : List.of(sign.a, sign.b, sign.c, sign.d)) {
            Residue owner = site.offset == 0 ? residue : new Residue(residue.chain, residue.number + site.offset, "");
            Integer point = residues.getOrDefault(owner, Map.of()).get(site.name);
            if (point == null) {
                return 0;
            }
            corners.add(points.row(point));
        }
        corners.subList(1, 4).forEach(corner -> Vectors.addScaled(-1, corners.get(0), corner));
        double span = Vectors.norm(corners.get(3));
        return span == 0
                ? 0
                : sign.sign * volume(corners.get(1), corners.get(2), corners.get(3)) / (span * span * span);
    }

    private static double volume(double[] u, double[] v, double[] w) {
        return u[0] * (v[1] * w[2] - v[2] * w[1])
                + u[1] * (v[2] * w[0] - v[0] * w[2])
                + u[2] * (v[0] * w[1] - v[1] * w[0]);
    }
}
