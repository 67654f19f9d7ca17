package dev.lacuna.formats.table;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.SharedData;
import dev.lacuna.formats.ReadingContract;
import dev.lacuna.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RectangularTableTest extends ReadingContract {

    static Stream<Arguments> readings() {
        return Stream.of(
                arguments(LOW_RANK, "1,2,3\n2,4,\n3,,9\n", "1 2 3; 2 4 ?; 3 ? 9"),
                arguments(LOW_RANK, "1,2,3\n2,4,6\n", "1 2 3; 2 4 6"),
                arguments(LOW_RANK, ",5,3\n0,0,0\n", "? 5 3; 0 0 0"),
                arguments(LOW_RANK, "1,,3\n2,,6\n", "1 ? 3; 2 ? 6"),
                arguments(LOW_RANK, "1.5,2\n?,?\n3,4\n", "1.5 2; ? ?; 3 4"),
                arguments(LOW_RANK + "&shape=3,2", "1.5,2\n,\n3,4\n", "1.5 2; ? ?; 3 4"),
                arguments(LOW_RANK, "2019,2020,2021\n1.5,2,3\n", "x 2019,2020,2021: 1.5 2 3"),
                arguments(
                        LOW_RANK,
                        "Land;2019;2020\nPeru;1,5;\nChad;;\nMali;2;3\n",
                        "Peru,Chad,Mali x 2019,2020: 1.5 ?; ? ?; 2 3"),
                arguments(
                        LOW_RANK,
                        "Name,Code,2019,2020\nAruba,ABW,1,2\nNamibia,NA,3,4\nChad,TCD,,\n",
                        "Aruba,Namibia,Chad x 2019,2020: 1 2; 3 4; ? ?"),
                arguments(LOW_RANK, "Name,Code,p,q\nAruba,533,1,2\nChad,148,3,4\n", "Aruba,Chad x p,q: 1 2; 3 4"),
                arguments(LOW_RANK, ",name,p,q\n0,x,1,2\n1,y,3,4\n", "x,y x p,q: 1 2; 3 4"),
                arguments(
                        LOW_RANK,
                        "g,h,p,q,r\nA,x,1,2,3\n,y,3,4,5\nB,x,5,6,7\n",
                        "A / x,A / y,B / x x p,q,r: 1 2 3; 3 4 5; 5 6 7"),
                arguments(LOW_RANK, ",p,q,by,how\nx,1,,Ann,guess\ny,3,4,Bo,tape\n", "x,y x p,q: 1 ?; 3 4"),
                arguments(LOW_RANK, "p,q,Notes\n1.5,2,\n3,4,redone\n5,6,\n", "x p,q: 1.5 2; 3 4; 5 6"),
                arguments(LOW_RANK, "year,p,q\n2019,1,2\n2020,3,4\n", "2019,2020 x p,q: 1 2; 3 4"),
                arguments(
                        LOW_RANK, "day,p,q\n2024-01-02,1,2\n2024-01-03,3,4\n", "2024-01-02,2024-01-03 x p,q: 1 2; 3 4"),
                arguments(LOW_RANK, ",0,1,2\n0,5,6,7\n1,8,9,1\n", "0,1 x 0,1,2: 5 6 7; 8 9 1"),
                arguments(LOW_RANK, "\"7\",\"3\"\n1,2\n", "x 7,3: 1 2"),
                arguments(LOW_RANK, "\"7\",1,2\n\"3\",3,4\n", "7,3 x: 1 2; 3 4"),
                arguments(LOW_RANK, "2019 2020\nx 1 2\ny 3 4\n", "x,y x 2019,2020: 1 2; 3 4"),
                arguments(LOW_RANK, ",p,q\n# of claims,1,2\ny,3,4\nSource: us\n", "# of claims,y x p,q: 1 2; 3 4"),
                arguments(LOW_RANK, "$1.50,\"$1,200.00\"\n($3.00),1.5D+01\n", "1.5 1200; -3 15"),
                arguments(LOW_RANK + "&header=true", "dose,10,20\nx,1.5,2.5\n", "x x 10,20: 1.5 2.5"),
                arguments(LOW_RANK + "&header=false", "x,1,2,3\ny,2,4,6\n", "x,y x: 1 2 3; 2 4 6"),
                arguments(LOW_RANK + "&labelColumns=1", "7,0.5\n3,0.25\n", "7,3 x: 0.5; 0.25"),
                arguments(LOW_RANK + "&skipLines=1&separator=semicolon", "1;2;3\n4;5\n", "4 5"),
                arguments("row-stochastic", "0.5,,\n,,\n1/4,,0\n", "0.5 ? ?; ? ? ?; 0.25 ? 0"),
                arguments("row-stochastic", ",B,A\nA,0.1,0.9\nB,1,0\n", "A,B: 0.9 0.1; 0 1"),
                arguments("doubly-stochastic", "1,0,0\n0,1,0\n0,0,1\n", "1 0 0; 0 1 0; 0 0 1"),
                arguments("doubly-stochastic&rowSums=4,11&columnSums=3,5,7", ",0,\n0,,\n", "? 0 ?; 0 ? ?"),
                arguments("hadamard", "1 1\n1 -\n", "1 1; 1 -1"),
                arguments("hadamard", "+,?\n+,-\n", "1 ?; 1 -1"),
                arguments("hadamard&size=4", "1,1,,\n1,-1,,\n,,,\n,,,\n", "1 1 ? ?; 1 -1 ? ?; ? ? ? ?; ? ? ? ?"),
                arguments("hadamard", "Order 2\n+?\r\n+-\r\n\nAutomorphisms: 16\n", "1 ?; 1 -1"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(LOW_RANK, "dose,10,20,50\nx,1.5,2.5,3.5\n", "header=true or header=false"),
                arguments(LOW_RANK, "0,1,2\n1.5,2.5,3.5\n0.5,0.1,7.5\n", "header=true or header=false"),
                arguments(LOW_RANK, "2019,2020\n1990,2001\n", "header=true or header=false"),
                arguments(LOW_RANK, "Land,2019,2020\n", "no values below it"),
                arguments(LOW_RANK, "t,p\n1,0.5\n2,0.7\n3,0.1\n", "labelColumns=1 or labelColumns=0"),
                arguments(LOW_RANK, "1,2,0.5\n1,3,0.7\n2,3,0.1\n", "input=csv or input=pairs"),
                arguments(LOW_RANK, "1.5,2,3\n4,5\n", "Line 2 ends at column 2 with '5'"),
                arguments(LOW_RANK, "p,q,\n1.5,2,x\n3,4,y\n", "'x' at line 2, column 3 begins a column of text"),
                arguments(LOW_RANK, ",p,q\nx,1,\ny,3,tbd\nz,5,\n", "'tbd' at line 3, column 3 is not a finite"),
                arguments(LOW_RANK, "1.5,2O,3\n4,5,6\n", "'2O' at line 1, column 2"),
                arguments(LOW_RANK, "x,5 km,3\ny,6 m,4\n", "'5 km' at line 1, column 2"),
                arguments(LOW_RANK, ",p,q\nx,1,2\n,p,q\ny,3,4\n", "'p' at line 3, column 2"),
                arguments("row-stochastic", "0.5,,\n0.2,0.3,\n,,\n", "size=2 or size=3"),
                arguments("hadamard", "1,1,,\n1,-1,,\n,,,\n,,,\n", "size=2 or size=4"),
                arguments("hadamard", "1,-\n1,-1\n", "missing=-"),
                arguments("hadamard", "1,0\n1,-1\n", "See line 1, column 2"),
                arguments("hadamard", "++++\n+-+-\n++x-\n+--+\n", "Line 3: 'x' in column 3"),
                arguments("hadamard", "++++\n+-+\n", "Line 2: the row has 3 signs"));
    }

    static Stream<Arguments> guessesAreOwnedUpTo() {
        return Stream.of(
                arguments("1,2,3,4,5\n2,4,6,8,10\n", "header=true"),
                arguments(",p,q,by\nx,1,2,Ann\ny,3,4,Bo\n", "'Ann' at line 2, column 4 was taken for remarks"),
                arguments("1.5,2,\n3,4,\n", "give shape"),
                arguments(",p,q\nx,1,2\n\nOwn figures\n", "'Own figures'"),
                arguments(",p,q\nx,1,2\ny,1,2\nTotal,2,4\n", "'Total'"));
    }

    @ParameterizedTest
    @MethodSource
    void guessesAreOwnedUpTo(String file, String warning) {
        assertThat(warnings(read(file, LOW_RANK))).singleElement().asString().contains(warning);
    }

    @Test
    void readsTheWorldBanksTable() throws IOException {
        Problem problem = read(Files.readAllBytes(SharedData.file("tables/fertility.csv")), LOW_RANK);

        assertThat(problem.labels().rows()).hasSize(219).startsWith("Aruba", "Andorra");
        assertThat(problem.labels().columns()).hasSize(54).startsWith("1960");
        assertThat(problem.cells().value(0)).isEqualTo(4.82);
        assertThat(problem.warnings()).isEmpty();
    }
}
