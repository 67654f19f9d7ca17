package dev.lacuna.formats.table;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.spell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.formats.ReadingContract;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricTableTest extends ReadingContract {

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",a,b,c\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                "\uFEFF,a,b,c\r\na,1,0.9,\r\nb,0.9,1,-0.7\r\nc,,-0.7,1",
                ",a,b,c\ra,1,0.9,\rb,0.9,1,-0.7\rc,,-0.7,1\r",
                ",a,b,c\r\r\na,1,0.9,\r\r\nb,0.9,1,-0.7\r\r\nc,,-0.7,1\r\r\n",
                "sep=;\n;a;b;c\na;1;0,9;\nb;0,9;1;-0,7\nc;;-0,7;1\n",
                "\ta\tb\tc\na\t1,000\t0,900\t\nb\t0,900\t1,000\t-0,700\nc\t\t-0,700\t1,000\n",
                "|a|b|c\na|1|.9|\nb|.9|1|-.7\nc||-.7|1",
                ",a,b,c\na,1,\"0,9\",\nb,\"0,9\",1,\"-0,7\"\nc,,\"-0,7\",1\n",
                "asset, a, b, c\na, 1, 0.9, NA\nb, 0.9, 1, -0.7\nc, NA, -0.7, 1\n",
                "\"\",\"a\",\"b\",\"c\"\n\"a\",\"1\",\"0.9\",\"\"\n\"b\",\"0.9\",\"1\",\"-0.7\"\n\"c\",\"\",\"-0.7\",\"1\"",
                "\"a\" \"b\" \"c\"\n\"a\" 1 0.9 NA\n\"b\" 0.9 1 -0.7\n\"c\" NA -0.7 1\n",
                "a,b,c\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                "     a    b    c\na  1.0  0.9  NaN\nb  0.9  1.0 -0.7\nc  NaN -0.7  1.0\n",
                "Correlations of 2024\n\n  a b c\na 1 0,9 ?\nb 0,9 1 -0,7\nc ? -0,7 1\n",
                "a,b,c\n1,0.9,\n0.9,1,-0.7\n,-0.7,1\n",
                "# a,b,c\n1.0e+00,9.0e-01,nan\n9.0e-01,1.0e+00,-7.0e-01\nnan,-7.0e-01,1.0e+00\n",
                "a,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                "Correlations\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                "Correlations, 2024\n,a,b,c\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                "Report,,,\nDays,250,,\n,,,\n,a,b,c\n,,,\na,1,0.9,\nb,0.9,1,-0.7\n,,,\nc,,-0.7,1\n,,,\nSource: us,,,\n",
                ",a,b,c\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\nOwn figures\n\nDays:,250\n",
                "Title,,,,,\n,,,,,\n,,a,b,c,\n,a,1,0.9,,\n,b,0.9,1,-0.7,\n,c,,-0.7,1,\n",
                ",a,b,,c\na,1,0.9,,\nb,0.9,1,,-0.7\nc,,-0.7,,1\n",
                ",a,b,c\nname,,,\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                ",a,b,c\na,1,0.9\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                ",c,a,b\na,,1,0.9\nb,-0.7,0.9,1\nc,1,,-0.7\n",
                ",A,B,C\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                ",V1,V2,V3\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
                ",a,b,c\n0,1,0.9,\n1,0.9,1,-0.7\n2,,-0.7,1\n",
                "Sector,Ticker,a,b,c\nBanks,a,1,0.9,\nOil,b,0.9,1,-0.7\nGas,c,,-0.7,1\n",
                ",a,b,c\na,1\nb,.9,1\nc,?,-.7,1\n",
                ",a,b,c\na,1,\nb,.9,1,\nc,?,-.7,1,\n",
                ",a,b,c\na,1,0.9,\nb,,1,-0.7\nc,,,1\n",
                "a b c\na 1 0.9 NA\nb 1 -0.7\nc 1\n",
                "a\tb\tc\n1\n0.9\t1\n-\t-0.7\t1\n",
                ",a,b,c\na,100%,90 %,#N/A\nb,90%,100%,\u221270%\nc,n/a,(0.7),100.00%\n",
                "```\n|   | a | b | c |\n|:--|--:|---|---|\n| a | 1 | 0.9 | |\n| b | 0.9 | 1 | -0.7 |\n| c | | -0.7 | 1 |\n```\n",
                "# made by hand\n,a,b,c\na,+1,0.9,.\n# checked\nb, 0.9 ,1,\u20130.7\nc,null,0.7-,1.\n"
            })
    void readsEverySavedFormAlike(String file) {
        assertThat(spell(read(file, "correlation"))).isEqualTo("a,b,c: 1 0.9 ?; 0.9 1 -0.7; ? -0.7 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "  a b\nb 3\nc 4 5\n",
                ",a,b\nb,3,\nc,4,5\n",
                ",b,c\na,3,4\nb,,5\n",
                "b c\na 3 4\nb 5\n",
                "a b c\na\nb 3\nc 4 5\n",
                ",a,b,c\na,,,\nb,3,,\nc,4,5,\n",
                ",a,b,c\nb,3,,\nc,4,5,\n",
                ",a,b,c\na,-,3,4\nb,,-,5\n",
                "a,b,c\n3\n4,5\n",
                "a,b,c\n,3,4\n,,5\n",
                "a,b,c\n,,\n3,,\n4,5,\n",
                "   3\na\nb 3\nc 4 5\n",
                "a,,3,4\nb,,,5\nc,,,\n",
                "a 3 4\nb 5\nc\n"
            })
    void readsLabelledTrianglesWithoutTheirDiagonal(String file) {
        assertThat(spell(read(file, "distance"))).isEqualTo("a,b,c: ? 3 4; 3 ? 5; 4 5 ?");
    }

    static Stream<Arguments> readings() {
        String noDiagonal = "? 3 4; 3 ? 5; 4 5 ?";
        String distances = "0 3 4; 3 0 5; 4 5 0";
        return Stream.of(
                arguments("distance", "3\n4 5\n", noDiagonal),
                arguments("distance", "3 4\n5\n", noDiagonal),
                arguments("distance", ",3,4\n,,5\n,,\n", noDiagonal),
                arguments("distance", ",,\n3,,\n4,5,\n", noDiagonal),
                arguments("distance", ",3,4\n3,,5\n4,5,\n", noDiagonal),
                arguments("distance", "0\n3 0\n4 5 0\n", distances),
                arguments("distance", "0 3 4\n0 5\n0\n", distances),
                arguments("distance", "0,3,4\n3,0,5\n4,5,0\n", distances),
                arguments("distance", "0,3,4,\n3,0,5,\n4,5,0,\n", distances),
                arguments("distance", "0,3,4\n,,\n3,0,5\n4,5,0\n", distances),
                arguments("distance", "0,1,2\n0,3,4\n3,0,5\n4,5,0\n", "0,1,2: " + distances),
                arguments("distance", ",0,1,2\n0,0,3,4\n1,3,0,5\n2,4,5,0\n", "0,1,2: " + distances),
                arguments("distance", "id,17,007,9\n17,0,3,4\n007,3,0,5\n9,4,5,0\n", "17,007,9: " + distances),
                arguments("distance", "  1 2\n2 3\n3 4 5\n", "1,2,3: " + noDiagonal),
                arguments("distance", "   0  1  2\n0  0  3  4\n1  3  0  5\n2  4  5  0\n", "0,1,2: " + distances),
                arguments("distance&size=3", "0\n4 5\n", "? 0 4; 0 ? 5; 4 5 ?"),
                arguments("distance", ";A;B\nA;0;1.234,5\nB;1 234,5;0\n", "A,B: 0 1234.5; 1234.5 0"),
                arguments("distance", "0;3.313;0,5\n3.313;0;\n0,5;;0\n", "0 3313 0.5; 3313 0 ?; 0.5 ? 0"),
                arguments("distance&decimal=point", "0,\"3,313\"\n\"3,313\",0\n", "0 3313; 3313 0"),
                arguments("distance&missing=-999", "0,-999\n-999.0,0\n", "0 ?; ? 0"),
                arguments("psd", "4,1,\n,,\n,,9\n", "4 1 ?; 1 ? ?; ? ? 9"),
                arguments("psd", "4\n1 9\n", "4 1; 1 9"),
                arguments("psd", "4", "4"),
                arguments("psd", "# covariance matrix\n4 1\n1 9", "4 1; 1 9"),
                arguments("psd", ",a,b\na,,\nb,,\n", "a,b: ? ?; ? ?"),
                arguments("psd", "a1,a2,b\n4,1,0\n1,4,0\n0,0,1\n", "a1,a2,b: 4 1 0; 1 4 0; 0 0 1"),
                arguments("psd&size=3", "4,1,\n1,9,\n,,\n", "4 1 ?; 1 9 ?; ? ? ?"),
                arguments("psd", ",a,b\na,4,\nb\n", "a,b: 4 ?; ? ?"),
                arguments("correlation", "1,,\n,1,\n,,1\n", "1 ? ?; ? 1 ?; ? ? 1"),
                arguments("correlation", "1,1,0\n1,1,1\n0,1,1\n", "1 1 0; 1 1 1; 0 1 1"),
                arguments("correlation", "0.5\n0.5 0.5\n", "? 0.5 0.5; 0.5 ? 0.5; 0.5 0.5 ?"),
                arguments("correlation", "Correlations, June\n1,0\n0,1\n", "1 0; 0 1"),
                arguments("correlation", ",0.5,2\n0.5,1,0.9\n2,0.9,1\n", "0.5,2: 1 0.9; 0.9 1"),
                arguments("correlation", ",1Y,3M\n1Y,1,0.9\n3M,0.9,1\n", "1Y,3M: 1 0.9; 0.9 1"),
                arguments("correlation", ",EU,NA\nEU,1,NA\nNA,NA,1\n", "EU,NA: 1 ?; ? 1"),
                arguments(
                        "correlation", "\tAsset 1\tAsset 2\nAsset 1\t1\t0\nAsset 2\t0\t1", "Asset 1,Asset 2: 1 0; 0 1"),
                arguments("correlation", ",S.P.500,X10y\nS&P 500,1,0\n10y,0,1\n", "S&P 500,10y: 1 0; 0 1"),
                arguments("correlation", "     [,1] [,2]\n[1,]  1.0  0.9\n[2,]  0.9  1.0\n", "[1,],[2,]: 1 0.9; 0.9 1"),
                arguments("correlation&labels=p,q", ",a,b\nx,1,0\ny,0,1\n", "p,q: 1 0; 0 1"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("correlation", ",a,b\na,1,0.9\nb,0.9x,1\n", "'0.9x' at line 3, column 2"),
                arguments("correlation", "1,0.9x\n0.9,1\n", "'0.9x' at line 1, column 2"),
                arguments("correlation", "1x,0.9\n0.9,1\n", "'1x' at line 1, column 1"),
                arguments("correlation", "1,0.9\n0.9x,1\n", "'0.9x' at line 2, column 1"),
                arguments("correlation", "1,0.9\nfoo,bar\n", "'foo' at line 2, column 1"),
                arguments("psd", "1,inf\ninf,1\n", "'inf' at line 1, column 2"),
                arguments("psd", "1,1e999\n0,1\n", "'1e999' at line 1, column 2"),
                arguments("psd", "1,0\n0,#DIV/0!\n", "'#DIV/0!' at line 2, column 2"),
                arguments("psd", "1,\"0\n0,1\n", "never closed"),
                arguments("psd", "1,0\n0\n", "Line 2 ends at column 1"),
                arguments("psd", "1,2,3\n4,5,6\n", "is square"),
                arguments("correlation", "1,.5,.2\n.5,1\n.2,.1,1\n", "Line 2 ends at column 2"),
                arguments("correlation", "1 .5 .2\n.5 1\n.2 .1 1\n", "Write NA"),
                arguments("correlation", "1,0\n0.9,1\n", "0 is a value. See line 2, column 1"),
                arguments("correlation", ",a,b\na,1,0\nb,0,1,0\n", "line 3, column 4"),
                arguments("correlation", "a,b\n1,0,0\n0,1,0\n0,0,1\n", "skipLines=1"),
                arguments("correlation", ",a,b,c\na,1,0,0\nb,0,1,0\n", "the column 'c' has no row"),
                arguments("correlation", ",Bund,Gold\nBund,1,0\nGld,0,1\n", "the row 'Gld' has no column"),
                arguments("correlation", ",a,a\na,1,0\na,0,1\n", "Make the labels differ"),
                arguments("correlation", ",a,b\na,1,0\n,0,1\n", "line 3, column 1"),
                arguments("distance", "0\n4 5\n", "size=2 if it does, or size=3"),
                arguments("distance", ",1,2\n1,,5\n2,5,\n", "header=true or header=false"),
                arguments(
                        "distance", "0;3.313\n3.313;0\n", "'3.313' at line 1, column 2 may mark decimals or thousands"),
                arguments("distance", "0\t3,313\n3,313\t0\n", "decimal=point or decimal=comma"),
                arguments("distance", "0,-1\n-1,0\n", "See line 1, column 2"),
                arguments("psd", "1,0.5,\n,,\n0.5,1,\n", "size=2 or size=3"),
                arguments("psd", "Dear all,\nplease find it attached.\n", "is not a number"),
                arguments("psd&labels=b,a", ",a,b\na,1,0\nb,0,2\n", "keep the file's order"),
                arguments("psd&cutoff=3", "1,0\n0,1\n", "cutoff has no use"));
    }
}
