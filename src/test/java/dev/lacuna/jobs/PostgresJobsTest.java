package dev.lacuna.jobs;

import static dev.lacuna.jobs.Node.PATIENCE;
import static dev.lacuna.jobs.Node.assertRefused;
import static dev.lacuna.jobs.Node.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lacuna.jobs.JobException.Kind;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Status;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PostgresJobsTest extends JobsContract {

    private Postgres postgres;

    @Override
    List<String> database(Path folder) {
        postgres = new Postgres();
        return postgres.settings();
    }

    @Test
    void anOutageRefusesSubmissionsAndLosesNoWork() {
        String id = node.submit(Problems.steps(1_000_000_000)
                .solver(options -> options.timeLimitSeconds(2))
                .build());
        eventually(() -> node.iteration(id) > 0);

        postgres.goAway();
        try {
            assertRefused(Kind.UNAVAILABLE, () -> node.submit(Problems.tiny()));
            assertRefused(Kind.UNAVAILABLE, () -> node.find(id));
        } finally {
            postgres.comeBack();
        }

        await().atMost(PATIENCE)
                .ignoreException(JobException.class)
                .until(() -> !node.find(id).status().live());
        assertThat(node.result(id).reason()).isEqualTo(Reason.TIME_LIMIT);
        assertThat(node.ended(node.submit(Problems.tiny())).status()).isEqualTo(Status.SOLVED);
    }
}
