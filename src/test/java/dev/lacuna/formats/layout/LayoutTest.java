package dev.lacuna.formats.layout;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.refusal;
import static dev.lacuna.formats.Requests.spell;
import static dev.lacuna.formats.Requests.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.problem.Problem;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Where a file allows two readings, the message names the option that settles it. */
public class LayoutTest {

    private static final String CORRELATION = "correlation&objective=nearest";
    private static final String DISTANCE = "distance";
    private static final String LOW_RANK = "low-rank&rank=1";

    public static Stream<Arguments> aWarningOffersTheOtherReading() {
        return Stream.of(
                arguments(
                        LOW_RANK,
                        ",p,q,r\nx,1,2,3\nz,4,5,7\n\nRate,0.05,,\n",
                        "table=all",
                        "x,z x p,q,r: 1 2 3; 4 5 7",
                        "x,z,Rate x p,q,r: 1 2 3; 4 5 7; 0.05 ? ?"),
                arguments(
                        LOW_RANK,
                        ",p,q\nx,10%,20%\ny,40,25\nz,12,15\n",
                        "percent=true",
                        "x,y,z x p,q: 0.1 0.2; 40 25; 12 15",
                        "x,y,z x p,q: 0.1 0.2; 0.4 0.25; 0.12 0.15"),
                arguments(
                        CORRELATION,
                        ",a,b,c\na,1,,\nb,-,1,\nc,0.25,0.5,1\n",
                        "dash=zero",
                        "a,b,c: 1 ? 0.25; ? 1 0.5; 0.25 0.5 1",
                        "a,b,c: 1 0 0.25; 0 1 0.5; 0.25 0.5 1"),
                arguments(
                        LOW_RANK,
                        "Maturity,A,B\n1,1.5,2\n2,2,3\n5,3,\n10,4,5\n",
                        "labelColumns=0",
                        "1,2,5,10 x A,B: 1.5 2; 2 3; 3 ?; 4 5",
                        "x Maturity,A,B: 1 1.5 2; 2 2 3; 5 3 ?; 10 4 5"),
                arguments(
                        LOW_RANK,
                        "Age,A,B\n20,1.5,2\n25,2,3\n30,3,\n",
                        "labelColumns=1",
                        "x Age,A,B: 20 1.5 2; 25 2 3; 30 3 ?",
                        "20,25,30 x A,B: 1.5 2; 2 3; 3 ?"),
                arguments(
                        LOW_RANK,
                        "Sample,400,410\nA,1,2\nB,2,\n",
                        "header=false",
                        "A,B x 400,410: 1 2; 2 ?",
                        "Sample,A,B x: 400 410; 1 2; 2 ?"),
                arguments(
                        LOW_RANK,
                        "Temp,20,30,40\nA,5,1,2\nB,2,,7\n",
                        "header=true",
                        "Temp,A,B x: 20 30 40; 5 1 2; 2 ? 7",
                        "A,B x 20,30,40: 5 1 2; 2 ? 7"),
                arguments(
                        LOW_RANK,
                        "Monat\tA\tB\nJan\t95\t1.900\nFeb\t1.100\t\n",
                        "decimal=comma",
                        "Jan,Feb x A,B: 95 1.9; 1.1 ?",
                        "Jan,Feb x A,B: 95 1900; 1100 ?"),
                arguments(
                        LOW_RANK,
                        "Month,A,B,C\nJan,\" $1,200.00 \", $-   , $(30.00)\nFeb,\" $1,300.00 \",, $40.00 \nMar, $900.00 , $10.00 , $-   \n",
                        "dash=unknown",
                        "Jan,Feb,Mar x A,B,C: 1200 0 -30; 1300 ? 40; 900 10 0",
                        "Jan,Feb,Mar x A,B,C: 1200 ? -30; 1300 ? 40; 900 10 ?"),
                arguments(
                        LOW_RANK,
                        "m,a,b\nx,10%,20%\ny,30,40%\nz,5%,\n",
                        "percent=true",
                        "x,y,z x a,b: 0.1 0.2; 30 0.4; 0.05 ?",
                        "x,y,z x a,b: 0.1 0.2; 0.3 0.4; 0.05 ?"),
                arguments(
                        LOW_RANK,
                        ",a,b,,,x,y\np,1,2,,u,5,6\nq,3,4,,v,7,8\n",
                        "table=2",
                        "p,q x a,b: 1 2; 3 4",
                        "u,v x x,y: 5 6; 7 8"),
                arguments(
                        LOW_RANK,
                        "a,b\n1.5,2\n3,4\n2,1\n6.5,7\n",
                        "summaries=omit",
                        "x a,b: 1.5 2; 3 4; 2 1; 6.5 7",
                        "x a,b: 1.5 2; 3 4; 2 1"),
                arguments(
                        LOW_RANK,
                        "Month,a,b\n,tonnes,Mio. EUR\nJan,1.5,2\nFeb,2,\n",
                        "skipLines=1",
                        "Jan,Feb x a,b: 1.5 2; 2 ?",
                        "Jan,Feb x tonnes,Mio. EUR: 1.5 2; 2 ?"),
                arguments(LOW_RANK, "p,q\n1.5,-\n2,3\n", "dash=zero", "x p,q: 1.5 ?; 2 3", "x p,q: 1.5 0; 2 3"));
    }

