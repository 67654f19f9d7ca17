"""What every experiment is given, and the requests that several of them make."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from client import JOBS, Client, Json

# No run may end by the clock, or its figures would depend on the machine. A week is the most that is allowed.
NO_TIME_LIMIT = 7 * 24 * 3600


@dataclass(frozen=True, eq=False)
class Study:
    """A client of a running service, and the sizes that the user chose."""

    client: Client
    presets: list[str]
    structures: dict[str, Path]
    plots: Path
    replications: int
    iterations: int
    dense_atoms: int
    runs: int
    run_iterations: int
    samples: int

    def sample(self, problem: Json, count: int, solver: Json) -> list[Json]:
        """The seeded runs of one job, each with its status, iterations and matrix."""
        solver = solver | {"timeLimitSeconds": NO_TIME_LIMIT}
        job = self.finished(self.client.submit(problem | {"samples": count, "solver": solver}))
        lines = self.client.expect("GET", f"{JOBS}/{job}/samples").body.splitlines()
        self.client.delete(job)
        return [json.loads(line) for line in lines]

    def finished(self, job_id: str) -> str:
        """Waits for a job. One that ends in the service's own fault stops the study, rather than count as a miss."""
        job = self.client.wait(job_id)
        if job["status"] in ("failed", "cancelled"):
            raise RuntimeError(f"Job {job_id} ended {job['status']}: {job.get('reason')}")
        return job_id


# An experiment yields blocks of Markdown.
Experiment = Callable[[Study], Iterator[str]]
