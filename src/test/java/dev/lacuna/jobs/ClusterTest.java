package dev.lacuna.jobs;

import static dev.lacuna.jobs.Node.eventually;
import static dev.lacuna.jobs.Problems.assertSameButForTimes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Status;
import dev.lacuna.solver.Solver;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

/** Two worker processes on one PostgreSQL, watched from a third node that only answers. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Freezes a process with a signal")
class ClusterTest {

    private static final String[] WORKER = {
        "lacuna.workers=1", "lacuna.jobs.heartbeat=500ms", "lacuna.jobs.checkpoint-interval=100ms"
    };

    @TempDir
    Path folder;

    private Node front;
    private List<NodeProcess> workers;

    /** One story, since each process takes seconds to start. */
    @Test
    void everyJobGetsOneResultWhateverHappensToItsNode() throws Exception {
        List<String> database = new Postgres().settings();
        try (NodeProcess first = new NodeProcess(folder.resolve("first"), database, WORKER);
                NodeProcess second = new NodeProcess(folder.resolve("second"), database, WORKER);
                Node node = new Node(database, "lacuna.workers=0")) {
            front = node;
            workers = List.of(first.ready(), second.ready());
            samplesSpreadOverTheNodes();
            aFrozenNodeIsReplacedAndThenWritesNothing();
            aKilledNodesJobsGoOnElsewhere();
        }
    }

    private void samplesSpreadOverTheNodes() {
        Problem problem = Problems.steps(40).samples(1000).build();
        String id = front.submit(problem);

        assertSameButForTimes(front.result(id), new Solver().solve(problem));
        assertThat(workers).allMatch(worker -> worker.logged(id, "Began") > 0);
        assertEndedOnce(id);
    }

    private void aFrozenNodeIsReplacedAndThenWritesNothing() throws Exception {
        String id = front.submit(Problems.endless());
        eventually(() -> front.checkpointed(id) > 0);
        NodeProcess frozen = runnerOf(id);

        frozen.signal("STOP");
        eventually(() -> other(frozen).logged(id, "Going on from iteration") > 0);
        Result result = front.cancelled(id);
        frozen.signal("CONT");
        eventually(() -> frozen.logged(id, "Another worker has taken over") > 0);

        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(front.result(id)).isEqualTo(result);
        assertThat(front.iteration(id)).isEqualTo(result.iterations());
        assertThat(frozen.logged(id, "Ended")).isZero();
        assertEndedOnce(id);
    }

    private void aKilledNodesJobsGoOnElsewhere() {
        String id = front.submit(Problems.endless());
        eventually(() -> front.checkpointed(id) > 0);
        NodeProcess victim = runnerOf(id);
        Problem problem = Problems.sampled(400);
        String sampled = front.submit(problem);
        eventually(() -> victim.logged(sampled, "Began") > 0
                || !front.find(sampled).status().live());

        long checkpoint = front.checkpointed(id);
        victim.kill();

        eventually(() -> other(victim).logged(id, "Going on from iteration") > 0);
        assertThat(other(victim).logged(id, "Going on from iteration 0")).isZero();
        assertThat(front.cancelled(id).iterations()).isGreaterThanOrEqualTo(checkpoint);
        assertEndedOnce(id);
        assertSameButForTimes(front.result(sampled), new Solver().solve(problem));
        eventually(() -> front.count("share") + front.count("quick_task") + front.count("main_task") == 0);
    }

    private NodeProcess runnerOf(String id) {
        String pid = front.bean(JdbcTemplate.class)
                .queryForObject(
                        "select split_part(picked_by, '@', 1) from (table quick_task union table main_task) task"
                                + " where picked and task_instance like ?",
                        String.class,
                        id + "%");
        return workers.stream()
                .filter(worker -> worker.pid() == Long.parseLong(pid))
                .findAny()
                .orElseThrow();
    }

    private NodeProcess other(NodeProcess worker) {
        return workers.get(1 - workers.indexOf(worker));
    }

    private void assertEndedOnce(String id) {
        Supplier<Long> ends = () ->
                workers.stream().mapToLong(worker -> worker.logged(id, "Ended")).sum();
        eventually(() -> ends.get() > 0);
        assertThat(ends.get()).isOne();
    }
}
