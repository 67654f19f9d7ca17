package dev.lacuna.formats.pairs;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.refusal;
import static dev.lacuna.formats.Requests.spell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.SharedData;
import dev.lacuna.formats.InputLimits;
import dev.lacuna.formats.ProblemReader;
import dev.lacuna.formats.ReadingContract;
import dev.lacuna.formats.Requests;
import dev.lacuna.problem.AtomRecord;
import dev.lacuna.problem.Cells;
import dev.lacuna.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PairListTest extends ReadingContract {

    static Stream<Arguments> readings() {
        String triangle = ": ? 3 4; 3 ? 5; 4 5 ?";
        return Stream.of(
                arguments("distance", "1 2 3\n1 3 4\n2 3 5\n", "1,2,3" + triangle),
                arguments("distance", "# i j d\n10 9 3\n10 70 5\n70 9 4\n", "9,10,70" + triangle),
                arguments(
                        "distance",
                        "0.0e+00 1.0e+00 3.0e+00\n0.0e+00 2.0e+00 4.0e+00\n1.0e+00 2.0e+00 5.0e+00",
                        "0,1,2" + triangle),
                arguments("distance", "city,city,0\na,b,3\na,c,4\nb,c,5\n", "a,b,c" + triangle),
                arguments("distance", ",,0\na,b,3\na,c,4\nb,c,5\n", "a,b,c" + triangle),
                arguments(
                        "distance&objective=nearest",
                        "# i j d weight\n1 2 3 9\n1 3 4 9\n2 3 5 9\n",
                        "1,2,3" + triangle),
                arguments("distance", "b,a,3\nb,c,4\na,c,5\n", "b,a,c" + triangle),
                arguments(
                        "distance",
                        "Road distances\n\nCity A;City B;km\nb;a;3,0\nb;c;4\na;c;5\nSource: us\n",
                        "b,a,c" + triangle),
                arguments(
                        "distance",
                        "\"\",\"Var1\",\"Var2\",\"value\"\n\"1\",\"a\",\"b\",3\n\"2\",\"a\",\"c\",4\n\"3\",\"b\",\"c\",5",
                        "a,b,c" + triangle),
                arguments("distance", "source,target,weight\n1,2,3\n1,3,4\n2,3,5\n", "1,2,3" + triangle),
                arguments("distance&labels=c,b,a", "a b 5\na c 4\nb c 3\n", "c,b,a" + triangle),
                arguments("distance", "a b 3\nb c NA\n", "a,b,c: ? 3 ?; 3 ? ?; ? ? ?"),
                arguments("distance&size=3&input=pairs", "1 3 4\n", "1,2,3: ? ? 4; ? ? ?; 4 ? ?"),
                arguments("correlation", "EU,NA,0.5\nNA,JP,0.2\n", "EU,NA,JP: ? 0.5 ?; 0.5 ? 0.2; ? 0.2 ?"),
                arguments("psd&input=pairs", "1 1 2\n2 2 3\n1 2 0.5\n", "1,2: 2 0.5; 0.5 3"),
                arguments(
                        "low-rank&rank=1", "userId,movieId,rating\n7,30,4\n7,20,5\n2,20,1\n", "2,7 x 20,30: 1 ?; 5 4"),
                arguments("low-rank&rank=1", "ann,tea,4\nbob,tea,5\nann,rum,1\n", "ann,bob x tea,rum: 4 1; 5 ?"),
                arguments("row-stochastic", "from,to,p\nA,B,0.5\nB,C,0.1\n", "A,B,C: ? 0.5 ?; ? ? 0.1; ? ? ?"));
    }

    static Stream<Arguments> refusals() {
        String start = "1 2 3\n1 3 4\n2 3 5\n1 4 1\n2 4 2\n3 4 3\n";
        return Stream.of(
                arguments("distance", start + "4 5 3x\n", "'3x' at line 7, column 3"),
                arguments("distance", start + "4 5\n", "line 7, column 2"),
                arguments("distance", start + "4.5 5 1\n", "'4.5' at line 7, column 1 is no id"),
                arguments("distance", start + "1 2 7\n", "both 3 and 7. Keep one. See line 7."),
                arguments("distance", "1 2 3x\n" + start, "'3x' at line 1, column 3"),
                arguments("distance", "a,b,about 3\na,c,4\nb,c,5\n", "'about 3' at line 1, column 3"),
                arguments("distance", "i,j,d,lo,low\n1,2,3,2,2\n", "'low' at line 1, column 5"),
                arguments("distance&valueColumn=km", "i,j,d\n1,2,3\n", "valueColumn must be the heading"),
                arguments("distance&input=pairs", "1 2 3 4 5\n", "5 cells"),
                arguments("distance&input=pairs&size=5", "7 9 1\n", "list every id in labels"),
                arguments("distance&labels=a,b", "a c 1\n", "'c' at line 1, column 2"),
                arguments("psd", "1 1 2\n2 2 3\n1 2 0.5\n", "set input=pairs"));
    }

    static Stream<Arguments> furtherColumnsAreLeftOutAndNamed() {
        String ratings = "2,7 x 20,30: 1 ?; 5 4";
        String triangle = "a,b,c: ? 3 4; 3 ? 5; 4 5 ?";
        return Stream.of(
                arguments("distance", "i,j,d,sigma\na,b,3,1\na,c,4,1\nb,c,5,2\n", triangle, "valueColumn=sigma"),
                arguments(
                        "distance",
                        "from,to,km,Remarks\na,b,3,ok\na,c,4\nb,c,5,\n",
                        triangle,
                        "'Remarks' was left out"),
                arguments("distance", "a,b,3,taped\na,c,4,paced\nb,c,5,\n", triangle, "column 4 was left out"),
                arguments(
                        "distance",
                        "OBJECTID,IN_FID,NEAR_FID,NEAR_DIST\n1,a,b,3\n2,a,c,4\n3,b,c,5\n",
                        triangle,
                        "'OBJECTID'"),
                arguments(
                        "distance",
                        "time,anchor,tag,rssi,range\n10:01,a,b,-70,3\n10:02,a,c,-75,4\n10:03,b,c,-80,5\n",
                        triangle,
                        "valueColumn=rssi"),
                arguments("correlation", "var1,var2,r,p,CI_low\na,b,0.5,0.01,0.3\n", "a,b: ? 0.5; 0.5 ?", "'CI_low'"),
                arguments(
                        "low-rank",
                        "userId,movieId,rating,timestamp\n7,30,4,964982703\n7,20,5,964982704\n2,20,1,964982705\n",
                        ratings,
                        "'timestamp'"),
                arguments(
                        "low-rank",
                        "who,what,rating,when\n7,30,4,2024-01-02\n7,20,5,2024-01-03\n2,20,1,2024-01-04\n",
                        ratings,
                        "'when'"),
                arguments(
                        "low-rank",
                        "7\t30\t4\t964982703\n7\t20\t5\t964982704\n2\t20\t1\t964982705\n",
                        ratings,
                        "timestamp"),
                arguments(
                        "low-rank",
                        "7::30::4::964982703\n7::20::5::964982704\n2::20::1::964982705\n",
                        ratings,
                        "timestamp"),
                arguments(
                        "low-rank&rank=1&input=pairs",
                        "1 1 4 964982703\n",
                        "1: ?",
                        "timestamp. If the third is the value, set valueColumn=3"),
                arguments("correlation", "a,b,0.5,120\nb,c,0.1,118\n", "a,b,c: ? ? ?; ? ? ?; ? ? ?", "valueColumn=3"));
    }

    @ParameterizedTest
    @MethodSource
    void furtherColumnsAreLeftOutAndNamed(String query, String file, String expected, String warning) {
        Problem problem = read(file, query);
        assertThat(spell(problem)).isEqualTo(expected);
        assertThat(Requests.warnings(problem)).singleElement().asString().contains(warning);
    }

    @Test
    void theValuesColumnCanBeChosen() {
        Problem named = read("i,j,d,sigma\na,b,3,1\n", "distance&valueColumn=sigma");
        assertThat(spell(named)).isEqualTo("a,b: ? 1; 1 ?");
        assertThat(named.warnings()).isEmpty();
        assertThat(spell(read("a,b,0.5,120\n", "correlation&valueColumn=3"))).isEqualTo("a,b: ? 0.5; 0.5 ?");
    }

    @Test
    void repeatedAndTwoWayDistancesAreObservations() {
        for (String file :
                List.of("1 2 3\n2 1 5\n1 3 6\n", "a,b,3\na,b,5\na,c,6\n", ",a,b,c\na,,3,6\nb,5,,\nc,6,,\n")) {
            assertThat(read(file, "distance&objective=nearest").cells().values())
                    .as(file)
                    .containsExactly(4, 6);
            assertThat(refusal(file, "distance")).hasMessageContaining("5");
        }
    }

    @Test
    void aLongListIsReadInPiecesAndKeepsItsPlaces() {
        StringBuilder list = new StringBuilder("user,item,rating\n");
        IntStream.range(0, 450_000)
                .forEach(k -> list.append(999 - k % 1000)
                        .append(",m")
                        .append(k / 1000)
                        .append(',')
                        .append(k % 5)
                        .append('\n'));
        // Held whole, its lines would be charged 86 MB.
        ProblemReader reader = new ProblemReader(new InputLimits(1 << 30, 1 << 30, 84_000_000, 1000, 1, 1, 1));
        Problem problem = reader.read(
                new ByteArrayInputStream(list.toString().getBytes(StandardCharsets.UTF_8)),
                null,
                Requests.fields("low-rank"));
        assertThat(problem.cells().size()).isEqualTo(450_000);
        assertThat(problem.labels().columns()).hasSize(450).endsWith("m449");
        assertThat(problem.cells().value(problem.cells().find(1, 449))).isEqualTo(3);
        assertThat(refusal(list + "5,m9,x\n", "low-rank")).hasMessageContaining("'x' at line 450002, column 3");
    }

    @Test
    void idsThatLookAlikeAreOwnedUpTo() {
        assertThat(Requests.warnings(read("Bern,Chur,3\nGenf,bern,4\n", "distance")))
                .singleElement()
                .asString()
                .contains("'Bern' and 'bern'");
    }

    @Test
    void aHeaderNamesTheColumnsInAnyOrder() {
        Cells cells = read(
                        "row,column,weight,upper,value,fixed\na,b,2,,0.5,\na,c,,0.3,0.1,TRUE\n",
                        "correlation&objective=nearest")
                .cells();

        assertThat(cells.values()).containsExactly(0.5, 0.1);
        assertThat(cells.weights()).containsExactly(2, 1);
        assertThat(cells.uppers()).containsExactly(Double.POSITIVE_INFINITY, 0.3);
        assertThat(cells.fixed().stream()).containsExactly(1);
    }

    @Test
    void aProteinListGivesBoundsAndAtoms() {
        Problem problem = read("2 1 1 1 1.4 1.5 CA N GLY GLY\n3 2 2 1 2.0 2.6 N CA ALA GLY\n", "distance");

        assertThat(problem.cells().lowers()).containsExactly(1.4, 2.0);
        assertThat(problem.cells().uppers()).containsExactly(1.5, 2.6);
        assertThat(problem.atomRecords().get(2)).isEqualTo(new AtomRecord("N", "ALA", 2, "", "A", "N", false));
    }

    @ParameterizedTest
    @CsvSource({"2jmy.nmr,77", "sensor056.nmr,56", "test10-500_distances.txt,500", "eurodist.csv,21"})
    void readsPublishedLists(String name, int points) throws IOException {
        assertThat(read(Files.readAllBytes(SharedData.file("distances/" + name)), "distance")
                        .rows())
                .isEqualTo(points);
    }
}
