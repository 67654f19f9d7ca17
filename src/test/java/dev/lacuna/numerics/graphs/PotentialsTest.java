package dev.lacuna.numerics.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PotentialsTest {

    @Test
    void agreesWithExactArithmeticWhereOneDoubleLosesTheSteps() {
        int size = 20;
        double factor = 0.3;
        SplittableRandom random = new SplittableRandom(1);
        Potentials chain = new Potentials(size);
        double[] steps = new double[size];
        for (int node = 1; node < size; node++) {
            steps[node] = random.nextDouble(-1, 1) * (node % 2 == 0 ? 1e-9 : 1e9);
            chain.place(node, node - 1, steps[node]);
        }
        Potentials scaled = new Potentials(size);
        scaled.add(factor, chain);

        for (int node = 2; node < size; node += 2) {
            double exact =
                    new BigDecimal(factor).multiply(new BigDecimal(steps[node])).doubleValue();
            assertThat(chain.difference(node, node - 1)).isCloseTo(steps[node], within(1e-20));
            assertThat(scaled.difference(node, node - 1)).isCloseTo(exact, within(1e-20));
        }
    }
}
