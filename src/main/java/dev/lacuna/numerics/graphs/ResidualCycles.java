package dev.lacuna.numerics.graphs;

import dev.lacuna.numerics.order.Grouping;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Tells which arcs of a flow could carry another amount while every node keeps its balance. From one such flow every
 * other is reached by moves along cycles. So an arc is tied to its bound unless its ends lie in the same strongly
 * connected component of the possible moves, which Tarjan's search finds; and within a component only a bridge is on no
 * cycle (Boesch and Tindell).
 */
public final class ResidualCycles {

    private final FlowNetwork network;
    private final IntPredicate rises;
    private final IntPredicate falls;
    private final int[] visit;
    private final int[] component;
    private final int[] stack;
    private int visited;
    private int stacked;

    /** The predicates tell whether an arc has room above its flow, and below it. */
    public ResidualCycles(FlowNetwork network, IntPredicate rises, IntPredicate falls) {
        this.network = network;
        this.rises = rises;
        this.falls = falls;
        visit = new int[network.nodes()];
        component = new int[network.nodes()];
        stack = new int[network.nodes()];
        for (int node = 0; node < visit.length; node++) {
            if (visit[node] == 0) {
                explore(node);
            }
        }
    }

    /** Whether the arc is on the same bound in every flow, because no path leads back between its ends. */
    public boolean heldAtBound(int arc) {
        return component[network.tail(arc)] != component[network.head(arc)];
    }

    /** The strongly connected components of the possible moves, each in rising order. */
    public List<int[]> components() {
        return Arrays.stream(Grouping.byKey(component, component.length + 1))
                .filter(nodes -> nodes.length > 0)
                .toList();
    }

    /** The arcs that differ among the flows. */
    public BitSet variable() {
        BitSet variable = new BitSet(network.arcs());
        for (int arc = 0; arc < network.arcs(); arc++) {
            if (!heldAtBound(arc) && (rises.test(arc) || falls.test(arc))) {
                variable.set(arc);
            }
        }
        int[] depth = new int[network.nodes()];
        for (int node = 0; node < depth.length; node++) {
            if (depth[node] == 0) {
                depth[node] = 1;
                dropBridges(node, -1, depth, variable);
            }
        }
        return variable;
    }

    /** Returns the earliest visit that can be reached from here among the nodes that have no component yet. */
    private int explore(int node) {
        visit[node] = ++visited;
        stack[stacked++] = node;
        int earliest = visit[node];
        for (int k = 0; k < network.degree(node); k++) {
            int arc = network.arc(node, k);
            int next = network.across(node, arc);
            boolean matters = component[next] == 0 && visit[next] < earliest;
            if (matters && (network.tail(arc) == node ? rises : falls).test(arc)) {
                earliest = Math.min(earliest, visit[next] == 0 ? explore(next) : visit[next]);
            }
        }
        while (earliest == visit[node] && component[node] == 0) {
            component[stack[--stacked]] = visit[node];
        }
        return earliest;
    }

    /** Returns the least depth that the subtree of a node reaches without the arc by which it was entered. */
    private int dropBridges(int node, int entry, int[] depth, BitSet arcs) {
        int least = depth[node];
        for (int k = 0; k < network.degree(node); k++) {
            int arc = network.arc(node, k);
            int next = network.across(node, arc);
            if (depth[next] < least && arc != entry && arcs.get(arc)) {
                if (depth[next] == 0) {
                    depth[next] = depth[node] + 1;
                    least = Math.min(least, dropBridges(next, arc, depth, arcs));
                } else {
                    least = depth[next];
                }
            }
        }
        if (entry >= 0 && least == depth[node]) {
            arcs.clear(entry);
        }
        return least;
    }
}
