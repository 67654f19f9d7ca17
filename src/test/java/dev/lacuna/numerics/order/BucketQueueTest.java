package dev.lacuna.numerics.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BucketQueueTest {

    @Test
    void servesAsASearchOfAllThatWaitDoes() {
        SplittableRandom random = new SplittableRandom(1);
        BucketQueue queue = new BucketQueue(20, 4);
        Map<Integer, Integer> levels = new LinkedHashMap<>();
        for (int turn = 0; turn < 2_000; turn++) {
            int item = random.nextInt(20);
            int move = random.nextInt(4);
            if (move == 0 && !levels.isEmpty()) {
                int oldest = Collections.max(levels.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
                levels.remove(oldest);
                assertThat(queue.poll()).isEqualTo(oldest);
            } else if (move == 1) {
                levels.remove(item);
                queue.remove(item);
            } else {
                int level = random.nextInt(5);
                levels.remove(item);
                levels.put(item, level);
                queue.put(item, level);
            }
            assertThat(queue.level())
                    .isEqualTo(levels.values().stream()
                            .mapToInt(level -> level)
                            .max()
                            .orElse(-1));
        }
    }
}
