package dev.lacuna.formats.matrixmarket;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.refusal;
import static dev.lacuna.formats.Requests.spell;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slash stands for the end of a line. */
class MatrixMarketTest {

    private static String file(String text) {
        return "%%MatrixMarket matrix " + text.replace('/', '\n');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coordinate real general/% a comment//2 3 2/1 3 0/2 1 1.5D+00 | ? ? 0; 1.5 ? ?
            coordinate integer symmetric/2 2 2/1 1 4/2 1 3               | 4 3; 3 ?
            coordinate real skew-symmetric/2 2 1/2 1 3.5                 | ? -3.5; 3.5 ?
            COORDINATE PATTERN GENERAL/2 2 1/1 2                         | ? 1; ? ?
            coordinate complex general/1 1 1/1 1 2 0                     | 2
            array real general/2 3/1/2/3/4/5/6                           | 1 3 5; 2 4 6
            array real symmetric/2 2/1/2/3                               | 1 2; 2 3
            array real skew-symmetric/2 2/7                              | 0 -7; 7 0
            """)
    void readsEachLayout(String text, String expected) {
        assertThat(spell(read(file(text), "low-rank&rank=1"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sparse real general/1 1 0                    | must be coordinate or array, but is 'sparse'
            coordinate real general/2 2 2/1 1 1          | ends without all of its 2 entries
            coordinate real general/2 2 1/1 1 1/2 2 1    | Line 4: there are more entries
            coordinate real general/2 2 1/0 1 1          | Line 3: '0' in column 1 must be a whole number from 1 to 2
            coordinate real general/2 2 1/1 1 inf        | Line 3: 'inf' in column 3
            coordinate real general/2 2 2/1 1 1/1 1 2    | See line 4
            coordinate complex general/1 1 1/1 1 2 1     | imaginary
            array real symmetric/2 3/1                   | not square
            array real general/100000 100000/1           | too large
            """)
    void aMistakeIsLocated(String text, String message) {
        assertThat(refusal(file(text), "low-rank&rank=1")).hasMessageContaining(message);
    }

    @Test
    void aNoBreakSpaceIsASpace() {
        String copied = file("coordinate real general/1 2 1/1 2 0.5").replace(' ', '\u00a0');

        assertThat(spell(read(copied, "low-rank&rank=1"))).isEqualTo("? 0.5");
    }
}
