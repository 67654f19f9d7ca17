package dev.lacuna.numerics.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupingTest {

    @Test
    void agreesWithFilteringForEachKey() {
        int[] keys = new SplittableRandom(1).ints(50, 0, 30).toArray();
        int[][] groups = Grouping.byKey(keys, 31);

        assertThat(groups.length).isEqualTo(31);
        for (int key = 0; key < groups.length; key++) {
            int wanted = key;
            assertThat(groups[key])
                    .isEqualTo(IntStream.range(0, keys.length)
                            .filter(k -> keys[k] == wanted)
                            .toArray());
        }
    }
}
