package dev.lacuna.formats.table;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.spell;
import static dev.lacuna.formats.Requests.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.problem.Problem;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SummariesTest {

    private static final String LOW_RANK = "low-rank&rank=1";
    private static final String COUNTS = "Sector,small,large,Total\nMining,14,<5,17\nRetail,..,23,58\nTotal,49,26,75\n";

    static Stream<Arguments> summariesAreLeftOut() {
        String table = "x,y x p,q: 1 2; 3 5";
        return Stream.of(
                arguments(",p,q\nx,1,2\ny,3,5\nTotal,4,7\n", table),
                arguments(",p,q\nTotal,4,7\nx,1,2\ny,3,5\n", table),
                arguments(",Total,p,q\nx,3,1,2\ny,8,3,5\n", table),
                arguments(",p,q,Average\nx,1,2,1.5\ny,3,5,4\nAverage,2,3.5,2.75\n", table),
                arguments(",p,q\nx,1,2\ny,3,5\nMean,2,3.5\nStd,1.41,2.12\nMax,3,5\n", table),
                arguments("year,p,q\n2019,1,2\n2020,3,5\nTotal,4,7\n", "2019,2020 x p,q: 1 2; 3 5"),
                arguments(
                        ",p,q\nx,1,2\ny,3,\nNorth total,4,2\nz,1,1\nw,2,2\nTotal South,3,3\nGrand Total,7,5\n",
                        "x,y,z,w x p,q: 1 2; 3 ?; 1 1; 2 2"));
    }

    @ParameterizedTest
    @MethodSource
    void summariesAreLeftOut(String file, String expected) {
        Problem problem = read(file, LOW_RANK);
        assertThat(spell(problem)).isEqualTo(expected);
        assertThat(warnings(problem)).singleElement().asString().contains("summaries=data");
        assertThat(read(file, LOW_RANK + "&summaries=data").cells().size())
                .isGreaterThan(problem.cells().size());
    }

    @Test
    void aLabelAloneOnlyRaisesADoubt() {
        String file = ",p,mean radius\nx,1,2\ny,3,5\nTotal,9,9\n";
        assertThat(read(file, LOW_RANK).rows()).isEqualTo(3);
        assertThat(warnings(read(file, LOW_RANK)))
                .singleElement()
                .asString()
                .contains("'Total' was read as data", "summaries=omit");
        assertThat(spell(read(file, LOW_RANK + "&summaries=omit"))).isEqualTo("x,y x p,mean radius: 1 2; 3 5");
    }

    @Test
    void outerTotalsAreTheTargets() {
        Problem problem = read(COUNTS, "doubly-stochastic");
        assertThat(spell(problem)).isEqualTo("Mining,Retail x small,large: 14 ?; ? 23");
        assertThat(problem.rowSums()).containsExactly(17, 58);
        assertThat(problem.columnSums()).containsExactly(49, 26);
        assertThat(problem.cells().upper(problem.cells().find(0, 1))).isEqualTo(5);
    }

    @Test
    void targetsFollowTheirColumnsAndMayBeUnknown() {
        Problem problem = read(",All,B,A\nAll,10,..,4\nA,..,1,2\nB,..,,\n", "doubly-stochastic");
        assertThat(spell(problem)).isEqualTo("A,B: 2 1; ? ?");
        assertThat(problem.columnSums()).containsExactly(4, 6);
        assertThat(Arrays.toString(problem.rowSums())).isEqualTo("[NaN, NaN]");
    }

    @Test
    void aRowOfTotalsWithoutALabelRaisesADoubt() {
        String rows = "Food,Fuel,Total\n120,,200\n,45,150\n";

        assertThat(warnings(read(rows + "225,125,350\n", "doubly-stochastic")))
                .anyMatch(warning -> warning.startsWith("The total on line 4 is the sum of those above"));
        assertThat(warnings(read(rows + "225,125,351\n", "doubly-stochastic"))).hasSize(1);
    }

    @Test
    void givenSumsWin() {
        Problem problem = read(COUNTS, "doubly-stochastic&rowSums=20,55");
        assertThat(problem.rowSums()).containsExactly(20, 55);
        assertThat(problem.columnSums()).containsExactly(49, 26);
        assertThat(read(COUNTS, "row-stochastic&rowSums=100").rowSums()).containsExactly(100, 100);
        assertThat(read(COUNTS, "row-stochastic").columnSums()).isNull();
    }

    @Test
    void aBoundAsALabelStaysALabel() {
        Problem problem = read("Age,<5,5-9,>=10\n<18,<5,7,>20\n>=18,<5,<5,<5\n", "row-stochastic&rowSums=40,9");
        assertThat(spell(problem)).isEqualTo("<18,>=18 x <5,5-9,>=10: ? 7 ?; ? ? ?");
        assertThat(problem.cells().lower(problem.cells().find(0, 2))).isEqualTo(20);
        assertThat(problem.cells().size()).isEqualTo(6);
    }
}
