package dev.lacuna.jobs.queue;

import dev.lacuna.jobs.JobView;
import dev.lacuna.jobs.store.JobRepository;
import dev.lacuna.jobs.store.database.Storage;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.springframework.stereotype.Component;

/** The {@code lacuna_jobs} metrics. Counters and timers are of this node, and gauges of all that share its database. */
@Component
public class JobMetrics {

    private static final String ENDED = "lacuna.jobs.ended";
    private static final Duration[] BUCKETS = LongStream.of(10, 100, 1000, 10_000, 60_000, 600_000, 3_600_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final Counter crashes;
    private final Map<Map.Entry<String, Tags>, Timer> timers = new ConcurrentHashMap<>();

    JobMetrics(MeterRegistry registry, Storage storage, JobRepository jobs) {
        this.registry = registry;
        for (Status status : List.of(Status.QUEUED, Status.RUNNING)) {
            Gauge.builder("lacuna.jobs." + status.id(), () -> storage.read(() -> jobs.countByStatus(status)))
                    .description("Jobs that are " + status.id() + " now, on all nodes")
                    .register(registry);
        }
        // An alert on a counter's increase misses the first event unless the counter stood at 0 before it.
        crashes = registry.counter("lacuna.jobs.crashes");
        for (Constraint constraint : Constraint.values()) {
            registry.counter(ENDED, "constraint", constraint.id(), "status", Status.FAILED.id());
        }
    }

    public void submitted(JobView job) {
        registry.counter("lacuna.jobs.submitted", "constraint", job.constraint().id())
                .increment();
    }

    void crashed() {
        crashes.increment();
    }

    void ended(JobView job) {
        Tags kind = Tags.of("constraint", job.constraint().id());
        Tags outcome = kind.and("status", job.status().id());
        registry.counter(ENDED, outcome).increment();
        if (job.startedAt() != null && job.finishedAt() != null) {
            timer("lacuna.jobs.wait", kind).record(Duration.between(job.createdAt(), job.startedAt()));
            timer("lacuna.jobs.duration", outcome).record(Duration.between(job.startedAt(), job.finishedAt()));
        }
    }

    private Timer timer(String name, Tags tags) {
        return timers.computeIfAbsent(
                Map.entry(name, tags),
                absent -> Timer.builder(name)
                        .tags(tags)
                        .serviceLevelObjectives(BUCKETS)
                        .register(registry));
    }
}
