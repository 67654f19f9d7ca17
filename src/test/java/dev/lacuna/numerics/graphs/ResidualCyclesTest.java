package dev.lacuna.numerics.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResidualCyclesTest {

    @Test
    void componentsAgreeWithWarshallsClosure() {
        SplittableRandom random = new SplittableRandom(1);
        for (int n = 1; n < 30; n++) {
            int[] tails = random.ints(3L * n / 2, 0, n).toArray();
            int[] heads = random.ints(tails.length, 0, n).toArray();
            boolean[][] reaches = new boolean[n][n];
            for (int arc = 0; arc < tails.length; arc++) {
                reaches[tails[arc]][heads[arc]] = true;
            }
            for (int via = 0; via < n; via++) {
                for (int at = 0; at < n * n; at++) {
                    reaches[at / n][at % n] |= reaches[at / n][via] && reaches[via][at % n];
                }
            }

            List<int[]> components =
                    new ResidualCycles(new FlowNetwork(n, tails, heads), arc -> true, arc -> false).components();

            assertThat(components.stream().mapToInt(nodes -> nodes.length).sum())
                    .isEqualTo(n);
            for (int[] nodes : components) {
                int first = nodes[0];
                assertThat(nodes)
                        .containsExactly(IntStream.range(0, n)
                                .filter(k -> k == first || (reaches[first][k] && reaches[k][first]))
                                .toArray());
            }
        }
    }
}
