package dev.lacuna.formats.layout.headings;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.formats.ReadingContract;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

public class HeadingsTest extends ReadingContract {

    public static Stream<Arguments> readings() {
        return Stream.of(
                arguments(LOW_RANK, ",p,q\n,-,-\nx,1.5,2\nz,3,4\n", "x,z x p,q: 1.5 2; 3 4"),
                arguments(DISTANCE, "from,to,distance\n,,km\na,b,3\na,c,4\n", "a,b,c: ? 3 4; 3 ? ?; 4 ? ?"),
                arguments(DISTANCE, "distance,from,to\n3,a,b\n4,a,c\n", "a,b,c: ? 3 4; 3 ? ?; 4 ? ?"),
                arguments(
                        CORRELATION,
                        ",(1),,\n,a,b,c\na,1,,\nb,-0.25*,1,\nc,0.12,0.31,1\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "V,1,2\n1. a,,\n2. 10Y Bund,-.25,\n3. c,.12,.31\n",
                        "1. a,2. 10Y Bund,3. c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(LOW_RANK, "Land,2019,2020\n,kg,kg\nx,1.5,2\nz,3,4\n", "x,z x 2019,2020: 1.5 2; 3 4"),
                arguments(LOW_RANK, ",Close,Close\n,2019,2020\nx,1.5,2\nz,3,4\n", "x,z x 2019,2020: 1.5 2; 3 4"),
                arguments(LOW_RANK, ",,0\nx,2019,1.5\nx,2020,2\nz,2019,3\n", "x,z x 2019,2020: 1.5 2; 3 ?"),
                arguments(
                        LOW_RANK, "k,variable,value\nx,2019,1.5\nx,2020,2\nz,2019,3\n", "x,z x 2019,2020: 1.5 2; 3 ?"),
                arguments(
                        CORRELATION,
                        "\t1\t2\t3\n1. a\t\u2014\t-.25*\t.12\n2. b\t\t\u2014\t.31**\n3. c\t\t\t\u2014\nM\t3.1\t2.2\t4.5\nSD\t1.1\t0.5\t0.7\n",
                        "1. a,2. b,3. c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(
                        CORRELATION,
                        ",,Mean,S.D.,1,2\n1,a,3,1,,\n2,b,4,2,-.25,\n3,c,5,1,.12,.31\n",
                        "a,b,c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(
                        CORRELATION,
                        "Variable\t1.\t2.\t3.\tM\tSD\n1. a\t1\t\t\t3\t1\n2. b\t\u22120.25 ***\t1\t\t4\t1\n3. c\t0.12\u2020\t0.31\t1\t5\t2\n",
                        "1. a,2. b,3. c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "| Variable | 1 | 2 |\n|---|---|---|\n| 1. a | \u2014 | |\n| 2. b | -.25* | \u2014 |\n| 3. c | .12 | .31 |\n",
                        "1. a,2. b,3. c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(
                        CORRELATION,
                        "level_0,level_1,0\nAsset 1,Asset 1,1.0\nAsset 1,Asset 2,-0.25\nAsset 1,Asset 3,0.12\nAsset 2,Asset 1,-0.25\nAsset 2,Asset 2,1.0\nAsset 2,Asset 3,0.31\nAsset 3,Asset 1,0.12\nAsset 3,Asset 2,0.31\nAsset 3,Asset 3,1.0\n",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "Ticker name,Ticker,0\n2,2,1.0\n2,5,-0.25\n2,10,0.12\n5,2,-0.25\n5,5,1.0\n5,10,0.31\n10,2,0.12\n10,5,0.31\n10,10,1.0\n",
                        "2,5,10: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(LOW_RANK, "Month,a,b\nUnit,(kg),[m/s]\nJan,1.5,2\nFeb,2,\n", "Jan,Feb x a,b: 1.5 2; 2 ?"),
                arguments(DISTANCE, "Alton\t3\t4\n\tBrook\t5\n\t\tCarden\n", "Alton,Brook,Carden: ? 3 4; 3 ? 5; 4 5 ?"),
                arguments(
                        LOW_RANK,
                        "Strike,0.25,0.5,1.0\n80,1.5,,3.0\n90,2.5,4.0,6.0\n100,,7.0,9.5\n",
                        "80,90,100 x 0.25,0.5,1.0: 1.5 ? 3; 2.5 4 6; ? 7 9.5"),
                arguments(DISTANCE, "a\n3\tb\n4\t5\tc\n", "a,b,c: ? 3 4; 3 ? 5; 4 5 ?"),
                arguments(DISTANCE, ",,0\na,b,3\n,c,4\nb,c,5\n", "a,b,c: ? 3 4; 3 ? 5; 4 5 ?"),
                arguments(CORRELATION, "a,1,\nb,0.5,1\n,a,b\n", "a,b: 1 0.5; 0.5 1"),
                arguments(
                        LOW_RANK,
                        "Price,Close,Close\nTicker,p,q\nDate,,\nJan,1.5,\nFeb,2,#N/A N/A\n",
                        "Jan,Feb x p,q: 1.5 ?; 2 ?"),
                arguments(LOW_RANK, ",Close,,Open\n,p,q,p\nx,1.5,2,3\n", "x x Close / p,Close / q,Open / p: 1.5 2 3"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(arguments(CORRELATION, "V,1,2\n1. a,1,\n2. b,.5x,1\n", "'.5x' at line 3, column 2"));
    }
}
