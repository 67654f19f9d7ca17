package dev.lacuna.numerics.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DisjointSetsTest {

    @Test
    void agreesWithRelabellingEveryMember() {
        int size = 60;
        SplittableRandom random = new SplittableRandom(1);
        DisjointSets sets = new DisjointSets(size);
        int[] labels = IntStream.range(0, size).toArray();
        for (int edge = 0; edge < 2 * size; edge++) {
            int one = random.nextInt(size);
            int other = random.nextInt(size);
            int kept = Math.min(labels[one], labels[other]);
            int lost = Math.max(labels[one], labels[other]);
            Arrays.setAll(labels, k -> labels[k] == lost ? kept : labels[k]);
            sets.join(one, other);

            assertThat(IntStream.range(0, size).map(sets::least).toArray()).containsExactly(labels);
        }
    }
}
