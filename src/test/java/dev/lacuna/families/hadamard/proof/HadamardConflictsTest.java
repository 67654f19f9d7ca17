package dev.lacuna.families.hadamard.proof;

import static dev.lacuna.families.hadamard.Hadamards.parse;
import static dev.lacuna.families.hadamard.Hadamards.problem;
import static dev.lacuna.families.hadamard.Hadamards.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.families.hadamard.construction.Constructions;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Labels;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Status;
import dev.lacuna.solver.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HadamardConflictsTest {

    @ParameterizedTest
    @CsvSource({
        "HADAMARD, 3, Try order 2 or 4",
        "HADAMARD, 6, Try order 4 or 8",
        "HADAMARD, 11010, Try order 11008 or 11012",
        "SKEW_HADAMARD, 101, Try order 100 or 104",
        "CIRCULANT_HADAMARD, 2, not a square",
        "CIRCULANT_HADAMARD, 8, not a square",
        "CIRCULANT_HADAMARD, 9, 'Try order 4,'"
    })
    void impossibleOrders(Constraint kind, int order, String words) {
        assertThat(Solver.memoryBytes(problem(kind, order).build())).isLessThan(1 << 20);
        Result result = solve(problem(kind, order));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.conflict().message()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HADAMARD           | ++++ ???? +++-                | [0, 2]    | []     | add up to 2.
            COMPLEX_HADAMARD   | +?-? ???? +?-? +?-?           | []        | [0, 2] | add up to -3, which the 1
            HADAMARD           | +++????? +++????? +++?????    | [0, 1, 2] | []     | all three agree in 3
            HADAMARD           | +++????? ---????? +++?????    | [0, 1, 2] | []     | the second differs
            HADAMARD           | ---????? +++????? +++?????    | [0, 1, 2] | []     | the first differs
            COMPLEX_HADAMARD   | ++? +-?                       | [0, 1]    | []     | add up to 0, which the 1
            SKEW_HADAMARD      | ???? ?-??                     | [1]       | [1]    | is -1
            SKEW_HADAMARD      | ??-? ???? -???                | [0, 2]    | [0, 2] | are equal
            SKEW_HADAMARD      | ?+++ ???? ?-?? ?-??           | [0, 1]    | []     | that skewness implies
            CIRCULANT_HADAMARD | ???+ -???                     | [0, 1]    | [0, 3] | one wrapped diagonal
            CIRCULANT_HADAMARD | ++?? ???+ ?+??                | [0, 1]    | []     | that circulance implies
            """)
    void impossibleEntries(Constraint kind, String known, String rows, String columns, String words) {
        Result result = solve(Problem.builder(kind).matrix(parse(known)));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.conflict().message()).contains(words);
        assertThat(result.conflict().rows()).hasToString(rows);
        assertThat(result.conflict().columns()).hasToString(columns);
    }

    @Test
    void aProofUsesLabels() {
        List<String> names = List.of("a", "b");
        Result result = solve(
                Problem.builder(Constraint.HADAMARD).matrix(parse("++ ++")).labels(new Labels(names, names)));
        assertThat(result.conflict().message()).startsWith("Rows 'a' and 'b'");
    }

    @ParameterizedTest
    @CsvSource({"HADAMARD, 2", "HADAMARD, 12", "HADAMARD, 68", "SKEW_HADAMARD, 4", "SKEW_HADAMARD, 20"})
    void noPartOfASolutionIsRuledOut(Constraint kind, int order) {
        SplittableRandom random = new SplittableRandom(order);
        for (int trial = 0; trial <= 20; trial++) {
            double share = trial / 20.0;
            Matrix part = Constructions.build(kind, order).matrix();
            Arrays.setAll(part.data(), at -> random.nextDouble() < share ? part.data()[at] : Double.NaN);
            assertThat(HadamardConflicts.conflict(
                            Problem.builder(kind).matrix(part).build(), () -> false))
                    .isEmpty();
        }
    }
}
