package dev.lacuna.numerics.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class VertexQueueTest {

    @Test
    void agreesWithAPriorityQueueAsItGrowsAndEmpties() {
        SplittableRandom random = new SplittableRandom(1);
        double[] keys = random.doubles(500).toArray();
        VertexQueue queue = new VertexQueue();
        PriorityQueue<Integer> twin = new PriorityQueue<>(Comparator.comparingDouble(vertex -> keys[vertex]));
        for (int step = 0; step < 1000 || !twin.isEmpty(); step++) {
            if (step < 1000 && (twin.isEmpty() || random.nextInt(3) > 0)) {
                int vertex = random.nextInt(keys.length);
                queue.add(vertex, keys[vertex]);
                twin.add(vertex);
            } else {
                assertThat(queue.leastKey()).isEqualTo(keys[twin.element()]);
                assertThat(queue.remove()).isEqualTo(twin.remove());
            }
            assertThat(queue.isEmpty()).isEqualTo(twin.isEmpty());
        }
    }
}
