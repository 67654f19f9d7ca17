package dev.lacuna.formats.printout.markup;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.spell;
import static dev.lacuna.formats.Requests.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.formats.ReadingContract;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.Arguments;

public class MarkupTest extends ReadingContract {

    public static Stream<Arguments> readings() {
        return Stream.of(
                arguments(
                        CORRELATION,
                        "\\begin{tabular}{lrrr}\n\\toprule\n{} &  Asset 1 &  Asset 2 &  Asset 3 \\\\\n\\midrule\nAsset 1 &     1.00 &    -0.25 &     0.12 \\\\\nAsset 2 &    -0.25 &     1.00 &     0.31 \\\\\nAsset 3 &     0.12 &     0.31 &     1.00 \\\\\n\\bottomrule\n\\end{tabular}\n",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "{\n  \"Asset 1\":{\n    \"Asset 1\":1.0,\n    \"Asset 2\":-0.25,\n    \"Asset 3\":0.12\n  },\n  \"Asset 2\":{\n    \"Asset 1\":-0.25,\n    \"Asset 2\":1.0,\n    \"Asset 3\":0.31\n  },\n  \"Asset 3\":{\n    \"Asset 1\":0.12,\n    \"Asset 2\":0.31,\n    \"Asset 3\":1.0\n  }\n}",
                        "Asset 1,Asset 2,Asset 3: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "<table border=\"1\" class=\"dataframe\">\n  <thead>\n    <tr style=\"text-align: right;\">\n      <th>Ticker</th>\n      <th>2</th>\n      <th>5</th>\n      <th>10</th>\n    </tr>\n    <tr>\n      <th>Ticker name</th>\n      <th></th>\n      <th></th>\n      <th></th>\n    </tr>\n  </thead>\n  <tbody>\n    <tr>\n      <th>2</th>\n      <td>1.00</td>\n      <td>-0.25</td>\n      <td>0.12</td>\n    </tr>\n    <tr>\n      <th>5</th>\n      <td>-0.25</td>\n      <td>1.00</td>\n      <td>0.31</td>\n    </tr>\n    <tr>\n      <th>10</th>\n      <td>0.12</td>\n      <td>0.31</td>\n      <td>1.00</td>\n    </tr>\n  </tbody>\n</table>",
                        "2,5,10: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        LOW_RANK,
                        "[{\"p q\":1.5,\"r\":null,\"s\":3.0},{\"p q\":2.5,\"r\":4.0,\"s\":6.0},{\"p q\":null,\"r\":7.0,\"s\":9.5}]",
                        "x p q,r,s: 1.5 ? 3; 2.5 4 6; ? 7 9.5"),
                arguments(
                        LOW_RANK,
                        "{\"columns\":[\"p q\",\"r\",\"s\"],\"index\":[1704067200000,1704070800000,1704074400000],\"data\":[[1.5,null,3.0],[2.5,4.0,6.0],[null,7.0,9.5]]}",
                        "1704067200000,1704070800000,1704074400000 x p q,r,s: 1.5 ? 3; 2.5 4 6; ? 7 9.5"),
                arguments(
                        LOW_RANK,
                        "{\"p q\":{\"1704067200000\":1.5,\"1704070800000\":2.5,\"1704074400000\":null},\"r\":{\"1704067200000\":null,\"1704070800000\":4.0,\"1704074400000\":7.0},\"s\":{\"1704067200000\":3.0,\"1704070800000\":6.0,\"1704074400000\":9.5}}",
                        "1704067200000,1704070800000,1704074400000 x p q,r,s: 1.5 ? 3; 2.5 4 6; ? 7 9.5"),
                arguments(
                        CORRELATION,
                        "array([[ 1.  , -0.25,  0.12],\n       [-0.25,  1.  ,  0.31],\n       [ 0.12,  0.31,  1.  ]], dtype=float32)",
                        "1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(LOW_RANK, "[[1.5 nan 3. ]\n [2.5 4.  6. ]\n [nan 7.  9.5]]", "1.5 ? 3; 2.5 4 6; ? 7 9.5"),
                arguments(LOW_RANK, "[[1.5, nan, 3.0], [2.5, 4.0, 6.0], [nan, 7.0, 9.5]]", "1.5 ? 3; 2.5 4 6; ? 7 9.5"),
                arguments(LOW_RANK, "A = [\n 1 2 % c\n 3 NaN\n];", "1 2; 3 ?"),
                arguments(
                        CORRELATION, "\\begin{bmatrix} 1 & $-0.5^{**}$ \\\\ -0.5 & 1 \\end{bmatrix}", "1 -0.5; -0.5 1"),
                arguments(
                        LOW_RANK,
                        "{\"schema\":{\"fields\":[]},\"data\":[{\"index\":7,\"p\":1.5},{\"index\":3,\"q\":2}]}",
                        "7,3 x p,q: 1.5 ?; ? 2"),
                arguments(
                        LOW_RANK,
                        "+-----+-----+-----+\n|     | p   | q r |\n+=====+=====+=====+\n| x y | 1.5 | -2  |\n+-----+-----+-----+\n| z   | 3   | 4   |\n+-----+-----+-----+\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        " k   |  p  | q r\n-----+-----+-----\n x y | 1.5 |  -2\n z   |   3 |   4\n(2 rows)\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "\u250c\u2500\u2500\u2500\u2500\u2500\u252c\u2500\u2500\u2500\u2500\u2500\u252c\u2500\u2500\u2500\u2500\u2500\u2510\n\u2502 k   \u2506 p   \u2506 q r \u2502\n\u2502 --- \u2506 --- \u2506 --- \u2502\n\u2502 str \u2506 f64 \u2506 i64 \u2502\n\u255e\u2550\u2550\u2550\u2550\u2550\u256a\u2550\u2550\u2550\u2550\u2550\u256a\u2550\u2550\u2550\u2550\u2550\u2561\n\u2502 x y \u2506 1.5 \u2506 -2  \u2502\n\u2502 z   \u2506 3.0 \u2506 4   \u2502\n\u2514\u2500\u2500\u2500\u2500\u2500\u2534\u2500\u2500\u2500\u2500\u2500\u2534\u2500\u2500\u2500\u2500\u2500\u2518\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "structure(c(1.5, 3, -2, 4), dim = c(2L, 2L), dimnames = list(\n    c(\"x y\", \"z\"), c(\"p\", \"q r\")))\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(LOW_RANK, "m <- matrix(c(1.5, -2,\n  3, 4), nrow = 2, byrow = TRUE)\n", "1.5 -2; 3 4"),
                arguments(LOW_RANK, "ans =\n\n    '[1.5 -2;3 4]'\n", "1.5 -2; 3 4"),
                arguments(LOW_RANK, "% data\nA = [ ...\n 1.5, -2; % first\n 3, 4];\n", "1.5 -2; 3 4"),
                arguments(LOW_RANK, "import numpy as np\nA = np.array([[1.5, -2], [3, 4]])\n", "1.5 -2; 3 4"),
                arguments(LOW_RANK, "Result:\n[[ 1.5 -2. ]\n [ 3.   4. ]]\n", "1.5 -2; 3 4"),
                arguments(LOW_RANK, "[(np.float64(1.5), -2), (3, 4)]", "1.5 -2; 3 4"),
                arguments(LOW_RANK, "{\"p\":[1.5,3],\"q\":[-2,4]}", "x p,q: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "{\"k\":\"x y\",\"p\":1.5,\"q r\":-2}\n{\"k\":\"z\",\"p\":3,\"q r\":4}\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "[{\"p\":1.5,\"q r\":-2,\"_row\":\"x y\"},{\"p\":3,\"q r\":4,\"_row\":\"z\"}]",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK, "{\"('x', 'p')\":1.5,\"('x', 'q')\":-2,\"('z', 'p')\":3}", "x,z x p,q: 1.5 -2; 3 ?"),
                arguments(
                        LOW_RANK,
                        "<table><thead><tr><th></th><th>p</th><th>q r</th></tr><tr><th>Asset</th><th></th><th></th></tr></thead>\n<tr><th>x y</th><td>1.5</td><td>-2</td></tr><tr><th>z</th><td>3</td><td>4</td></tr></table>",
                        "x y,z x p,q r: 1.5 -2; 3 4"),
                arguments(
                        LOW_RANK,
                        "\\begin{longtable}{lrr}\n & p & q r \\\\\nAsset & & \\\\\n\\midrule\n\\endfirsthead\n & p & q r \\\\\n\\endhead\nx y & $15 \\times 10^{-1}$ & \\textminus 2 \\\\\nz & \\textcolor{red}{3} & 4 \\\\\n\\end{longtable}\n",
                        "x y,z x p,q r: 1.5 -2; 3 4"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(LOW_RANK, "[[1. 2. ... 3.]\n [4. 5. ... 6.]]", "abridged"),
                arguments(DISTANCE, "[[0. 3.]\n [3x 0.]]", "'3x' at line 2"),
                arguments(LOW_RANK, "[{\"p\":1},{\"p\":[2]}]", "a number, a text or null"),
                arguments(CORRELATION, "{\"solvr\":{\"seed\":1},\"size\":2}", "Did you mean 'solver'"),
                arguments(LOW_RANK, "\\begin{bmatrix} \\sqrt{2} & 1 \\\\ 1 & 3 \\end{bmatrix}", "sqrt2"),
                arguments(LOW_RANK, "\\begin{bmatrix} 1 & 2 \\\\ 10^{3} & 3 \\end{bmatrix}", "not a finite number"),
                arguments(LOW_RANK, "matrix(c(1, 2, 3), nrow = 2)", "do not fill its rows"),
                arguments(LOW_RANK, "+---+---+\n| p | \u2026 |\n+---+---+\n| 1 | \u2026 |\n", "abridged"));
    }

    @Test
    void theOuterKeysOfAFrameMayBeEitherSide() {
        String frame = "{\"p\":{\"x\":1,\"y\":2},\"q\":{\"x\":3,\"y\":null}}";

        assertThat(warnings(read(frame, LOW_RANK))).singleElement().asString().contains("orient=index");
        assertThat(spell(read(frame, LOW_RANK + "&orient=columns"))).isEqualTo("x,y x p,q: 1 3; 2 ?");
        assertThat(spell(read(frame, LOW_RANK + "&orient=index"))).isEqualTo("p,q x x,y: 1 2; 3 ?");
    }
}
