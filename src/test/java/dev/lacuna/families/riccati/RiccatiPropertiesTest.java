package dev.lacuna.families.riccati;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.RiccatiSystem;
import dev.lacuna.problem.Status;
import dev.lacuna.solver.Solver;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plant, rescale and permute: the planted X comes back, and only a system that cannot be stabilised is infeasible. */
class RiccatiPropertiesTest {

    private static final LinearAlgebra ALGEBRA = LinearAlgebra.best();

    @ParameterizedTest
    @CsvSource({
        "auto, 1, 1, 0, 10",
        "auto, 6, 2, 0, 20",
        "auto, 8, 3, 12, 20",
        "auto, 3, 7, 3, 10",
        "auto, 30, 3, 4, 2",
        "auto, 80, 10, 0, 1",
        "hipparchus, 8, 2, 6, 10"
    })
    void thePlantedSolutionComesBack(String backEnd, int states, int inputs, double decades, int seeds) {
        Solver solver = new Solver(LinearAlgebra.named(backEnd));
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(seed * 7919L);
            Matrix x = gram(gaussian(random, states, states), 0.5);
            Matrix b = gaussian(random, states, inputs);
            Matrix r = gram(gaussian(random, inputs, inputs), 1);
            Matrix q = gram(gaussian(random, states, 1 + random.nextInt(states)), 0);
            double[] units = random.doubles(states, -1, 1)
                    .map(power -> Math.pow(10, decades * power))
                    .toArray();
            RiccatiSystem system = new RiccatiSystem(dynamics(random, x, b, q, r), b, q, r);
            Result result = solver.solve(problem(rescaled(system, units, Math.pow(10, decades))));
            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.SOLVED);
            Matrix found = Objects.requireNonNull(
                    Objects.requireNonNull(result.completion()).matrix());
            double[] error = IntStream.range(0, states * states)
                    .mapToDouble(at -> found.data()[at] / units[at / states] / units[at % states] - x.data()[at])
                    .toArray();
            assertThat(Vectors.norm(error)).as("seed %d", seed).isLessThan(1e-8 * Vectors.norm(x.data()));
        }
    }

    @Test
    void oneInputStabilisesTwentyStates() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed * 7919L);
            RiccatiSystem system = new RiccatiSystem(
                    gaussian(random, 20, 20), gaussian(random, 20, 1), Matrix.identity(20), Matrix.identity(1));
            assertThat(new Solver().solve(problem(system)).status()).isEqualTo(Status.SOLVED);
        }
    }

    /** Whole-number shears hide a mode that no input reaches, with no rounding. Its rate decides the outcome. */
    @ParameterizedTest
    @CsvSource({"1, INFEASIBLE", "0, INFEASIBLE", "-1, SOLVED"})
    void aHiddenModeIsFatalUnlessItDecays(int rate, Status expected) {
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed * 7919L);
            int n = 3 + random.nextInt(4);
            Matrix a = new Matrix(
                    n,
                    n,
                    random.ints((long) n * n, -64, 65)
                            .mapToDouble(k -> k / 32.0)
                            .toArray());
            Matrix b = new Matrix(
                    n, 2, random.ints(2L * n, 1, 30).mapToDouble(k -> k / 8.0).toArray());
            Arrays.fill(a.data(), 0, 2 * n, 0);
            Arrays.fill(b.data(), 0, 4, 0);
            a.set(0, 0, rate);
            a.set(1, 1, rate);
            a.set(0, 1, seed % 3);
            a.set(1, 0, -(seed % 3));
            List<Integer> order = IntStream.range(0, n).boxed().collect(Collectors.toList());
            Collections.shuffle(order, random);
            for (int k = 1; k < n; k++) {
                Matrix shear = Matrix.identity(n);
                shear.set(order.get(k), order.get(k - 1), 1 + random.nextInt(2));
                a = ALGEBRA.multiply(shear, a);
                b = ALGEBRA.multiply(shear, b);
                shear.set(order.get(k), order.get(k - 1), -shear.get(order.get(k), order.get(k - 1)));
                a = ALGEBRA.multiply(a, shear);
            }
            Result result =
                    new Solver().solve(problem(new RiccatiSystem(a, b, Matrix.identity(n), Matrix.identity(2))));
            assertThat(result.status()).as("seed %d", seed).isEqualTo(expected);
        }
    }

    /** The A with XA = (XBR⁻¹BᵀX − Q) / 2 plus a skew part, so that X is the solution. */
    private static Matrix dynamics(Random random, Matrix x, Matrix b, Matrix q, Matrix r) {
        Matrix gain = ALGEBRA.multiply(x, b);
        Matrix product = ALGEBRA.multiply(gain, ALGEBRA.solve(r, gain.transpose()));
        Vectors.addScaled(-1, q.data(), product.data());
        Matrix any = gaussian(random, x.rows(), x.rows());
        Vectors.addScaled(4, any.data(), product.data());
        Vectors.addScaled(-4, any.transpose().data(), product.data());
        Vectors.scale(0.5, product.data());
        return ALGEBRA.solve(x, product);
    }

    private static RiccatiSystem rescaled(RiccatiSystem system, double[] units, double speed) {
        int n = units.length;
        int inputs = system.b().columns();
        RiccatiSystem scaled = new RiccatiSystem(
                system.a().copy(),
                system.b().copy(),
                system.q().copy(),
                system.r().copy());
        Arrays.setAll(scaled.a().data(), at -> speed * system.a().data()[at] * units[at % n] / units[at / n]);
        Arrays.setAll(scaled.b().data(), at -> speed * system.b().data()[at] / units[at / inputs]);
        Arrays.setAll(scaled.q().data(), at -> speed * system.q().data()[at] * (units[at % n] * units[at / n]));
        Vectors.scale(speed, scaled.r().data());
        return scaled;
    }

    private static Problem problem(RiccatiSystem system) {
        return Problem.builder(Constraint.RICCATI).riccati(system).build();
    }

    private static Matrix gram(Matrix factor, double shift) {
        Matrix gram = ALGEBRA.multiply(factor, false, factor, true);
        gram.symmetrise();
        gram.addToDiagonal(shift);
        return gram;
    }

    private static Matrix gaussian(Random random, int rows, int columns) {
        Matrix matrix = Matrix.zeros(rows, columns);
        Arrays.setAll(matrix.data(), at -> random.nextGaussian() / Math.sqrt(columns));
        return matrix;
    }
}
