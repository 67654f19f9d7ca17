package dev.lacuna.formats.printout.lines;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.formats.ReadingContract;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

public class ConsoleTextTest extends ReadingContract {

    public static Stream<Arguments> readings() {
        return Stream.of(
                arguments(
                        CORRELATION,
                        ">>> np.corrcoef(x)\narray([[ 1.  , -0.25,  0.12],\n       [-0.25,  1.  ,  0.31],\n       [ 0.12,  0.31,  1.  ]])\n>>> ",
                        "1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "In [3]: C\nOut[3]: \narray([[ 1.  , -0.25,  0.12],\n       [-0.25,  1.  ,  0.31],\n       [ 0.12,  0.31,  1.  ]])",
                        "1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        ">> C\n\nC =\n\n    1.0000    0.5000\n    0.5000    1.0000\n\n>> ",
                        "1 0.5; 0.5 1"),
                arguments(
                        CORRELATION,
                        "```r\ncor(x)\n#>     a   b\n#> a 1.0 0.5\n#> b 0.5 1.0\n```\n",
                        "a,b: 1 0.5; 0.5 1"),
                arguments(CORRELATION, "## Only a comment 1\n## and another 2\n1 0.5\n0.5 1\n", "1 0.5; 0.5 1"),
                arguments(
                        LOW_RANK,
                        "     to\nfrom    p\n  x y 1.5\n  z   3.0\n     to\nfrom  q r\n  x y  -2\n  z     4\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "2 x 2 sparse Matrix of class \"dgCMatrix\"\n    p q\nx 1.5 .\nz .   4\n",
                        "x,z x p,q: 1.5 0; 0 4"),
                arguments(
                        CORRELATION,
                        "      a     b    c\na  1.00 -0.25 0.12\nb -0.25  1.00 0.31\nc  0.12  0.31 1.00\n\nn= 120 \n\n\nP\n  a    b    c\na      0.02 0.01\nb 0.02      0.03\nc 0.01 0.03\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(
                        LOW_RANK,
                        "     0  ...    9\n0  1.5  ...  2.5\n1  3.5  ...  4.5\n\n[2 rows x 10 columns]",
                        "abridged"),
                arguments(
                        LOW_RANK,
                        "  p q\na 1 2\n [ reached getOption(\"max.print\") -- omitted 9 rows ]",
                        "Line 3: the printout is abridged"));
    }
}
