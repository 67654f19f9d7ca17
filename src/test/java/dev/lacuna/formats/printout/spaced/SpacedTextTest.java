package dev.lacuna.formats.printout.spaced;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.formats.ReadingContract;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

public class SpacedTextTest extends ReadingContract {

    public static Stream<Arguments> readings() {
        return Stream.of(
                arguments(
                        CORRELATION,
                        "         Asset 1  Asset 2  Asset 3\nAsset 1     1.00    -0.25     0.12\nAsset 2    -0.25     1.00     0.31\nAsset 3     0.12     0.31     1.00",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "         Asset 1  \\\nAsset 1     1.00   \nAsset 2    -0.25   \nAsset 3     0.12   \n\n         Asset 2  \\\nAsset 1    -0.25   \nAsset 2     1.00   \nAsset 3     0.31   \n\n         Asset 3  \nAsset 1     0.12  \nAsset 2     0.31  \nAsset 3     1.00  ",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "Ticker       Asset 1  Asset 2  Asset 3\nTicker name                           \nAsset 1         1.00    -0.25     0.12\nAsset 2        -0.25     1.00     0.31\nAsset 3         0.12     0.31     1.00",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "         Asset 1  Asset 2  Asset 3\nAsset 1     1.00                  \nAsset 2    -0.25     1.00         \nAsset 3     0.12     0.31      1.0",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "Asset 1  Asset 1    1.00\n         Asset 2   -0.25\n         Asset 3    0.12\nAsset 2  Asset 1   -0.25\n         Asset 2    1.00\n         Asset 3    0.31\nAsset 3  Asset 1    0.12\n         Asset 2    0.31\n         Asset 3    1.00\ndtype: float64",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        " Asset 1  Asset 2  Asset 3\n    1.00    -0.25     0.12\n   -0.25     1.00     0.31\n    0.12     0.31     1.00",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "Ticker        US large cap  EM bond fund  S&P 500\nTicker name                                      \nUS large cap          1.00         -0.25     0.12\nEM bond fund         -0.25          1.00     0.31\nS&P 500               0.12          0.31     1.00",
                        "US large cap,EM bond fund,S&P 500: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "      2   \\\n2   1.00   \n5  -0.25   \n10  0.12   \n\n      5   \\\n2  -0.25   \n5   1.00   \n10  0.31   \n\n      10  \n2   0.12  \n5   0.31  \n10  1.00  ",
                        "2,5,10: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "      0.25  0.50  1.00\n0.25  1.00 -0.25  0.12\n0.50 -0.25  1.00  0.31\n1.00  0.12  0.31  1.00",
                        "0.25,0.50,1.00: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        LOW_RANK,
                        "     0    1    2\n0  1.5       3.0\n1  2.5  4.0  6.0\n2       7.0  9.5",
                        "0,1,2: 1.5 ? 3; 2.5 4 6; ? 7 9.5"),
                arguments(
                        LOW_RANK,
                        "     0  \\\n0  1.5   \n1  2.5   \n2  NaN   \n\n     1  \\\n0  NaN   \n1  4.0   \n2  7.0   \n\n     2  \n0  3.0  \n1  6.0  \n2  9.5  ",
                        "0,1,2: 1.5 ? 3; 2.5 4 6; ? 7 9.5"),
                arguments(
                        LOW_RANK,
                        "     [,1] [,2]\n[1,]    1    2\n[2,]    3   NA\n     [,3]\n[1,]    5\n[2,]    6\n",
                        "[1,],[2,] x [,1],[,2],[,3]: 1 2 5; 3 ? 6"),
                arguments(
                        DISTANCE,
                        "          Athens New York\nNew York    3313         \nSan Diego   2963     1318\n",
                        "Athens,New York,San Diego: ? 3313 2963; 3313 ? 1318; 2963 1318 ?"),
                arguments(
                        LOW_RANK,
                        "North South\nNew York 1.5 2\nBoston 3 NA\n",
                        "New York,Boston x North,South: 1.5 2; 3 ?"),
                arguments(
                        LOW_RANK,
                        "                   mpg cyl\nMazda RX4         21.0   6\nDatsun 710        22.8   4\nMerc 240D         24.4   4\nFiat 128          32.4   4\n",
                        "Mazda RX4,Datsun 710,Merc 240D,Fiat 128 x mpg,cyl: 21 6; 22.8 4; 24.4 4; 32.4 4"),
                arguments(
                        CORRELATION,
                        ". matrix list r(C)\n\nsymmetric r(C)[3,3]\n       a     b     c\na      1\nb   -.25     1\nc    .12   .31     1\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        LOW_RANK, "Name   p     q r\nx y    1.5   -2\nz      3     4\n", "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "        p    q r\n-----  ---  ----\nx y    1.5    -2\nz        3     4\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "T =\n\n  2\u00d72 table\n\n          p      q\n         ___    ___\n\n    x    1.5    -2\n    z     3      4\n",
                        "x,z x p,q: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "         value\nx y p      1.5\n    q r   -2.0\nz   p      3.0\n    q r    4.0\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        CORRELATION,
                        "symmetric r(C)[3,3]\n      a    b\na     1\nb  -.25    1\nc   .12  .31\n\n   c\nc  1\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(LOW_RANK, "name p  q\nx 3  8.00\ny 8  3.00\n", "x,y x p,q: 3 8; 8 3"),
                arguments(LOW_RANK, "Title\n\nname p  q  r\nx 7  2  9\nz 4  8  6\n", "x,z x p,q,r: 7 2 9; 4 8 6"),
                arguments(LOW_RANK, "x 7  2  9\nz 4  8  6\n", "x,z x: 7 2 9; 4 8 6"),
                arguments(DISTANCE, "    a  b  c\na   0  3  4\nb   0  5\nc   0\n", "a,b,c: 0 3 4; 3 0 5; 4 5 0"),
                arguments(DISTANCE, "a   0 3\nb   0\n", "a,b: 0 3; 3 0"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(arguments(
                LOW_RANK,
                "Far North Deep South\nNew York 1.5 2\nBoston 3 4\n",
                "a space does not tell where a name ends"));
    }
}
