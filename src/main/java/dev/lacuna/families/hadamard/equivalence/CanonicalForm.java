package dev.lacuna.families.hadamard.equivalence;

import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.graphs.DisjointSets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One chosen matrix of each class under permuting and negating rows and columns, by individualisation and refinement.
 * A path of the search tree picks a row and a column, which fix all signs by being made positive, and then more lines
 * until {@link LineGraph} tells all lines apart. That orders the matrix. The form is the least such matrix among the
 * paths whose traces are least. Two leaves with one matrix show an automorphism, and paths that automorphisms map onto
 * each other are walked once. Hashes only steer the walk: the form is a rearrangement of the matrix itself.
 */
public final class CanonicalForm {

    /** The invariants cost n⁴ operations, which come to seconds here. */
    public static final int LARGEST_ORDER = 256;

    /** The picks that fix the signs. */
    private static final int SIGN_PICKS = 2;

    private record Leaf(int[] path, int[] order) {}

    private final int n;
    private final LineGraph graph;
    private final int[] path;
    private final List<Long> leastTraces = new ArrayList<>();

    /** The leaves with the least traces so far, by their matrices. */
    private final Map<BitSet, Leaf> leaves = new HashMap<>();

    private final List<int[]> automorphisms = new ArrayList<>();

    private CanonicalForm(Matrix matrix) {
        n = matrix.rows();
        graph = new LineGraph(matrix);
        path = new int[2 * n + SIGN_PICKS];
    }

    /** The SHA-256 digest of a sign matrix's form. */
    public static String digest(Matrix signs) {
        CanonicalForm form = new CanonicalForm(signs);
        form.visit(form.graph.rowsAndColumns(), 0);
        byte[] least = form.leaves.keySet().stream()
                .map(BitSet::toByteArray)
                .min(Arrays::compare)
                .orElseThrow();
        try {
            return signs.rows() + ":"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(least));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256", impossible);
        }
    }

    /** Walks the node that the first {@code depth} picks reach, and returns the depth at which to go on. */
    private int visit(int[] colours, int depth) {
        if (depth == SIGN_PICKS) {
            graph.normalise(path[0], path[1] - n);
        }
        if (!keepsUp(graph.refine(colours, depth >= SIGN_PICKS), depth)) {
            return depth;
        }
        int[] cell = target(colours, depth);
        if (depth >= SIGN_PICKS && cell.length == 1) {
            return leaf(colours, depth);
        }
        DisjointSets orbits = new DisjointSets(2 * n);
        int merged = 0;
        for (int line : cell) {
            while (merged < automorphisms.size()) {
                merge(orbits, automorphisms.get(merged++), depth);
            }
            if (orbits.least(line) == line) {
                path[depth] = line;
                int resume = visit(individualised(colours, cell, line), depth + 1);
                if (resume < depth) {
                    return resume;
                }
            }
        }
        return depth;
    }

    /** Whether no path so far has a smaller trace here. A new least trace puts all earlier leaves out of the running. */
    private boolean keepsUp(long trace, int depth) {
        if (depth < leastTraces.size() && trace >= leastTraces.get(depth)) {
            return trace == leastTraces.get(depth);
        }
        leastTraces.subList(depth, leastTraces.size()).clear();
        leastTraces.add(trace);
        leaves.values().removeIf(leaf -> leaf.path().length >= depth);
        return true;
    }

    /** The lines to pick from: the smallest cell of rows, then of columns, and from then on the largest cell. */
    private int[] target(int[] colours, int depth) {
        int[] sizes = new int[2 * n];
        for (int colour : colours) {
            sizes[colour]++;
        }
        boolean forSigns = depth < SIGN_PICKS;
        int chosen = forSigns ? depth * n : 0;
        int end = forSigns ? chosen + n : 2 * n;
        for (int colour = chosen; colour < end; colour += sizes[colour]) {
            if (forSigns ? sizes[colour] < sizes[chosen] : sizes[colour] > sizes[chosen]) {
                chosen = colour;
            }
        }
        int colour = chosen;
        return IntStream.range(0, 2 * n).filter(line -> colours[line] == colour).toArray();
    }

    private static int[] individualised(int[] colours, int[] cell, int picked) {
        int[] finer = colours.clone();
        for (int line : cell) {
            finer[line] += line == picked ? 0 : 1;
        }
        return finer;
    }

    private int leaf(int[] colours, int depth) {
        int[] order = new int[2 * n];
        for (int line = 0; line < order.length; line++) {
            order[colours[line]] = line;
        }
        Leaf earlier = leaves.putIfAbsent(arranged(order), new Leaf(Arrays.copyOf(path, depth), order));
        if (earlier == null) {
            return depth;
        }
        int[] automorphism = new int[2 * n];
        Arrays.setAll(automorphism, line -> earlier.order()[colours[line]]);
        automorphisms.add(automorphism);
        // Where it maps this path onto the earlier one, all below their fork has been seen.
        int[] image =
                Arrays.stream(path, 0, depth).map(line -> automorphism[line]).toArray();
        return Arrays.equals(image, earlier.path()) ? Arrays.mismatch(path, image) : depth;
    }

    /** The negative entries of the normalised matrix, with its lines in this order. */
    private BitSet arranged(int[] order) {
        BitSet negative = new BitSet(n * n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                negative.set(i * n + j, graph.negative(order[i], order[n + j]));
            }
        }
        return negative;
    }

    /** Joins the orbits that an automorphism joins, if it keeps the path so far. */
    private void merge(DisjointSets orbits, int[] automorphism, int depth) {
        for (int pick = 0; pick < depth; pick++) {
            if (automorphism[path[pick]] != path[pick]) {
                return;
            }
        }
        for (int line = 0; line < automorphism.length; line++) {
            orbits.join(line, automorphism[line]);
        }
    }
}
