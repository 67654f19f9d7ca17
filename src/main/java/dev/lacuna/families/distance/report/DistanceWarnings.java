package dev.lacuna.families.distance.report;

import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.proof.DistanceConflicts;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.order.Ranking;
import dev.lacuna.problem.Anchor;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What the user should know of the points beyond their distances, in words. */
public final class DistanceWarnings {

    private static final String UNMET = "unmet";
    private static final String UNUSED = "unused";
    private static final String OUTLIERS = "outliers";
    private static final String CHIRALITY = "chirality";
    private static final String NO_RADII = "no-radii";
    private static final int RESIDUES_SHOWN = 10;

    /** Ranges with more noise than this share of their mean are in doubt. */
    private static final double LOUDEST_NOISE = 0.15;

    private final Problem problem;
    private final DistanceModel model;
    private final List<Warning> warnings = new ArrayList<>();

    DistanceWarnings(Problem problem, DistanceModel model) {
        this.problem = problem;
        this.model = model;
    }

    /** Those that need no solve. */
    public static List<Warning> ofProblem(Problem problem) {
        BitSet named = new BitSet();
        Cells cells = problem.cells();
        for (int k = 0; k < cells.size() && !problem.anchors().isEmpty(); k++) {
            if (cells.row(k) != cells.column(k)) {
                named.set(cells.row(k));
                named.set(cells.column(k));
            }
        }
        List<Integer> unused = problem.anchors().stream()
                .map(Anchor::point)
                .filter(point -> !named.get(point))
                .sorted()
                .toList();
        if (unused.isEmpty()) {
            return List.of();
        }
        String message = "No distance names " + (unused.size() == 1 ? "the anchor " : "the anchors ")
                + problem.labels().rows(unused)
                + ", so nothing is located from there. Check that the labels are spelt alike.";
        return List.of(new Warning(UNUSED, message, unused, List.of()));
    }

    List<Warning> all() {
        return warnings;
    }

    private void add(String code, String message, List<Integer> rows) {
        warnings.add(new Warning(code, message, rows, List.of()));
    }

    void ofAmbiguity(Ambiguity ambiguity) {
        if (ambiguity.parts() > 1) {
            List<Integer> rows = model.userPoints(ambiguity.adrift());
            add(
                    Warning.DISCONNECTED,
                    "The points fall into " + ambiguity.parts() + " parts that no distance ties together. Each is "
                            + "solved, but the distances between parts are arbitrary. Outside the main part: "
                            + points(rows) + ".",
                    rows);
        }
        List<String> sentences = new ArrayList<>();
        Set<Integer> named = new TreeSet<>(ambiguity.bounded());
        if (!named.isEmpty()) {
            sentences.add(
                    "Only wide bounds hold " + named.size() + " of the " + problem.rows()
                            + " points, so the answer is far "
                            + "from unique. This one is spread out as far as is likely; much more compact ones may meet the bounds too."
                            + (problem.atomRecords().isEmpty()
                                    ? ""
                                    : " For a protein, the constraint molecule also keeps atoms apart and residues in their hand."));
        }
        List<Integer> loose = ambiguity.loose().stream().filter(named::add).toList();
        if (!loose.isEmpty()) {
            sentences.add("The distances leave " + points(model.userPoints(loose)) + " free to swing or flip, so other "
                    + "positions fit as well. More distances to the other points would fix that.");
        }
        List<Integer> mirrored = ambiguity.rivals().stream()
                .flatMapToInt(rival -> Arrays.stream(rival.points()))
                .boxed()
                .filter(named::add)
                .toList();
        if (!mirrored.isEmpty()) {
            sentences.add("A mirror image, or another place well away, fits within the noise for "
                    + points(model.userPoints(mirrored))
                    + ". A box, a known coordinate or a distance from another side would settle that.");
        }
        if (!named.isEmpty()) {
            add(Warning.UNDETERMINED, String.join(" ", sentences), model.userPoints(named));
        }
    }

