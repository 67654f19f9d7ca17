package dev.lacuna.families;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.methods.Checkpoint;
import dev.lacuna.methods.Driver;
import dev.lacuna.methods.Limits;
import dev.lacuna.methods.Monitor;
import org.junit.jupiter.api.Test;

class RankSearchTest {

    @Test
    void findsEveryThresholdInLogarithmicallyManyTries() {
        for (int least = 0; least <= 30; least++) {
            Outcome outcome = search(least, 6);
            assertThat(outcome.converged()).isTrue();
            assertThat(outcome.rank()).isEqualTo(least);
        }
        assertThat(search(31, 6).converged()).isFalse();
    }

    @Test
    void aSearchCutShortKeepsItsBestButDoesNotClaimIt() {
        Outcome outcome = search(2, 2);
        assertThat(outcome.converged()).isFalse();
        assertThat(outcome.rank()).isEqualTo(7);
    }

    private static Outcome search(int least, int tries) {
        Driver driver = new Driver(new Limits(tries, 3600), Monitor.SILENT, 0, Checkpoint.NONE);
        return RankSearch.lowest(
                0, 30, driver, rank -> Outcome.of(driver.run("try", () -> rank, 1, tried -> tried >= least), null));
    }
}
