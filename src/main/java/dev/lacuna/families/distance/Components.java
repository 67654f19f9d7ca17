package dev.lacuna.families.distance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** The connected parts of a network. Each lists its points breadth first from its rim, so neighbours come close together. */
final class Components {

    private final Network network;
    private final IntPredicate member;
    private final IntPredicate passable;
    private final int[] visit;
    private final int[] queue;
    private int visits;

    private Components(Network network, IntPredicate member, IntPredicate passable) {
        this.network = network;
        this.member = member;
        this.passable = passable;
        visit = new int[network.size];
        queue = new int[network.size];
    }

    /** The parts that no pair at all joins, largest first. */
    static List<int[]> separate(Network network) {
        return new Components(network, point -> true, slot -> true).all();
    }

    /** The parts that nothing holds together, largest first. */
    static List<int[]> tied(Network network) {
        return tied(network, point -> true);
    }

    /** The same among some of the points. */
    static List<int[]> tied(Network network, IntPredicate member) {
        return new Components(network, member, network::ties).all();
    }

    private List<int[]> all() {
        List<int[]> parts = new ArrayList<>();
        for (int point = 0; point < network.size; point++) {
            if (visit[point] == 0 && member.test(point)) {
                int rim = queue[spread(point) - 1];
                parts.add(Arrays.copyOf(queue, spread(rim)));
            }
        }
        parts.sort(Comparator.comparingInt(part -> -part.length));
        return parts;
    }

    private int spread(int source) {
        visit[source] = ++visits;
        queue[0] = source;
        int count = 1;
        for (int next = 0; next < count; next++) {
            count = addNeighbours(queue[next], count);
        }
        return count;
    }

    private int addNeighbours(int point, int queued) {
        int count = queued;
        for (int slot = network.first[point]; slot < network.first[point + 1]; slot++) {
            int other = network.neighbour[slot];
            if (visit[other] != visits && passable.test(slot) && member.test(other)) {
                visit[other] = visits;
                queue[count++] = other;
            }
        }
        return count;
    }
}