    void ofHands(Matrix points) {
        List<Integer> rows = model.userPoints(Handedness.wrongCentres(problem.atomRecords(), model, points));
        if (!rows.isEmpty()) {
            String residues = rows.stream()
                    .limit(RESIDUES_SHOWN)
                    .map(problem.atomRecords()::get)
                    .map(atom -> (atom.chain() + " " + atom.residue() + " " + atom.residueNumber()
                                    + atom.insertionCode())
                            .strip())
                    .collect(Collectors.joining(", ", "", rows.size() > RESIDUES_SHOWN ? " and more" : ""));
            add(
                    CHIRALITY,
                    (rows.size() == 1 ? "One residue has" : rows.size() + " residues have") + " the wrong hand: "
                            + residues
                            + ". Distances cannot tell a group of atoms from its mirror image. The constraint molecule can.",
                    rows);
        }
    }

    /** Names the pair that the best points of a stalled search miss by most, if any. */
    void ofStall(Matrix points, double acceptable) {
        Network network = model.network;
        double[] violations = new double[network.pairs.count];
        Arrays.setAll(violations, k -> network.violation(points, k));
        if (Vectors.maxAbs(violations) <= acceptable) {
            return;
        }
        int worst = Ranking.largest(violations);
        List<Integer> rows = ends(worst);
        String advice = network.fitted()
                ? "Loosen what is fixed or bounded, or try another seed."
                : "If the data are rounded or noisy, allow for that with epsilon, or ask for the objective nearest. "
                        + "If they are exact, try another seed.";
        add(
                UNMET,
                "The best points found miss the distance between "
                        + problem.labels().rows(rows) + " by "
                        + DistanceConflicts.number(model.userLength(violations[worst])) + ". " + advice
                        + (network.limits.isEmpty() ? "" : " The box or a known coordinate may also be at fault."),
                rows);
    }

    /** For the pairs that a robust loss would discount. */
    void ofSuspects(int[] pairs) {
        if (pairs.length > 0) {
            List<Integer> rows = Arrays.stream(pairs)
                    .mapToObj(this::ends)
                    .flatMap(List::stream)
                    .distinct()
                    .sorted()
                    .toList();
            String which = pairs.length == 1
                    ? "The distance between " + problem.labels().rows(rows) + " is"
                    : "Some " + pairs.length + " distances are";
            add(
                    OUTLIERS,
                    which
                            + " much further off than the rest, and least squares lets that drag all the points. Ask for loss robust.",
                    rows);
        }
    }

    /** For the noise of ranges between anchored points, in the solver's unit. */
    void ofNoise(double noise) {
        if (noise > LOUDEST_NOISE
                && warnings.stream().noneMatch(warning -> warning.code().equals(OUTLIERS))) {
            add(
                    Warning.IMPLAUSIBLE,
                    "The distances miss the best points by about " + Math.round(100 * noise) + " % of their mean. "
                            + "That looks like anchors in another unit or order, or more outliers than can be told apart. "
                            + "If they come from signal strength, ask for loss log.",
                    List.of());
        }
    }

    void ofMostlyOutliers(List<Integer> rows) {
        if (!rows.isEmpty()) {
            add(
                    Warning.IMPLAUSIBLE,
                    "Most distances of " + points(rows) + " are outliers. That looks like an anchor that has "
                            + "moved, a label that two devices share, or a point that was not found.",
                    rows);
        }
    }

    void ofMissingRadii(boolean interrupted) {
        add(
                NO_RADII,
                interrupted
                        ? "The run was stopped before the radii were found. Give it more time."
                        : "There are no more distances than unknown coordinates, so the noise cannot be estimated, and the radii are null. Add or repeat distances.",
                List.of());
    }

    private List<Integer> ends(int pair) {
        return model.userPoints(List.of(model.network.pairs.from[pair], model.network.pairs.to[pair]));
    }

    private String points(List<Integer> rows) {
        return (rows.size() == 1 ? "point " : "points ") + problem.labels().rows(rows);
    }
}