    @ParameterizedTest
    @MethodSource
    void aWarningOffersTheOtherReading(String query, String file, String option, String expected, String otherwise) {
        Problem problem = read(file, query);
        Problem settled = read(file, query + "&" + option);

        assertThat(spell(problem)).isEqualTo(expected);
        assertThat(warnings(problem)).singleElement().asString().contains(option);
        assertThat(spell(settled)).isEqualTo(otherwise);
        assertThat(settled.warnings()).isEmpty();
    }

    public static Stream<Arguments> aRefusalOffersAReading() {
        return Stream.of(
                arguments(DISTANCE, "a,b,3,0.1\na,c,4,0.1\nb,c,5,0.2\n", "valueColumn=3", "a,b,c: ? 3 4; 3 ? 5; 4 5 ?"),
                arguments(
                        LOW_RANK,
                        "geo,2019,2020\nAT,1.2 e,1.9 p\nBE,1.4,: c\n",
                        "flags=ignore",
                        "AT,BE x 2019,2020: 1.2 1.9; 1.4 ?"),
                arguments(
                        LOW_RANK,
                        "2023\n,a,b\np,1,2\nq,3,4\n\n2024\n,a,b\np,5,6\nq,7,8\n",
                        "table=2",
                        "p,q x a,b: 5 6; 7 8"),
                arguments(
                        LOW_RANK,
                        "2023\n,a,b\np,1,2\nq,3,4\n\n2024\n,a,b\np,5,6\nq,7,8\n",
                        "table=1",
                        "p,q x a,b: 1 2; 3 4"),
                arguments("psd", "% c\n3 3 2\n1 1 4.5\n2 1 1.5\n", "input=mtx", "4.5 1.5 ?; 1.5 ? ?; ? ? ?"),
                arguments(
                        DISTANCE, ",a,b\na,0,\"1,200 km\"\nb,\"1,200 km\",0\n", "decimal=point", "a,b: 0 1200; 1200 0"),
                arguments(LOW_RANK, ",p,q\nx,1,2\n,p,q\ny,3,4\n", "table=all", "x,y x p,q: 1 2; 3 4"));
    }

    @ParameterizedTest
    @MethodSource
    void aRefusalOffersAReading(String query, String file, String option, String expected) {
        assertThat(refusal(file, query)).hasMessageContaining(option);
        assertThat(spell(read(file, query + "&" + option))).isEqualTo(expected);
    }
}
