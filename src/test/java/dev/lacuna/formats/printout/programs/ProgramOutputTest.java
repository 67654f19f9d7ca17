package dev.lacuna.formats.printout.programs;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.formats.ReadingContract;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

public class ProgramOutputTest extends ReadingContract {

    public static Stream<Arguments> readings() {
        return Stream.of(
                arguments(
                        LOW_RANK,
                        "ans =\n\n Columns 1 and 2:\n\n   1   2\n   3   4\n\n Column 3:\n\n   5\n   6\n",
                        "1 2 5; 3 4 6"),
                arguments(
                        LOW_RANK,
                        "A =\n\n   1.0e-03 *\n\n  Columns 1 through 2\n\n    0.1000    0\n    0.2000  NaN\n\n  Column 3\n\n 0.3000\n 0.4000\n",
                        "1.0E-4 0 3.0E-4; 2.0E-4 ? 4.0E-4"),
                arguments(
                        LOW_RANK,
                        "# A tibble: 2 x 3\n  name      x     y\n  <chr> <dbl> <dbl>\n1 a       1.5     2\n2 b      NA       4\n",
                        "a,b x x,y: 1.5 2; ? 4"),
                arguments(
                        CORRELATION,
                        "Variable M SD 1 2 3\n1. Job satisfaction 3.5 0.8 (.85)\n2. Pay 2.1 0.4 -.25* (.90)\n3. Age 41.2 9.1 .12 .31** \u2014\nNote. N = 120. *p < .05.\n",
                        "1. Job satisfaction,2. Pay,3. Age: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(
                        CORRELATION,
                        ". pwcorr a b c, sig star(.05)\n\n             |        a        b\n-------------+------------------\n           a |   1.0000 \n             |\n             |\n           b |  -0.2500*  1.0000 \n             |   0.0100\n           c |   0.1200   0.3100*\n             |   0.2  0.0\n\n             |        c\n-------------+---------\n           c |   1.0000 \n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "Pearson Correlation Coefficients, N = 120\n\n          a         b\n\na   1.00000   0.50000\n\nb   0.50000   1.00000\n",
                        "a,b: 1 0.5; 0.5 1"),
                arguments(
                        CORRELATION,
                        "Pearson Correlation Coefficients, N = 120\nProb > |r| under H0: Rho=0\n\ta\tb\na\t1.00000\t0.50000\n\t\t<.0001\nb\t0.50000\t1.00000\n\t<.0001\t\n",
                        "a,b: 1 0.5; 0.5 1"),
                arguments(
                        DISTANCE,
                        "3\nChimpanzee0.0000 3.0000 4.0000\nGorilla   3.0000 0.0000 5.0000\nSample 2  4.0000 5.0000 0.0000\n",
                        "Chimpanzee,Gorilla,Sample 2: 0 3 4; 3 0 5; 4 5 0"),
                arguments(DISTANCE, " 3\nA b\nB 3\nC d e 4 5\n", "A b,B,C d e: ? 3 4; 3 ? 5; 4 5 ?"),
                arguments(
                        DISTANCE,
                        "3\nSeq 1 0 3 4\nSeq 2 3 0 5\nSeq 3 4 5 0\n",
                        "Seq 1,Seq 2,Seq 3: 0 3 4; 3 0 5; 4 5 0"),
                arguments(
                        LOW_RANK,
                        "# A tibble: 2 \u00d7 3\n  k         p `q r`\n  <chr> <dbl> <dbl>\n1 x y     1.5    -2\n2 z       3       4\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "A = 2\u00d72\n103 \u00d7\n    0.0015   -0.0020\n    0.0030    0.0040\n",
                        "1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "A =\n\n   Common scale factor is 0.001\n\n   1500  -2000\n   3000   4000\n",
                        "1.5 -2; 3 4"),
                arguments(LOW_RANK, "S =\n   (1,1)   1.5\n   (2,1)   3\n   (2,2)   4\n", "1,2: 1.5 ?; 3 4"),
                arguments(
                        CORRELATION,
                        "Table 2\nVariable M SD 1 2 3\n1. S&P 500 3.1 1.2 \u2014\n2. Crude oil 4 0.5 -.25 * \u2014\n3. c 2.2 0.7 .12 .31** \u2014\nNote. N = 120. * p < .05, ** p < .01.\n",
                        "1. S&P 500,2. Crude oil,3. c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(
                        CORRELATION,
                        "2 3 M\n1. a -.25 .12 3.1\n2. b .31 4.2\n3. c 2.2\n",
                        "1. a,2. b,3. c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(
                        CORRELATION,
                        "a b c\na Pearson Correlation 1 -.250* .120\nSig. (2-tailed) .012 .2\nb Pearson Correlation -.250* 1 .310\nN 120 120 120\nc Pearson Correlation .120 .310 1\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "             |    price displa~t\n-------------+------------------\n       price |   1.0000\ndisplacement |   0.4949   1.0000\n",
                        "price,displacement: 1 0.4949; 0.4949 1"),
                arguments(
                        CORRELATION,
                        "Pearson Correlation Coefficients, N = 120\nProb > |r| under H0: Rho=0\n\n          a         b\n\na   1.00000   0.50000\nThe a          0.0123\n\nb   0.50000   1.00000\nLabel 2        0.0123\n",
                        "a,b: 1 0.5; 0.5 1"),
                arguments(
                        DISTANCE,
                        "    3\n101       \n102        3.0000\n103        4.0000 5.0000\n",
                        "101,102,103: ? 3 4; 3 ? 5; 4 5 ?"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(LOW_RANK, "Columns 1 through 2\n1 2\n3 4\nColumn 3\n5\n", "does not have the 2 rows"),
                arguments(
                        CORRELATION,
                        "Variable Range M 1 2 3\n1. a 1-5 4.0 \u2014\n2. b 1-5 4.1 -.25 \u2014\n3. c 1-5 4.2 .12 .31 \u2014\n",
                        "do not tell which of these columns"),
                arguments(LOW_RANK, "   1.0e+03 *\n   (1,1)   1.5\n   (2,1)   3\n", "common factor"));
    }
}
