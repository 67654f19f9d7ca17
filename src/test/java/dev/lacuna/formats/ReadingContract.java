package dev.lacuna.formats;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.refusal;
import static dev.lacuna.formats.Requests.spell;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the readers of tables are held to. A test gives {@code readings()}, each a query, a file and the matrix that it
 * holds, and {@code refusals()}, each a query, a file and a part of the message.
 */
public abstract class ReadingContract {

    protected static final String CORRELATION = "correlation&objective=nearest";
    protected static final String DISTANCE = "distance";
    protected static final String LOW_RANK = "low-rank&rank=1";

    @ParameterizedTest
    @MethodSource("readings")
    public void reads(String query, String file, String expected) {
        assertThat(spell(read(file, query))).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("refusals")
    public void refuses(String query, String file, String message) {
        assertThat(refusal(file, query)).hasMessageContaining(message);
    }
}
